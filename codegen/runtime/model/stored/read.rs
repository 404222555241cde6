//! `Deserialize` for every struct: from a map or a sequence, with the errors of serde's derive.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, Visitor};

use crate::runtime::wire::Wire;
use crate::runtime::wire::node::{Node, Place};

/// A struct that can be put together from its fields.
pub trait Object: Wire {
    /// Has `source` fill a slot for each field, and makes the struct of them.
    fn assemble<'de, S: FieldSource<'de>>(source: S) -> Result<Self, S::Error>;
}

/// The map or the sequence that holds a struct's fields.
pub trait FieldSource<'de>: Sized {
    /// The format's error.
    type Error: de::Error;

    /// Fills the slots, which are in the order of the fields.
    fn fill(self, slots: &mut [&mut dyn Slot<'de, Self>]) -> Result<(), Self::Error>;

    /// The next value, or `None` at the end of a sequence.
    fn value<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Self::Error>;
}

/// A place for one field. Erasing its type lets one loop fill them all.
pub trait Slot<'de, S: FieldSource<'de>> {
    /// Reads the next value, which is under `key`, and tells whether there was one.
    fn read(&mut self, key: &str, source: &mut S) -> Result<bool, S::Error>;

    /// Fills the slot when its key is missing, if the field allows that.
    fn do_without(&mut self, _key: &'static str) -> Result<(), S::Error> {
        Ok(())
    }

    /// Whether a sequence may end before this field.
    fn has_default(&self) -> bool {
        false
    }
}

/// The slot of a field whose key must be there, unless its value may be null.
pub struct Required<T>(pub Option<T>);

/// The slot of an `Option`. A sequence must have its value, or the later ones would shift.
pub struct Optional<T>(pub Option<T>);

/// The slot of a field that has a default.
pub struct Defaulted<T>(pub Option<T>);

/// The slot of the entries that the schema does not name. Of two with one key, the last is kept.
pub struct Extra<T>(pub BTreeMap<String, T>);

impl<'de, T: Deserialize<'de>, S: FieldSource<'de>> Slot<'de, S> for Required<T> {
    fn read(&mut self, _: &str, source: &mut S) -> Result<bool, S::Error> {
        self.0 = source.value()?;
        Ok(self.0.is_some())
    }

    fn do_without(&mut self, key: &'static str) -> Result<(), S::Error> {
        self.0 = Some(T::deserialize(Missing(key, PhantomData::<S::Error>))?);
        Ok(())
    }
}

impl<'de, T: Deserialize<'de>, S: FieldSource<'de>> Slot<'de, S> for Optional<T> {
    fn read(&mut self, _: &str, source: &mut S) -> Result<bool, S::Error> {
        self.0 = source.value()?;
        Ok(self.0.is_some())
    }
}

impl<'de, T: Deserialize<'de>, S: FieldSource<'de>> Slot<'de, S> for Defaulted<T> {
    fn read(&mut self, _: &str, source: &mut S) -> Result<bool, S::Error> {
        self.0 = source.value()?;
        Ok(self.0.is_some())
    }

    fn has_default(&self) -> bool {
        true
    }
}

impl<'de, T: Deserialize<'de>, S: FieldSource<'de>> Slot<'de, S> for Extra<T> {
    fn read(&mut self, key: &str, source: &mut S) -> Result<bool, S::Error> {
        let entry = source.value()?.map(|value| (key.to_owned(), value));
        self.0.extend(entry);
        Ok(true)
    }
}

/// The error for a required slot that is empty, although its source has already checked it.
pub fn not_read<E: de::Error>() -> E {
    E::custom("a required field was not read")
}

/// A value whose key is not there. An `Option` takes it for `None`, and other types refuse it.
struct Missing<E>(&'static str, PhantomData<E>);

impl<'de, E: de::Error> Deserializer<'de> for Missing<E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, E> {
        Err(E::missing_field(self.0))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_none()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// A struct's name and keys.
#[derive(Clone, Copy)]
struct Form {
    name: &'static str,
    keys: &'static [&'static str],
    /// The index of the field that takes the other keys.
    extra: Option<usize>,
}

/// Reads a struct. `fields` only tells how many it has.
pub fn object<'de, T: Object, D: Deserializer<'de>, const N: usize>(
    deserializer: D,
    name: &'static str,
    _fields: [&str; N],
) -> Result<T, D::Error> {
    let keys = const { &keys::<T, N>() };
    let extra = const { extra_field(T::FIELDS) };
    let visitor = ObjectVisitor(Form { name, keys, extra }, PhantomData);
    // The condition is a constant so that only one branch gets machine code.
    if const { extra_field(T::FIELDS).is_some() } {
        deserializer.deserialize_map(visitor)
    } else {
        deserializer.deserialize_struct(name, keys, visitor)
    }
}

/// The index of the field that takes the other keys, which is always the last.
const fn extra_field(fields: Option<&[Node]>) -> Option<usize> {
    match fields {
        Some([named @ .., last]) if matches!(last.place, Place::Extra) => Some(named.len()),
        _ => None,
    }
}

const fn keys<T: Wire, const N: usize>() -> [&'static str; N] {
    let (mut keys, mut at) = ([""; N], 0);
    while let (true, Some(nodes)) = (at < N, T::FIELDS) {
        keys[at] = nodes[at].key;
        at += 1;
    }
    keys
}

struct ObjectVisitor<T>(Form, PhantomData<T>);

impl<'de, T: Object> Visitor<'de> for ObjectVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "struct {}", self.0.name)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::assemble(Map(map, self.0))
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, sequence: A) -> Result<T, A::Error> {
        match self.0.extra {
            Some(_) => Err(de::Error::invalid_type(de::Unexpected::Seq, &self)),
            None => T::assemble(Sequence(sequence, self.0)),
        }
    }
}

struct Sequence<A>(A, Form);

impl<'de, A: de::SeqAccess<'de>> FieldSource<'de> for Sequence<A> {
    type Error = A::Error;

    fn fill(mut self, slots: &mut [&mut dyn Slot<'de, Self>]) -> Result<(), A::Error> {
        let count = slots.len();
        for (at, slot) in slots.iter_mut().enumerate() {
            if !slot.read("", &mut self)? && !slot.has_default() {
                let plural = if count == 1 { "" } else { "s" };
                let expected = format!("struct {} with {count} element{plural}", self.1.name);
                return Err(de::Error::invalid_length(at, &expected.as_str()));
            }
        }
        Ok(())
    }

    fn value<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, A::Error> {
        self.0.next_element()
    }
}

struct Map<A>(A, Form);

impl<'de, A: de::MapAccess<'de>> FieldSource<'de> for Map<A> {
    type Error = A::Error;

    fn fill(mut self, slots: &mut [&mut dyn Slot<'de, Self>]) -> Result<(), A::Error> {
        let form = self.1;
        // Few structs are so wide that this needs the heap.
        let (mut narrow, mut wide) = ([false; 64], Vec::new());
        let seen = narrow.get_mut(..slots.len()).unwrap_or_else(|| {
            wide.resize(slots.len(), false);
            &mut wide
        });
        while let Some(key) = self.0.next_key_seed(form)? {
            match key {
                Key::Field(at) if seen[at] => {
                    return Err(de::Error::duplicate_field(form.keys[at]));
                }
                Key::Field(at) => seen[at] = slots[at].read(form.keys[at], &mut self)?,
                Key::Extra(at, key) => drop(slots[at].read(&key, &mut self)?),
                Key::Unknown => drop(self.0.next_value::<IgnoredAny>()?),
            }
        }
        for (at, slot) in slots.iter_mut().enumerate() {
            if !seen[at] {
                slot.do_without(form.keys[at])?;
            }
        }
        Ok(())
    }

    fn value<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, A::Error> {
        self.0.next_value().map(Some)
    }
}

enum Key {
    Field(usize),
    Extra(usize, String),
    Unknown,
}

impl<'de> DeserializeSeed<'de> for Form {
    type Value = Key;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Key, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

/// A compact format may give a key as the index of its field, or as bytes.
impl Visitor<'_> for Form {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("field identifier")
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Key, E> {
        if self.extra.is_some() {
            return Err(E::invalid_type(
                de::Unexpected::Unsigned(index),
                &"a string",
            ));
        }
        let at = usize::try_from(index).ok();
        let at = at.filter(|&at| at < self.keys.len());
        Ok(at.map_or(Key::Unknown, Key::Field))
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<Key, E> {
        let is_field = |&at: &usize| self.keys[at] == key && self.extra != Some(at);
        Ok(match ((0..self.keys.len()).find(is_field), self.extra) {
            (Some(at), _) => Key::Field(at),
            (None, Some(at)) => Key::Extra(at, key.to_owned()),
            (None, None) => Key::Unknown,
        })
    }

    fn visit_bytes<E: de::Error>(self, key: &[u8]) -> Result<Key, E> {
        match str::from_utf8(key) {
            Ok(key) => self.visit_str(key),
            Err(_) if self.extra.is_none() => Ok(Key::Unknown),
            Err(_) => Err(E::invalid_value(de::Unexpected::Bytes(key), &"a string")),
        }
    }
}
