//! From flags, cells and files to a request that has been checked.

mod assemble;
mod body;
mod convert;
mod fields;
mod scalars;

use super::sheet::dates;

pub use assemble::{Draft, Setting};
pub use body::read_body;
pub use convert::{Converter, Origin, Rejected, split};
pub use fields::{Field, Form, Role, is_password};
pub use scalars::{expected, is_literal};
