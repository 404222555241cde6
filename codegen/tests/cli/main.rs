//! The generator's binary as a user runs it: what it reads, what it says and what it writes.

mod diagnostics;
mod extensions;
mod input;
mod limits;
mod output;
mod project;
mod untidy;
