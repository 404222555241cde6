//! Drafts an OpenAPI description from sample bodies. It serves the command and this workspace's
//! tools, and is not public API.
//!
//! | Modules | Job |
//! |---|---|
//! | `against` | Compares samples with a document that exists, and writes an overlay |
//! | `write` | Writes shapes as OpenAPI |
//! | `infer` | Guesses at lists, maps, shared records, the outcome and the envelope |
//! | `survey`, `shape` | What the samples showed at each place |
//! | `calls`, `route`, `sample` | Read the arguments and the files |
//! | `scalar`, `words` | What one value or one name suggests |
//!
//! Samples hold people's data, so no value is ever written but the constants of an outcome.

mod against;
mod calls;
mod infer;
mod route;
mod sample;
mod scalar;
mod shape;
mod survey;
mod words;
mod write;

pub use against::{Drift, compare};
pub use calls::Argument;

use crate::diagnostic::Error;
use calls::Calls;
use survey::Survey;

/// The description, in YAML, of the operations that the arguments name.
pub fn describe(arguments: &[Argument]) -> Result<String, Error> {
    let mut survey = Survey::new(Calls::new(arguments)?)?;
    infer::interpret(&mut survey);
    let outcomes = infer::outcomes(&survey);
    infer::share(&mut survey);
    Ok(write::document(&survey, &outcomes))
}
