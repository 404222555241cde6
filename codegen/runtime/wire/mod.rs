//! How models meet XML and JSON. A model implements [`Wire`] once, for every format: it reads
//! itself from a [`Decoder`] and shows itself as a [`Value`], both guided by a table of [`Node`]s.

pub mod bridge;
pub(crate) mod charset;
mod choice;
mod containers;
pub(crate) mod decoder;
pub mod document;
pub(crate) mod members;
pub(crate) mod node;
pub(crate) mod outline;
mod scalars;
pub(crate) mod value;
pub(crate) mod write;

pub use choice::Union;
pub use containers::Entries;
pub use decoder::{Decoder, Read, Stop};
pub use document::Format;
pub use node::Node;
pub use scalars::{parse, same_name};
pub use value::Value;

/// A type that has an XML and a JSON form. Only this crate implements it.
pub trait Wire: Sized + 'static {
    /// The element that stands for this type when it is a whole document.
    const ROOT: &'static Node = &Node::ANY;

    /// The properties, if this is an object.
    const FIELDS: Option<&'static [Node]> = None;

    /// Whether several elements of one name add up to one value.
    const GATHERS: bool = false;

    /// Reads the value at which the decoder stands.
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

/// A place for one property. Erasing its type lets one loop fill every object.
pub trait Slot {
    /// Reads the value at which the decoder stands.
    fn fill(&mut self, decoder: &mut Decoder<'_>, node: &'static Node) -> Read<()>;

    /// Whether the node's element may come more than once.
    fn repeats(&self, node: &Node) -> bool;

    /// Forgets a value that was read from nothing.
    fn clear(&mut self) {}
}

impl<T: Wire> Slot for Option<T> {
    fn fill(&mut self, decoder: &mut Decoder<'_>, node: &'static Node) -> Read<()> {
        T::read_into(self, decoder, node)
    }

    fn repeats(&self, node: &Node) -> bool {
        T::GATHERS || node.is_repeated()
    }

    fn clear(&mut self) {
        *self = None;
    }
}

/// Takes a required value out of its slot, which the decoder has already checked.
pub fn present<T>(slot: Option<T>) -> Read<T> {
    slot.ok_or(Stop::Absent)
}

/// Reads a wrapper type by reading what it wraps.
pub fn read_wrapped<T: Wire, W>(
    place: &mut Option<W>,
    decoder: &mut Decoder<'_>,
    node: &'static Node,
) -> Read<()>
where
    W: From<T> + Into<T>,
{
    let mut inner = place.take().map(Into::into);
    let outcome = T::read_into(&mut inner, decoder, node);
    *place = inner.map(W::from);
    outcome
}
