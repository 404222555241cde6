//! The form in which serde stores a model. It is the one that serde's derives would give, call for
//! call, so it holds in every format. The derives are not used because they double the build time.

pub mod read;
pub mod write;

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::runtime::wire::{Wire, json_form};

/// A value that is stored in its JSON form on the wire, where serde's own would differ: a number
/// without a needless fraction, bytes in base64, or a union.
#[derive(Default)]
pub struct JsonForm<T>(pub T);

impl<T> JsonForm<T> {
    /// The value itself.
    pub fn into_inner(self) -> T {
        self.0
    }

    /// A map without the entries that were null.
    pub fn entries(map: BTreeMap<String, JsonForm<Option<T>>>) -> BTreeMap<String, T> {
        let entries = map.into_iter();
        entries
            .filter_map(|(key, value)| Some((key, value.0?)))
            .collect()
    }
}

impl<T: Wire> Serialize for JsonForm<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json_form::serialize(self.0, serializer)
    }
}

impl<'de, T: Wire> Deserialize<'de> for JsonForm<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        json_form::deserialize(deserializer).map(Self)
    }
}

/// Implements `Serialize` and `Deserialize` through another type, given the conversion each way.
macro_rules! serde_via {
    ($name:ident as JsonForm) => {
        model::serde_via!($name, |value| &model::JsonForm(value), |model::JsonForm(
            value,
        )| value);
    };
    ($name:ident, |$this:ident| $outward:expr, |$stored:pat_param| $inward:expr) => {
        impl model::Serialize for $name {
            fn serialize<S: model::Serializer>(
                &self,
                serializer: S,
            ) -> model::Result<S::Ok, S::Error> {
                let $this = self;
                model::Serialize::serialize($outward, serializer)
            }
        }

        #[allow(unused_parens)]
        impl<'de> model::Deserialize<'de> for $name {
            fn deserialize<D: model::Deserializer<'de>>(
                deserializer: D,
            ) -> model::Result<Self, D::Error> {
                match model::Deserialize::deserialize(deserializer) {
                    model::Ok($stored) => model::Ok($inward),
                    model::Err(error) => model::Err(error),
                }
            }
        }
    };
}

pub(crate) use serde_via;
