//! Lists, maps and the other types that hold models.

use std::collections::{BTreeMap, HashMap};

use super::decoder::{Decoder, Wire, read_anew};
use super::node::{Content, Node, same_name};
use super::read::input::Input;
use super::read::scope::{Capacity, Scope, Slot};
use super::read::values;
use super::value::Value;
use crate::runtime::fault::{Read, Stop};

/// The slot for the items of a list.
struct Items<'v, T>(&'v mut Vec<T>);

impl<T: Wire> Slot for Items<'_, T> {
    fn fill<'s>(&mut self, scope: &'s mut Scope<'s>, node: &'static Node) -> Read<()> {
        Decoder { scope, node }.push_item(self.0, node)
    }

    fn capacity(&self) -> Capacity {
        Capacity::Many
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
        let mut items = place.take().unwrap_or_default();
        let outcome = values::list(decoder.scope, node, &mut Items(&mut items));
        if !was_missing || outcome.is_ok() {
            *place = Some(items);
        }
        outcome
    }

    fn missing() -> Option<Self> {
        Some(Self::new())
    }

    fn value(&self) -> Value<'_> {
        Value::list(self.len(), &|index| self[index].value())
    }
}

/// Reads a type that wraps a list, by reading the list.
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

/// The slot for the entries of a map, or for the properties that the schema does not name.
#[derive(Debug)]
pub struct Entries<T> {
    /// The index in `values` of each key.
    indexes: HashMap<String, usize>,
    values: Vec<Option<T>>,
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self {
            indexes: HashMap::new(),
            values: Vec::new(),
        }
    }
}

impl<T> Entries<T> {
    /// The entries that had a value.
    pub fn finish(mut self) -> BTreeMap<String, T> {
        let mut map = BTreeMap::new();
        for (key, index) in self.indexes {
            if let Some(value) = self.values[index].take() {
                map.insert(key, value);
            }
        }
        map
    }
}

/// Sets an entry of a map, in place of any whose key differs only in letter case.
pub fn insert_ignoring_case<T>(map: &mut BTreeMap<String, T>, key: String, value: T) {
    map.retain(|other, _| !same_name(other, &key));
    map.insert(key, value);
}

/// The index of the entry that `input` belongs to. A new key gets the next one.
#[inline]
fn entry_index(
    indexes: &mut HashMap<String, usize>,
    input: &Input<'_>,
    may_repeat: bool,
) -> Read<usize> {
    let (at, next) = (input.location(), indexes.len());
    let index = *indexes.entry(at.name().to_owned()).or_insert(next);
    // A key never repeats in JSON.
    if index == next || (may_repeat && matches!(input, Input::Xml(_))) {
        Ok(index)
    } else {
        Err(at.twice())
    }
}

impl<T: Wire> Slot for Entries<T> {
    fn fill<'s>(&mut self, scope: &'s mut Scope<'s>, node: &'static Node) -> Read<()> {
        let may_repeat = T::GATHERS || node.is_repeated();
        let index = entry_index(&mut self.indexes, &scope.input, may_repeat)?;
        if index == self.values.len() {
            self.values.push(None);
        }
        self.values[index].fill(scope, node)
    }

    fn capacity(&self) -> Capacity {
        Capacity::Many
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
    const IS_STRING: bool = T::IS_STRING;

    fn read(decoder: &mut Decoder<'_>, node: &'static Node) -> Read<Self> {
        read_anew(decoder, node)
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
