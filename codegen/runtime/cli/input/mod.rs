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

pub use assemble::{Draft, Setting};
pub use body::read_body;
pub use checks::implied;
pub use convert::{Converter, Origin, Rejected, reject, split};
pub use custom::CustomFields;
pub use field::{Field, Role, Target};
pub use form::{Form, is_password};
pub use kept::KeptValues;
pub use scalars::{expected, parse};
pub use values::{FieldFault, Filled, Values, text_of};
