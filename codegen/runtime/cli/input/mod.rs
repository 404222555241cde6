//! From flags, cells and files to a request that has been checked.

mod assemble;
mod body;
mod checks;
mod convert;
mod custom;
mod field;
mod form;
mod kept;
mod scalars;
mod values;

use super::sheet::dates;

pub use assemble::{Draft, Setting};
pub use body::read_body;
pub use checks::implied;
pub use convert::{Converter, Origin, Rejected, split};
pub use custom::CustomFields;
pub use field::{Field, Role};
pub use form::{Form, is_password};
pub use kept::Kept;
pub use scalars::{expected, is_literal, parse};
pub use values::{Filled, Gap, Values, text_of};
