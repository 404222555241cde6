//! Serde for the values whose derived form would differ from the wire's: numbers, which are
//! written without a needless fraction, bytes and unions.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::decoder::Wire;
use super::document::{Body, Format, Limits};
use super::node::Node;
use super::write::json::{Dialect, Json};

/// Writes a value in its JSON form.
pub fn serialize<T: Wire, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    Json::new(&value.value(), &Node::ANY, Dialect::Stored).serialize(serializer)
}

/// Reads a value from its JSON form.
pub fn deserialize<'de, T: Wire, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let json = serde_json::Value::deserialize(deserializer)?.to_string();
    let body = Body::new(json.as_bytes(), Format::Json, Limits::DEFAULT);
    body.read_part().map_err(de::Error::custom)
}
