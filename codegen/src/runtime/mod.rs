//! What the generator knows about the runtime, whose source every generated crate gets a copy of:
//! its files, its optional parts, its dependencies and the names of its methods.

pub(crate) mod conditions;
pub(crate) mod manifest;
pub(crate) mod methods;
pub(crate) mod parts;
mod source;

use std::collections::BTreeMap;

use crate::model::Api;

/// The runtime as this API's crate carries it, by paths within the crate. It lacks the unit tests
/// and the parts that the API does not need, and its methods give way to generated ones.
pub(crate) fn files(api: &Api) -> BTreeMap<String, String> {
    let (renames, known) = (methods::renames(api), parts::conditions(api));
    let files =
        source::files().map(|(path, text)| (format!("src/runtime/{path}"), text.into_owned()));
    let files = conditions::resolve_all(files.collect(), &known).into_iter();
    files
        .map(|(path, text)| (path, methods::renamed(text, &renames)))
        .collect()
}
