//! Checks the document's defaults and examples against the finished types.
//!
//! The runtime's decoder cannot do this. It stops at the first error and takes a number in quotes,
//! where an author needs every difference from the schema, each with the edit that would mend it.
//! Only the parsers of scalars are the runtime's own.

mod bodies;
mod conditions;
mod fit;
mod fit_xml;
mod infer;
mod misfit;
mod scalars;
mod values;

pub(super) use bodies::{ExampleSource, collect};
pub(super) use values::check_values;
