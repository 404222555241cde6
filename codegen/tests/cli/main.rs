//! The generator's binary as a user runs it: what it reads, what it says and what it writes.

mod diagnostics;
mod extensions;
mod grouping;
mod handwritten;
mod input;
mod limits;
mod output;
mod overlays;
mod project;
mod swagger;
mod untidy;
