//! Reads the deliberate differences in schema/upstream.yaml. Each covers one place in one
//! operation. Whatever is nested below that place is still compared.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::operation::{OperationPath, Route};
use crate::openapi;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    differences: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    reason: String,
    operations: Vec<Route>,
    #[serde(default)]
    omitted: Vec<OperationPath>,
    #[serde(default)]
    moved: BTreeMap<OperationPath, OperationPath>,
    #[serde(default)]
    components: BTreeMap<String, OperationPath>,
}

#[derive(Default)]
pub struct Recorded {
    /// A place in the vendor's document, and the place where we have it instead, if any.
    pub places: BTreeMap<(Route, OperationPath), Option<OperationPath>>,
    /// A component that none of the vendor's operations uses, and the place in our schema that it
    /// describes.
    pub components: Vec<(Route, String, OperationPath)>,
}

impl Recorded {
    pub fn read(path: &Path) -> Result<Self> {
        let file = serde_json::from_value(openapi::read(path)?).map_err(Into::into);
        file.and_then(Self::gather)
            .with_context(|| format!("{} is not a list of differences", path.display()))
    }

    fn gather(File { differences }: File) -> Result<Self> {
        let mut recorded = Self::default();
        for (entry, number) in differences.into_iter().zip(1..) {
            ensure!(
                !entry.reason.trim().is_empty(),
                "difference {number} has no reason"
            );
            ensure!(
                !entry.operations.is_empty(),
                "difference {number} names no operation"
            );
            ensure!(
                entry.omitted.len() + entry.moved.len() + entry.components.len() > 0,
                "difference {number} names no place; an operation cannot be excused"
            );
            for route in &entry.operations {
                let omitted = entry.omitted.iter().map(|place| (place, None));
                let moved = entry.moved.iter().map(|(from, to)| (from, Some(to)));
                for (place, to) in omitted.chain(moved) {
                    let key = (route.clone(), place.clone());
                    let earlier = recorded.places.insert(key, to.cloned());
                    ensure!(earlier.is_none(), "`{place}` of {route} is recorded twice");
                }
                for (name, place) in &entry.components {
                    let pair = (route.clone(), name.clone(), place.clone());
                    recorded.components.push(pair);
                }
            }
        }
        Ok(recorded)
    }
}
