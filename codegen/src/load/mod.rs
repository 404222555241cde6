//! Files to a tree that knows its source positions, with every `$ref` resolved.
//! It judges syntax and references; what the content means is left to `lower`.

mod chains;
mod refs;
mod remark;
mod source;
mod tree;
mod yaml;

use std::path::Path;

#[allow(unused_imports, reason = "the lowering is about to use them")]
pub(crate) use remark::{Mend, Remark};
pub(crate) use tree::{Document, Node, NodeId, Scalar};

/// The most bytes that a document's files may have together.
const MAX_SIZE: u64 = 64 << 20;

/// How deeply mappings and sequences may nest, and how long a chain of `$ref` and `allOf` may be.
const MAX_DEPTH: usize = 128;

/// The most nodes that a file's YAML aliases may stand for.
const MAX_ALIASED_NODES: u64 = 1_000_000;

/// Loads a document and the files that it refers to. Its faults are in its diagnostics.
pub(crate) fn load(path: &Path) -> Document {
    refs::Loader::default().load(path)
}
