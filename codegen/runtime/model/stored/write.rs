//! `Serialize` for every struct.

use serde::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};

use crate::runtime::wire::Node;

/// One field of a struct. Erasing its type lets one loop write them all.
pub trait Field<S: Serializer> {
    /// Whether it is written at all.
    fn is_present(&self) -> bool {
        true
    }

    /// Whether it has keys of its own, which makes its struct a map.
    fn is_flattened(&self) -> bool {
        false
    }

    /// Writes it as a field of a struct.
    fn write_field(&self, key: &'static str, out: &mut S::SerializeStruct) -> Result<(), S::Error>;

    /// Writes it as an entry of a map.
    fn write_entry(&self, key: &'static str, out: &mut S::SerializeMap) -> Result<(), S::Error>;
}

impl<T: Serialize, S: Serializer> Field<S> for T {
    fn write_field(&self, key: &'static str, out: &mut S::SerializeStruct) -> Result<(), S::Error> {
        out.serialize_field(key, self)
    }

    fn write_entry(&self, key: &'static str, out: &mut S::SerializeMap) -> Result<(), S::Error> {
        out.serialize_entry(key, self)
    }
}

/// A field that is written only if the flag is set.
pub struct Optional<T>(pub bool, pub T);

impl<T: Serialize, S: Serializer> Field<S> for Optional<T> {
    fn is_present(&self) -> bool {
        self.0
    }

    fn write_field(&self, key: &'static str, out: &mut S::SerializeStruct) -> Result<(), S::Error> {
        out.serialize_field(key, &self.1)
    }

    fn write_entry(&self, key: &'static str, out: &mut S::SerializeMap) -> Result<(), S::Error> {
        out.serialize_entry(key, &self.1)
    }
}

/// The entries that the schema does not name, which stand beside the other fields.
pub struct Extra<I>(pub I);

impl<'a, T, I, S> Field<S> for Extra<I>
where
    T: Serialize,
    I: Iterator<Item = (&'a String, T)> + Clone,
    S: Serializer,
{
    fn is_flattened(&self) -> bool {
        true
    }

    fn write_field(&self, _: &'static str, _: &mut S::SerializeStruct) -> Result<(), S::Error> {
        Err(serde::ser::Error::custom(
            "only a map can have further keys",
        ))
    }

    fn write_entry(&self, _: &'static str, out: &mut S::SerializeMap) -> Result<(), S::Error> {
        let mut entries = self.0.clone();
        entries.try_for_each(|(key, value)| out.serialize_entry(key, &value))
    }
}

/// Writes a struct, each of its `fields` under the key of the node at the same index.
pub fn object<S: Serializer>(
    serializer: S,
    name: &'static str,
    nodes: Option<&'static [Node]>,
    fields: &[&dyn Field<S>],
) -> Result<S::Ok, S::Error> {
    let members = nodes.unwrap_or_default().iter().zip(fields);
    if fields.iter().any(|field| field.is_flattened()) {
        let mut out = serializer.serialize_map(None)?;
        for (node, field) in members.filter(|(_, field)| field.is_present()) {
            field.write_entry(node.key, &mut out)?;
        }
        return out.end();
    }
    let length = fields.iter().filter(|field| field.is_present()).count();
    let mut out = serializer.serialize_struct(name, length)?;
    for (node, field) in members {
        if field.is_present() {
            field.write_field(node.key, &mut out)?;
        } else {
            out.skip_field(node.key)?;
        }
    }
    out.end()
}
