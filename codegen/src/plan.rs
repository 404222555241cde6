//! What the generator gives its caller: a crate that is ready to be written, or a bundled document.

use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, Error};
use crate::listing::Change;
use crate::output::{self, Difference, FolderLock};

/// A generated crate that has been compared with the disk, and is not yet written.
#[derive(Debug)]
#[must_use = "nothing is written until `write` is called"]
pub struct Plan {
    pub(crate) out: PathBuf,
    pub(crate) advice: Advice,
    pub(crate) changes: Vec<Change>,
    pub(crate) differences: Vec<Difference>,
    pub(crate) operations: Vec<String>,
    pub(crate) allow_breaking: bool,
}

/// The first file of a document after its overlays, from [`bundle`](crate::Generator::bundle).
#[derive(Debug)]
pub struct Bundle {
    pub(crate) json: String,
    pub(crate) advice: Advice,
}

/// The warnings and notes about a document that has no errors.
#[derive(Debug, Default)]
pub(crate) struct Advice {
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
}

impl Bundle {
    /// The file as indented JSON, with its keys in their order.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// The warnings about the file's syntax and the overlays, such as a target that matches nothing.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.advice.warnings
    }
}

impl Plan {
    /// The document's harmless mistakes, and the values that are left untyped.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.advice.warnings
    }

    /// Advice on the document. A note is no warning, and [`strict`](crate::Generator::strict) does
    /// not refuse it.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.advice.notes
    }

    /// What callers gain and lose against the last generation, breaking changes first.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The files that [`write`](Self::write) would change. None means that all is up to date.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }

    /// The operations that the crate has, each as its method and its key in `paths`.
    pub fn operations(&self) -> impl ExactSizeIterator<Item = &str> {
        self.operations.iter().map(String::as_str)
    }

    /// Writes the files that differ and removes the orphaned ones. If a change is breaking and
    /// that was not allowed, it writes nothing. It waits for any other run that is writing there.
    pub fn write(&self) -> Result<(), Error> {
        self.write_under(&FolderLock::acquire(&self.out, || {}))
    }

    pub(crate) fn write_under(&self, lock: &FolderLock) -> Result<(), Error> {
        let breaking = self.changes.iter().filter(|it| it.is_breaking()).count();
        if breaking > 0 && !self.allow_breaking {
            let changes = counted(breaking, "change");
            let help =
                "undo them in the schema, or pass --allow-breaking and release a new major version";
            return Err(Error::plain(
                format!("{changes} would break callers, so nothing was written"),
                help,
            ));
        }
        output::write(&self.differences, lock)
    }
}

/// Such as "1 file" or "2 files".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
