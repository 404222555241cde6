//! The rules that turn text into a boolean, a number, a UUID or a time.
//!
//! The generator mounts this module too, to check defaults and examples by the same rules. So it
//! imports nothing but `jiff` and `uuid`.

mod formats;
mod numbers;
mod parsed;
mod spelling;
mod times;

pub(crate) use formats::*;
pub(crate) use numbers::*;
pub(crate) use parsed::{Fidelity, Parsed, Scalar};
pub(crate) use spelling::Spelling;
pub(crate) use times::*;
