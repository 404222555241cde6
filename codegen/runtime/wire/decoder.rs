//! The two sides of reading a model: [`Wire`], by which a type reads itself, and the [`Decoder`]
//! that it reads from. What is generic here is a thin shell over `read`, since it is compiled once
//! for every model.

use std::any::TypeId;
use std::borrow::Cow;
use std::fmt;

use super::node::{Node, Union};
use super::read::choice;
use super::read::scope::{Capacity, Scope, Slot};
use super::read::values::{self, TextKind};
use super::read::warnings::WarningCause;
use super::value::Value;
use crate::runtime::fault::{Read, Stop};

/// A type that has an XML and a JSON form. Only this crate implements it.
pub trait Wire: Sized + 'static {
    /// The element that stands for this type when it is a whole document.
    const ROOT: &'static Node = &Node::ANY;

    /// The properties, if this is an object.
    const FIELDS: Option<&'static [Node]> = None;

    /// Whether several elements of one name add up to one value.
    const GATHERS: bool = false;

    /// Whether this is a string, from which markup can be dropped.
    const IS_STRING: bool = false;

    /// Reads the decoder's value.
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self>;

    /// Reads into a place that, for a type which gathers, may hold earlier elements.
    fn read_into(
        place: &mut Option<Self>,
        decoder: &mut Decoder<'_>,
        node: &'static Node,
    ) -> Read<()> {
        *place = Some(Self::read(decoder, node)?);
        Ok(())
    }

    /// The value that an absent one stands for, if any does.
    fn missing() -> Option<Self> {
        None
    }

    /// The value as the writers see it.
    fn value(&self) -> Value<'_>;
}

impl<'a, T: Wire> From<&'a T> for Value<'a> {
    fn from(model: &'a T) -> Self {
        model.value()
    }
}

impl<T: Wire> Slot for Option<T> {
    fn fill<'s>(&mut self, scope: &'s mut Scope<'s>, node: &'static Node) -> Read<()> {
        T::read_into(self, &mut Decoder { scope, node }, node)
    }

    fn capacity(&self) -> Capacity {
        const { Capacity::of(T::GATHERS, T::IS_STRING) }
    }

    fn clear(&mut self) {
        *self = None;
    }
}

/// Reads the branch of a union at an index. An index past the last is the variant for unknown content.
type ReadBranch<T> = fn(&mut Decoder<'_>, usize, &'static Node) -> Read<T>;

/// One value of a body, ready to be read. It hides whether the body is XML, JSON or text.
/// Each value gets a decoder of its own, which is used once.
pub struct Decoder<'d> {
    pub(super) scope: &'d mut Scope<'d>,
    /// What the schema says of the value.
    pub(super) node: &'static Node,
}

impl<'d> Decoder<'d> {
    /// Reads an object, each of its `fields` into the slot at the same index.
    pub fn object(
        &mut self,
        fields: Option<&'static [Node]>,
        slots: &mut [&mut dyn Slot],
    ) -> Read<()> {
        values::object(self.scope, fields.unwrap_or_default(), slots)
    }

    /// The index of the response being read, among an operation's several.
    pub fn reply(&self) -> usize {
        self.scope.context.reply
    }

    /// Reads text that is trimmed, and absent when empty.
    pub fn token(&mut self) -> Read<Cow<'d, str>> {
        match values::string(self.scope, self.node, TextKind::Quoted)? {
            text if text.trim_ascii().is_empty() => Err(Stop::Absent),
            Cow::Borrowed(text) => Ok(Cow::Borrowed(text.trim_ascii())),
            Cow::Owned(text) => Ok(Cow::Owned(text.trim_ascii().to_owned())),
        }
    }

    /// Reads a value of a string enum. `known` gives the variant for a value that the schema lists.
    pub fn enumerated<T>(
        &mut self,
        known: fn(&str) -> Option<T>,
        unrecognized: fn(String) -> T,
    ) -> Read<T> {
        let mut variant = None;
        let unlisted = values::enumerated(self.scope, self.node, &mut |text| {
            variant = known(text);
            variant.is_some()
        })?;
        present(unlisted.map(unrecognized).or(variant))
    }

    /// Warns of a value that the schema does not list.
    pub fn unrecognized_value(&mut self, value: &dyn fmt::Display) {
        let Scope { input, context, .. } = self.scope;
        context.warn(
            input.location(),
            WarningCause::UnknownValue(&value.to_string()),
        );
    }

    /// Reads a union.
    pub fn choose<T: 'static>(
        &mut self,
        union: &'static Union,
        node: &'static Node,
        read: ReadBranch<T>,
    ) -> Read<T> {
        let mut chosen = None;
        let mut keep = |scope: Scope<'_>, index, node| {
            let scope = &mut { scope };
            chosen = Some(read(&mut Decoder { scope, node }, index, node)?);
            Ok(())
        };
        choice::read(self.scope, union, node, TypeId::of::<T>(), &mut keep)?;
        present(chosen)
    }

    /// Reads a further element of a union that is one value or a list of them.
    pub fn one_more<T: Wire>(&mut self, mut items: Vec<T>, item: &'static Node) -> Read<Vec<T>> {
        self.push_item(&mut items, item)?;
        Ok(items)
    }

    /// Reads the value as the next item of a list.
    pub(super) fn push_item<T: Wire>(
        &mut self,
        items: &mut Vec<T>,
        node: &'static Node,
    ) -> Read<()> {
        values::begin_item(self.scope, items.len() + 1);
        match T::read(self, node) {
            Ok(item) => {
                // A list within a record often has one item, and `push` would make room for four.
                if items.is_empty() && size_of::<T>() >= 64 {
                    items.reserve_exact(1);
                }
                items.push(item);
                Ok(())
            }
            Err(stop) => Err(self.scope.input.location().refuse_absent_item(stop)),
        }
    }

    /// The fault of a value that may come only once, and has come before.
    pub fn twice(&self) -> Stop {
        self.scope.input.location().twice()
    }
}

/// `Wire::read` for a type whose `read_into` does the work.
pub(super) fn read_anew<T: Wire>(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<T> {
    let mut place = None;
    T::read_into(&mut place, decoder, node)?;
    present(place)
}

/// Takes a required value out of its slot, which the decoder has already checked.
fn present<T>(slot: Option<T>) -> Read<T> {
    slot.ok_or(Stop::Absent)
}
