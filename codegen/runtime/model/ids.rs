//! Lists of IDs as arguments.

use std::collections::{btree_map, btree_set, hash_map, hash_set, vec_deque};
use std::{iter, slice};

/// A list of IDs, owned or borrowed: anything that iterates over `Id`, a reference to a collection
/// such as `&Vec<Id>` or `&[Id]`, or an iterator that borrows from one, such as `ids.iter()`,
/// `by_id.keys()` or `old.difference(&new)`. References that come from a `map` need `.cloned()`.
///
/// `How` is inferred. It keeps these cases apart, so that the compiler can still tell the type of
/// the items in `[]` or `[text.parse()?]`, which it could not if they were any `Into<Id>`.
pub trait IntoIds<Id, How> {
    #[doc(hidden)]
    fn into_ids(self) -> Vec<Id>;
}

/// Marks a list that gives up its IDs.
#[derive(Debug)]
pub struct Owned;

/// Marks a collection whose IDs are copied.
#[derive(Debug)]
pub struct Borrowed;

/// Marks an iterator whose IDs are copied.
#[derive(Debug)]
pub struct Iterated;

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

impl<'a, Id: Clone + 'a, I: YieldsReferences + Iterator<Item = &'a Id>> IntoIds<Id, Iterated>
    for I
{
    fn into_ids(self) -> Vec<Id> {
        self.cloned().collect()
    }
}

/// An iterator that can only give references. `Map` is none, since its closure may parse an ID
/// whose type is yet to be inferred.
pub trait YieldsReferences {}

impl<T> YieldsReferences for slice::Iter<'_, T> {}
impl<T> YieldsReferences for vec_deque::Iter<'_, T> {}
impl<T> YieldsReferences for btree_set::Iter<'_, T> {}
impl<T> YieldsReferences for btree_set::Difference<'_, T> {}
impl<T> YieldsReferences for btree_set::Intersection<'_, T> {}
impl<T> YieldsReferences for btree_set::Union<'_, T> {}
impl<T> YieldsReferences for hash_set::Iter<'_, T> {}
impl<T, S> YieldsReferences for hash_set::Difference<'_, T, S> {}
impl<T, S> YieldsReferences for hash_set::Intersection<'_, T, S> {}
impl<T, S> YieldsReferences for hash_set::Union<'_, T, S> {}
impl<K, V> YieldsReferences for btree_map::Keys<'_, K, V> {}
impl<K, V> YieldsReferences for btree_map::Values<'_, K, V> {}
impl<K, V> YieldsReferences for hash_map::Keys<'_, K, V> {}
impl<K, V> YieldsReferences for hash_map::Values<'_, K, V> {}
impl<I: YieldsReferences, J> YieldsReferences for iter::Chain<I, J> {}
impl<I: YieldsReferences, P> YieldsReferences for iter::Filter<I, P> {}
impl<I: YieldsReferences> YieldsReferences for iter::Rev<I> {}
impl<I: YieldsReferences> YieldsReferences for iter::Skip<I> {}
impl<I: YieldsReferences> YieldsReferences for iter::Take<I> {}
