//! Lists, maps and the other types that hold models.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::node::Content;
use super::{Decoder, Node, Read, Slot, Stop, Value, Wire, present};

struct Items<'v, T>(&'v mut Vec<T>);

impl<T: Wire> Slot for Items<'_, T> {
    fn fill(&mut self, decoder: &mut Decoder<'_>, node: &'static Node) -> Read<()> {
        let item = T::read(decoder, node).map_err(|stop| decoder.empty_item(stop))?;
        // A list within a record often has one item, and `push` would make room for four.
        if self.0.is_empty() && size_of::<T>() >= 64 {
            self.0.reserve_exact(1);
        }
        self.0.push(item);
        Ok(())
    }

    fn repeats(&self, _: &Node) -> bool {
        true
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        let mut list = None;
        match Self::read_into(&mut list, decoder, node) {
            Ok(()) | Err(Stop::Absent) => Ok(list.unwrap_or_default()),
            Err(failed) => Err(failed),
        }
    }

    fn read_into(
        place: &mut Option<Self>,
        decoder: &mut Decoder<'_>,
        node: &'static Node,
    ) -> Read<()> {
        let was_missing = place.is_none();
        let outcome = decoder.items(node, &mut Items(place.get_or_insert_default()));
        if was_missing && outcome.is_err() {
            *place = None;
        }
        outcome
    }

    fn missing() -> Option<Self> {
        Some(Self::new())
    }

    fn value(&self) -> Value<'_> {
        Value::List(self.iter().map(T::value).collect())
    }
}

/// The slot for the properties that the schema does not name.
#[derive(Debug)]
pub struct Entries<T>(BTreeMap<String, Option<T>>);

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> Entries<T> {
    /// The entries that had a value.
    pub fn finish(self) -> BTreeMap<String, T> {
        self.0
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
            .collect()
    }
}

impl<T: Wire> Slot for Entries<T> {
    fn fill(&mut self, decoder: &mut Decoder<'_>, node: &'static Node) -> Read<()> {
        let place = match self.0.entry(decoder.name().to_owned()) {
            Entry::Vacant(entry) => entry.insert(None),
            Entry::Occupied(entry) if decoder.allows_repeats() && entry.get().repeats(node) => {
                entry.into_mut()
            }
            Entry::Occupied(_) => return Err(decoder.twice()),
        };
        T::read_into(place, decoder, node)
    }

    fn repeats(&self, _: &Node) -> bool {
        true
    }
}

impl<T: Wire> Wire for BTreeMap<String, T> {
    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        const ANY_ENTRY: &Node = &Node::extra();
        let entry = match node.content {
            Content::Map(entry) => entry,
            _ => ANY_ENTRY,
        };
        let mut entries = Entries::default();
        decoder.object(Some(std::slice::from_ref(entry)), &mut [&mut entries])?;
        Ok(entries.finish())
    }

    fn value(&self) -> Value<'_> {
        Value::Map(
            self.iter()
                .map(|(key, value)| (key.as_str(), value.value()))
                .collect(),
        )
    }
}

impl<T: Wire> Wire for Option<T> {
    const ROOT: &'static Node = T::ROOT;
    const FIELDS: Option<&'static [Node]> = T::FIELDS;

    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        let mut place = None;
        Self::read_into(&mut place, decoder, node)?;
        present(place)
    }

    fn read_into(
        place: &mut Option<Self>,
        decoder: &mut Decoder<'_>,
        node: &'static Node,
    ) -> Read<()> {
        match T::read_into(place.get_or_insert(None), decoder, node) {
            Ok(()) | Err(Stop::Absent) => Ok(()),
            failed => failed,
        }
    }

    fn missing() -> Option<Self> {
        Some(None)
    }

    fn value(&self) -> Value<'_> {
        self.as_ref().map_or(Value::Absent, T::value)
    }
}

impl<T: Wire> Wire for Box<T> {
    const ROOT: &'static Node = T::ROOT;
    const FIELDS: Option<&'static [Node]> = T::FIELDS;

    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        T::read(decoder, node).map(Box::new)
    }

    fn value(&self) -> Value<'_> {
        T::value(self)
    }
}

/// The body of an operation that has none.
impl Wire for () {
    fn read(_: &mut Decoder<'_>, _: &'static Node) -> Read<Self> {
        Ok(())
    }

    fn value(&self) -> Value<'_> {
        Value::Absent
    }
}
