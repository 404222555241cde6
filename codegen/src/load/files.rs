//! Opens the files of a document: each is read once, parsed, and changed by its overlays.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::overlay::{self, Budget, Overlay};
use super::source::{SourceFile, Unreadable, local_path, real_path};
use super::tree::{Document, NodeId};
use super::{mistaken, yaml};
use crate::diagnostic::Diagnostic;

#[derive(Default)]
pub(super) struct Files {
    pub document: Document,
    budget: Budget,
    /// The overlays in their order, each with the real path of the file that it changes.
    overlays: Vec<(PathBuf, Overlay)>,
    /// The root of each file that has been tried.
    roots: HashMap<PathBuf, Option<NodeId>>,
}

impl Files {
    /// Reads a file as text, and returns its index among the sources.
    pub(super) fn read(&mut self, path: &Path) -> Result<usize, Unreadable> {
        self.document.inputs.push(path.to_owned());
        let source = SourceFile::read(path, &mut self.budget.bytes)?;
        self.document.sources.push(source);
        Ok(self.document.sources.len() - 1)
    }

    /// The root of a file, or `None` if it or an overlay of it has an error, which is reported once.
    pub(super) fn open(&mut self, path: &Path) -> Result<Option<NodeId>, Unreadable> {
        if let Some(&root) = self.roots.get(path) {
            return Ok(root);
        }
        // One file under two names must not give each of its types twice.
        let real = real_path(path);
        let root = match self.roots.get(&real) {
            Some(&root) => root,
            None => {
                let file = self.read(path)?;
                let own = self.overlays.iter().filter(|(target, _)| *target == real);
                let own: Vec<_> = own.map(|(_, overlay)| overlay).collect();
                yaml::parse(&mut self.document, file).and_then(|root| {
                    overlay::apply(&mut self.document, root, &own, &mut self.budget)
                })
            }
        };
        self.roots.extend([(real, root), (path.to_owned(), root)]);
        Ok(root)
    }

    /// Opens the file that the user named.
    pub(super) fn open_first(&mut self, path: &Path) -> Option<NodeId> {
        if let Some(error) = mistaken::markup(path) {
            self.document.inputs.push(path.to_owned());
            self.document.report(error);
            return None;
        }
        let root = self.open(path);
        self.reported(root)?
    }

    /// Reads an overlay, or reports why it cannot be used and returns `None`. `target` gives the
    /// real path of the file to change, from the one that the overlay says it extends. An action's
    /// `x-file` is relative to the `first` file of the document.
    pub(super) fn add_overlay(
        &mut self,
        path: &Path,
        first: &Path,
        target: impl Fn(Option<PathBuf>) -> PathBuf,
    ) -> Option<()> {
        let file = self.read(path);
        let file = self.reported(file)?;
        let root = yaml::parse(&mut self.document, file)?;
        for overlay in Overlay::read(self.document.node(root))? {
            let target = match overlay.file.map(|file| self.document.node(file).raw()) {
                Some(file) => real_path(&local_path(first, file).unwrap_or_default()),
                None => target(overlay.extended_file(&self.document)),
            };
            self.overlays.push((target, overlay));
        }
        Some(())
    }

    /// Warns of each overlay whose file the document no longer refers to, after the other overlays.
    pub(super) fn warn_of_unused_overlays(&self) {
        for (target, overlay) in &self.overlays {
            let named = overlay.file.or(overlay.extends);
            if let Some(named) = named.filter(|_| !self.roots.contains_key(target)) {
                let named = self.document.node(named);
                let key = named.key_text().unwrap_or_default();
                named.warn(
                    "the document has no `$ref` to this file, so the overlay changes nothing",
                    format!("correct `{key}`, or drop the overlay"),
                );
            }
        }
    }

    /// Reports that a file which the user named cannot be read.
    fn reported<T>(&self, outcome: Result<T, Unreadable>) -> Option<T> {
        let report = |it: Unreadable| self.document.report(Diagnostic::error(it.message, it.help));
        outcome.map_err(report).ok()
    }
}
