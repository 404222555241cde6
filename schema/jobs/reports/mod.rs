//! Reports on training. Each is a pure function from what was read, and today's date, to a
//! document, which `document` writes in any format.

mod certificates;
mod compliance;
mod document;
mod findings;
mod rows;
mod split;
#[cfg(test)]
mod tests;
mod totals;
mod transcript;

pub use certificates::Certificates;
pub use compliance::Compliance;
pub use transcript::Transcript;
