//! Generates a Rust client that reads and writes XML from an OpenAPI 3 or Swagger 2.0 description.
//!
//! ```no_run
//! use openapi_xml_codegen::Generator;
//!
//! let plan = Generator::new("openapi.yaml", "parcel-client").plan("parcel-client")?;
//! for warning in plan.warnings() {
//!     eprintln!("{warning}");
//! }
//! plan.write()?;
//! # Ok::<(), openapi_xml_codegen::Error>(())
//! ```
//!
//! From a build script, use [`Generator::build_module`].

mod build_script;
mod diagnostic;
#[cfg(feature = "__draft")]
#[doc(hidden)]
pub mod draft;
mod emit;
mod generator;
mod grouping;
mod listing;
mod load;
mod lower;
mod model;
mod output;
#[allow(dead_code, reason = "the runtime uses the rest of it")]
#[path = "../runtime/scalar/mod.rs"]
mod parsers;
mod plan;
#[doc(hidden)]
pub mod report;
mod runtime;
mod rust_source;

pub use diagnostic::{Diagnostic, Error};
pub use generator::Generator;
pub use listing::Change;
pub use output::{Difference, DifferenceKind};
pub use plan::{Bundle, Plan};

/// Enough for the deepest document that the limits allow, whatever stack the caller has.
const STACK_SIZE: usize = 256 << 20;
