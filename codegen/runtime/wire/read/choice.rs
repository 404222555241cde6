//! Picks the branch of a `oneOf` or `anyOf`: by discriminator, by element name, or by best fit.

use std::any::TypeId;
use std::cmp::Reverse;

use super::super::super::error::ErrorKind;
use super::super::super::fault::{Fault, Read, Stop};
use super::super::node::{Node, Union};
use super::context::Verdict;
use super::input::Input;
use super::qualified::is_listed_value;
use super::scope::{Capacity, Discriminator, Role, Scope, Slot, Terms};
use super::values::{self, Purpose};
use super::warnings::Oddity;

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
    let terms = scope.terms.descend(scope.input.location())?;
    let scope = &mut scope.on(terms);
    let is_outermost = scope.context.verdicts.is_empty();
    let (verdict, respelled) = match by_discriminator(scope, union)? {
        Some(selected) => selected,
        None => match by_element_name(scope, union, node) {
            Some(index) => (Verdict::Branch(index), None),
            None => (by_content(scope, union, id, read), None),
        },
    };
    let own = union
        .discriminator
        .map(|node| Discriminator { node, respelled });
    let terms = Terms {
        discriminator: own.as_ref().or(terms.discriminator),
        ..terms
    };
    let outcome = match verdict {
        Verdict::Branch(index) => read(scope.on(terms), index, &union.branches[index]),
        Verdict::Unrecognized if terms.role == Role::Inline => Err(Stop::Absent),
        Verdict::Unrecognized => read(scope.on(terms), union.branches.len(), &Node::ANY),
        Verdict::Failed(fault) => Err(Stop::Failed(fault)),
    };
    if is_outermost {
        scope.context.verdicts.clear();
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
        let text = values::text(scope, Purpose::Quoted)?;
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

/// The verdict of the discriminator if the value has one, and the `respelled` value that it has.
fn by_discriminator(
    scope: &mut Scope<'_>,
    union: &'static Union,
) -> Read<Option<(Verdict, Option<&'static str>)>> {
    let Some(tag) = union.discriminator else {
        return Ok(None);
    };
    let mut selector = Selector {
        branches: union.branches,
        value: String::new(),
        selected: None,
    };
    // As an inline object, the discriminator passes over all the other members.
    let terms = scope.terms.child(Role::Inline);
    let (outcome, _) = scope.on(terms).trial(&mut |mut scope| {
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
        let oddity = Oddity::UnknownBranch {
            key: tag.key,
            value,
        };
        scope.context.warn(scope.input.location(), oddity);
        return Ok(Some((Verdict::Unrecognized, None)));
    };
    let respelled = (listed != value).then_some(listed);
    Ok(Some((Verdict::Branch(index), respelled)))
}

fn by_element_name(scope: &Scope<'_>, union: &Union, node: &Node) -> Option<usize> {
    let Input::Xml(reader) = &scope.input else {
        return None;
    };
    let name = reader.position().local_name();
    let is_named = node.named_by_branch || node.aliases.contains(&name);
    let index = union.branches.iter().position(|branch| branch.name == name);
    index.filter(|_| is_named && scope.terms.role != Role::Inline)
}

fn by_content(
    scope: &mut Scope<'_>,
    union: &'static Union,
    id: TypeId,
    read: &mut ReadBranch<'_>,
) -> Verdict {
    // Text has nothing nested in it, so its verdict is kept only during the search.
    let (value, is_lasting) = match &scope.input {
        Input::Xml(reader) => (reader.position().offset(), true),
        Input::Json(cursor) => (cursor.id(), true),
        Input::Text(_) | Input::Opaque(_) => (usize::MAX, false),
    };
    let key = (value, id);
    let verdict = scope.context.verdicts.get(&key).cloned();
    let verdict = verdict.unwrap_or_else(|| {
        // A union that is its own branch meets this entry, and so does not recurse for ever.
        scope.context.verdicts.insert(key, Verdict::Unrecognized);
        let verdict = best_fit(scope, union, read);
        if is_lasting {
            scope.context.verdicts.insert(key, verdict.clone());
        } else {
            scope.context.verdicts.remove(&key);
        }
        verdict
    });
    let at = scope.input.location();
    match (&verdict, scope.terms.role) {
        (Verdict::Branch(_) | Verdict::Failed(_), _) | (_, Role::Inline) => {}
        (_, Role::Record) => scope.context.warn(at, Oddity::NoBranch),
        _ => {
            let cause = "expected one of the schema's alternatives, found none";
            return Verdict::Failed(Box::new(at.fault(cause.into())));
        }
    }
    verdict
}

/// Tries every branch. The one with the fewest misfits wins, then the one that knows the most, and
/// then the first.
fn best_fit(scope: &mut Scope<'_>, union: &'static Union, read: &mut ReadBranch<'_>) -> Verdict {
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
            Err(Stop::Failed(fault)) if is_fatal(&fault) => return Verdict::Failed(fault),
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
            Verdict::Failed(fault)
        }
        (Some((_, index)), _) => Verdict::Branch(index),
        (None, Some((_, fault))) => Verdict::Failed(fault),
        (None, None) => absent.map_or(Verdict::Unrecognized, Verdict::Branch),
    }
}

/// Whether a fault would be the same in every branch.
fn is_fatal(fault: &Fault) -> bool {
    fault.kind == ErrorKind::TooLarge
}
