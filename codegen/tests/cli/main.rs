//! The generator's binary as a user runs it: what it reads, what it says and what it writes.

mod build_script;
mod command;
mod diagnostics;
mod draft;
mod examples;
mod extensions;
mod grouping;
mod handwritten;
mod hints;
mod input;
mod input_rules;
mod limits;
mod listing;
mod misfits;
mod mock_and_signature;
mod order;
mod outcomes;
mod output;
mod overlays;
mod project;
mod selection;
mod spellings;
mod swagger;
mod two_runs;
mod untidy;
