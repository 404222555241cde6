//! The state that is kept while one body is read.

use std::any::TypeId;
use std::collections::HashMap;

use super::input::Location;
use super::warnings::{WarningCause, Warnings};
use crate::runtime::fault::{Fault, Read};
use crate::runtime::wire::node::Node;

/// Running counts of how well the body fits the model. They decide between the branches of a
/// union, and tell whether a read found anything.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fit {
    /// Names and values that the schema describes.
    pub known: usize,
    /// Names and values that it does not describe, or that had to be converted.
    pub misfits: usize,
    /// Items of lists.
    pub items: usize,
}

/// The result of matching a value against the branches of a union.
#[derive(Clone)]
pub(crate) enum BranchMatch {
    Branch(usize),
    /// It fits no branch, and is kept untyped.
    Unrecognized,
    /// It is meant for a branch, but is faulty.
    Failed(Box<Fault>),
}

#[derive(Default)]
pub(crate) struct Context {
    pub warnings: Warnings,
    pub fit: Fit,
    /// Whether this read is a trial, which gives no warnings and whose value is thrown away.
    pub is_trial: bool,
    /// The match for each value and type of union, while the outermost union is being read.
    /// Without this cache, unions nested in unions would take time exponential in their depth.
    pub branch_cache: HashMap<(usize, TypeId), BranchMatch>,
    /// The IDs of the XML nodes that inline objects have taken from their parent.
    pub claimed: Vec<usize>,
    /// The caller's limit on nesting.
    pub max_depth: usize,
    /// Which of an operation's successful responses the body is.
    pub reply: usize,
    /// See `Body::confirmed_by`.
    pub confirmed_by: Option<Vec<&'static Node>>,
}

impl Context {
    /// Reads from a text that is freed afterwards. The cache is keyed by a value's address, so
    /// entries about that text must not outlive it.
    pub(crate) fn with_own_cache(
        &mut self,
        read: &mut dyn FnMut(&mut Self) -> Read<()>,
    ) -> Read<()> {
        let branch_cache = std::mem::take(&mut self.branch_cache);
        let outcome = read(self);
        self.branch_cache = branch_cache;
        outcome
    }

    /// Counts a misfit, and warns of it unless this is a trial.
    #[cold]
    pub(crate) fn warn(&mut self, at: Location<'_>, cause: WarningCause<'_>) {
        self.fit.misfits += 1;
        if !self.is_trial {
            self.warnings.add(at, cause);
        }
    }
}
