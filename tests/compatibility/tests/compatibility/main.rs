//! What was written against release 1, or stored by it, still works.

mod caller;
mod saved_models;
mod stored_schemas;

#[allow(
    dead_code,
    deprecated,
    unused_variables,
    reason = "compiling it is the test"
)]
mod every_item {
    use std::collections::BTreeMap;
    use std::fmt::Debug;
    use std::panic::{RefUnwindSafe, UnwindSafe};

    use ispring_learn::jiff::Timestamp;
    use ispring_learn::jiff::civil::{Date, DateTime};
    use ispring_learn::serde::{Serialize, de::DeserializeOwned};
    use ispring_learn::{Client, Operation, Paged, Request, Secret, models, operations};
    use ispring_learn::{FromJson, FromXml, ToXml};

    fn is_model<T>(_: T)
    where
        T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + FromJson + FromXml + ToXml,
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
    {
    }

    include!(concat!(env!("OUT_DIR"), "/every_item.rs"));
}
