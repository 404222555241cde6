//! Files to an OpenAPI 3 tree that knows its source positions, with every `$ref` resolved.
//!
//! Each file is parsed and then changed by its overlays. Next the references are resolved, which
//! opens other files. Last, Swagger 2.0 is converted. It comes after the references because they
//! point into the shape that was written, and because it must see through them.
//!
//! This stage judges syntax, overlays and references. What the content means is left to `lower`.

mod chains;
mod files;
mod folder;
mod json;
mod mistaken;
mod overlay;
mod refs;
mod remark;
mod source;
mod swagger;
mod syntax;
mod tree;
mod yaml;

use std::path::{Path, PathBuf};

use files::Files;
pub(crate) use folder::rust_files;
pub(crate) use json::to_json;
pub(crate) use remark::{Fix, Remark, to_yaml};
pub(crate) use source::SourceFile;
use source::real_path;
pub(crate) use tree::{Document, Node, NodeId, Scalar};
#[cfg(feature = "__draft")]
pub(crate) use {mistaken::Markup, remark::json_path};

/// The most bytes that a document's files and overlays may have together.
const MAX_SIZE: u64 = 64 << 20;

/// How deeply mappings and sequences may nest, and how long a chain of `$ref` and `allOf` may be.
const MAX_DEPTH: usize = 128;

/// The most nodes that a file's YAML aliases may stand for, and that overlays may add.
const MAX_ADDED_NODES: u64 = 1_000_000;

/// Loads a document and the files that it refers to. Its errors are in its diagnostics.
pub(crate) fn load(path: &Path, overlays: &[PathBuf]) -> Document {
    let mut files = first_file(path, overlays);
    if let Some(error) = files.document.root().and_then(mistaken::json) {
        files.document.report(error);
        files.document.root = None;
    }
    if let Some(root) = files.document.root {
        files.document.is_swagger = files.document.node(root).has("swagger");
        refs::resolve(&mut files, root);
        files.warn_of_unused_overlays();
    }
    if files.document.is_swagger {
        swagger::convert(&mut files.document);
    }
    files.document
}

/// Loads only the first file of a document, with its overlays applied.
pub(crate) fn load_first_file(path: &Path, overlays: &[PathBuf]) -> Document {
    first_file(path, overlays).document
}

fn first_file(path: &Path, overlays: &[PathBuf]) -> Files {
    let mut files = Files::default();
    // Which files are parts of the document is known only once it has been loaded.
    let parts = std::cell::LazyCell::new(|| {
        let sources = load(path, &[]).sources.into_iter();
        Vec::from_iter(sources.map(|source| real_path(&source.path)))
    });
    let first = real_path(path);
    let target = |extended: Option<PathBuf>| {
        let extended = extended.filter(|file| file.is_file());
        extended
            .map(|file| real_path(&file))
            .filter(|file| *file != first && parts.contains(file))
            .unwrap_or_else(|| first.clone())
    };
    let added = overlays
        .iter()
        .map(|file| files.add_overlay(file, path, target));
    if added.filter(Option::is_none).count() == 0 {
        files.document.root = files.open_first(path);
    }
    files
}
