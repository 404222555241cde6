//! Lists of IDs as arguments.

use std::collections::{btree_set, hash_set};
use std::slice;

/// A list of IDs, owned or borrowed: anything that iterates over `Id`, a reference to a collection
/// such as `&Vec<Id>` or `&[Id]`, or the `iter()` of a slice or a set. Other iterators of
/// references need `.cloned()`.
///
/// `How` is inferred. It keeps the two cases apart, so that the compiler can still tell the type of
/// the items in `[]` or `[text.parse()?]`, which it could not if they were any `Into<Id>`.
pub trait IntoIds<Id, How> {
    #[doc(hidden)]
    fn into_ids(self) -> Vec<Id>;
}

/// Marks a list that gives up its IDs.
#[derive(Debug)]
pub struct Owned;

/// Marks a list whose IDs are copied.
#[derive(Debug)]
pub struct Borrowed;

impl<Id, I: IntoIterator<Item = Id>> IntoIds<Id, Owned> for I {
    fn into_ids(self) -> Vec<Id> {
        self.into_iter().collect()
    }
}

impl<'a, Id: Clone + 'a, C: ?Sized> IntoIds<Id, Borrowed> for &'a C
where
    &'a C: IntoIterator<Item = &'a Id>,
{
    fn into_ids(self) -> Vec<Id> {
        self.into_iter().cloned().collect()
    }
}

impl<Id: Clone> IntoIds<Id, Borrowed> for slice::Iter<'_, Id> {
    fn into_ids(self) -> Vec<Id> {
        self.cloned().collect()
    }
}

impl<Id: Clone> IntoIds<Id, Borrowed> for btree_set::Iter<'_, Id> {
    fn into_ids(self) -> Vec<Id> {
        self.cloned().collect()
    }
}

impl<Id: Clone> IntoIds<Id, Borrowed> for hash_set::Iter<'_, Id> {
    fn into_ids(self) -> Vec<Id> {
        self.cloned().collect()
    }
}
