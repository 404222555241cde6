//! Picks the branch of a `oneOf` or `anyOf`: by discriminator, by element name, or by best fit.

use std::any::TypeId;
use std::cmp::Reverse;

use super::context::BranchMatch;
use super::input::Input;
use super::qualified::is_listed_value;
use super::scope::{Capacity, Discriminator, Nesting, Role, Scope, Slot};
use super::values::{self, TextKind};
use super::warnings::WarningCause;
use crate::runtime::error::ErrorKind;
use crate::runtime::fault::{Fault, Read, Stop};
use crate::runtime::wire::node::{Node, Union};

/// Reads the branch at an index, with its node, and keeps the value. An index past the last is the
/// variant for unknown content.
pub(crate) type ReadBranch<'f> = dyn FnMut(Scope<'_>, usize, &'static Node) -> Read<()> + 'f;

/// Reads a union of the type `id`. The last call of `read` is the real one, and any before it are
/// trials.
pub(crate) fn read(
    scope: &mut Scope<'_>,
    union: &'static Union,
    node: &'static Node,
    id: TypeId,
    read: &mut ReadBranch<'_>,
) -> Read<()> {
    let nesting = scope.nesting.descend(scope.input.location())?;
    let scope = &mut scope.with_nesting(nesting);
    let is_outermost = scope.context.branch_cache.is_empty();
    let (matched, respelled) = match by_discriminator(scope, union)? {
        Some(selected) => selected,
        None => match by_element_name(scope, union, node) {
            Some(index) => (BranchMatch::Branch(index), None),
            None => (by_content(scope, union, id, read), None),
        },
    };
    let own = union
        .discriminator
        .map(|node| Discriminator { node, respelled });
    let nesting = Nesting {
        discriminator: own.as_ref().or(nesting.discriminator),
        ..nesting
    };
    let outcome = match matched {
        BranchMatch::Branch(index) => {
            read(scope.with_nesting(nesting), index, &union.branches[index])
        }
        BranchMatch::Unrecognized if nesting.role == Role::Inline => Err(Stop::Absent),
        BranchMatch::Unrecognized => read(
            scope.with_nesting(nesting),
            union.branches.len(),
            &Node::ANY,
        ),
        BranchMatch::Failed(fault) => Err(Stop::Failed(fault)),
    };
    if is_outermost {
        scope.context.branch_cache.clear();
    }
    outcome
}

/// Reads the value of a discriminator, and finds the branch that it selects. The search is made
/// while the value's element is open, since that element may declare its prefix.
struct Selector {
    branches: &'static [Node],
    value: String,
    /// The branch's index, and the value as the schema spells it.
    selected: Option<(usize, &'static str)>,
}

impl Slot for Selector {
    fn fill<'s>(&mut self, scope: &'s mut Scope<'s>, _: &'static Node) -> Read<()> {
        let text = values::text(scope, TextKind::Quoted)?;
        let (at, value) = (scope.input.location(), text.trim_ascii());
        for (index, branch) in self.branches.iter().enumerate() {
            for &tag in branch.tags {
                // The same spelling is a better match than the same local name.
                let is_better = |(_, best): (usize, &str)| tag == value && best != value;
                if self.selected.is_none_or(is_better)
                    && is_listed_value(at, value, tag, branch, branch.namespace)
                {
                    self.selected = Some((index, tag));
                }
            }
        }
        value.clone_into(&mut self.value);
        Ok(())
    }

    fn capacity(&self) -> Capacity {
        Capacity::One
    }
}

/// The branch that the discriminator selects, if the value has one. With it comes the schema's
/// spelling of the discriminator's value, if the body has another.
fn by_discriminator(
    scope: &mut Scope<'_>,
    union: &'static Union,
) -> Read<Option<(BranchMatch, Option<&'static str>)>> {
    let Some(tag) = union.discriminator else {
        return Ok(None);
    };
    let mut selector = Selector {
        branches: union.branches,
        value: String::new(),
        selected: None,
    };
    // As an inline object, the discriminator passes over all the other members.
    let nesting = scope.nesting.child(Role::Inline);
    let (outcome, _) = scope.with_nesting(nesting).trial(&mut |mut scope| {
        values::object(&mut scope, std::slice::from_ref(tag), &mut [&mut selector])
    });
    match outcome {
        Err(Stop::Failed(fault)) if is_fatal(&fault) => return Err(Stop::Failed(fault)),
        // Any other fault is met again, and reported, by the read that follows.
        _ if selector.value.is_empty() => return Ok(None),
        _ => scope.context.fit.known += 1,
    }
    let value = selector.value.as_str();
    let Some((index, listed)) = selector.selected else {
        let cause = WarningCause::UnknownBranch {
            key: tag.key,
            value,
        };
        scope.context.warn(scope.input.location(), cause);
        return Ok(Some((BranchMatch::Unrecognized, None)));
    };
    let respelled = (listed != value).then_some(listed);
    Ok(Some((BranchMatch::Branch(index), respelled)))
}

fn by_element_name(scope: &Scope<'_>, union: &Union, node: &Node) -> Option<usize> {
    let Input::Xml(reader) = &scope.input else {
        return None;
    };
    let name = reader.position().local_name();
    let is_named = node.named_by_branch || node.aliases.contains(&name);
    let index = union.branches.iter().position(|branch| branch.name == name);
    index.filter(|_| is_named && scope.nesting.role != Role::Inline)
}

fn by_content(
    scope: &mut Scope<'_>,
    union: &'static Union,
    id: TypeId,
    read: &mut ReadBranch<'_>,
) -> BranchMatch {
    // Text has nothing nested in it, so its match is cached only during the search.
    let (value, is_lasting) = match &scope.input {
        Input::Xml(reader) => (reader.position().offset(), true),
        Input::Json(cursor) => (cursor.id(), true),
        Input::Text(_) | Input::Opaque(_) => (usize::MAX, false),
    };
    let key = (value, id);
    let matched = scope.context.branch_cache.get(&key).cloned();
    let matched = matched.unwrap_or_else(|| {
        // A union that is its own branch meets this entry, and so does not recurse for ever.
        scope
            .context
            .branch_cache
            .insert(key, BranchMatch::Unrecognized);
        let matched = best_fit(scope, union, read);
        if is_lasting {
            scope.context.branch_cache.insert(key, matched.clone());
        } else {
            scope.context.branch_cache.remove(&key);
        }
        matched
    });
    let at = scope.input.location();
    match (&matched, scope.nesting.role) {
        (BranchMatch::Branch(_) | BranchMatch::Failed(_), _) | (_, Role::Inline) => {}
        (_, Role::Record) => scope.context.warn(at, WarningCause::NoBranch),
        _ => {
            let cause = "expected one of the schema's alternatives, found none";
            return BranchMatch::Failed(Box::new(at.fault(cause.into())));
        }
    }
    matched
}

/// Tries every branch. The one with the fewest misfits wins, then the one that knows the most, and
/// then the first.
fn best_fit(
    scope: &mut Scope<'_>,
    union: &'static Union,
    read: &mut ReadBranch<'_>,
) -> BranchMatch {
    let mut best: Option<((usize, Reverse<usize>), usize)> = None;
    // The fault of the branch that knew the most before it failed.
    let mut nearest: Option<(usize, Box<Fault>)> = None;
    // The first branch to which the value is empty.
    let mut absent = None;
    for (index, branch) in union.branches.iter().enumerate() {
        let (outcome, fit) = scope.trial(&mut |scope| read(scope, index, branch));
        match outcome {
            Ok(()) => {
                let score = (fit.misfits, Reverse(fit.known));
                if best.is_none_or(|(least, _)| score < least) {
                    best = Some((score, index));
                }
            }
            Err(Stop::Absent) => absent = absent.or(Some(index)),
            Err(Stop::Failed(fault)) if is_fatal(&fault) => return BranchMatch::Failed(fault),
            Err(Stop::Failed(fault)) => {
                if fit.known > nearest.as_ref().map_or(0, |(most, _)| *most) {
                    nearest = Some((fit.known, fault));
                }
            }
        }
    }
    match (best, nearest) {
        // A branch that "fits" only by skipping everything must not hide a faulty value.
        (Some(((misfits, known), _)), Some((more, fault))) if misfits > 0 && more > known.0 => {
            BranchMatch::Failed(fault)
        }
        (Some((_, index)), _) => BranchMatch::Branch(index),
        (None, Some((_, fault))) => BranchMatch::Failed(fault),
        (None, None) => absent.map_or(BranchMatch::Unrecognized, BranchMatch::Branch),
    }
}

/// Whether a fault would be the same in every branch.
fn is_fatal(fault: &Fault) -> bool {
    fault.kind == ErrorKind::TooLarge
}
