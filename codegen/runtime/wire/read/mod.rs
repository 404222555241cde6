//! The rules by which a value is read from XML, JSON or text, guided by its [`Node`](super::Node).
//! Nothing here is generic over a model. From the bottom up:
//!
//! | Module | Job |
//! |---|---|
//! | `input` | The one value that is to be read, in whichever format, and where it stands |
//! | `signal` | The words by which servers say how a call went |
//! | `warnings` | The wording of warnings, and their collection |
//! | `context` | The state that is kept while one body is read |
//! | `scope` | The arguments for reading one value, and the `Slot` that receives it |
//! | `indexes`, `members` | The rules for objects that both formats share |
//! | `xml`, `json` | Objects, lists, text and roots in each format |
//! | `qualified` | Values that are qualified names |
//! | `values` | Reads each shape of value from any input |
//! | `choice` | Picks the branch of a union |

pub(super) mod choice;
pub(super) mod context;
mod indexes;
pub(super) mod input;
pub(super) mod json;
mod members;
mod qualified;
pub(super) mod scope;
pub(crate) mod signal;
pub(super) mod values;
pub(super) mod warnings;
pub(super) mod xml;
