//! Picks the branch of a `oneOf` or `anyOf`: by discriminator, by element name, or by best fit.

use std::any::TypeId;
use std::collections::HashMap;

use super::super::error::ErrorKind;
use super::super::warning::WarningKind;
use super::Wire;
use super::decoder::{Decoder, Fault, Read, Stop, Syntax, excerpt};
use super::members::Role;
use super::node::{Node, Place};

/// The branches of a union, in the order of its variants.
#[derive(Debug)]
pub struct Union {
    /// The property whose value names the branch.
    pub discriminator: Option<&'static Node>,
    /// Each branch's element name, content and discriminator values.
    pub branches: &'static [Node],
}

/// Reads the branch at an index. Any index past the last is the variant for unknown content.
type ReadBranch<T> = fn(&mut Decoder<'_>, usize, &'static Node) -> Read<T>;

#[derive(Clone)]
enum Verdict {
    Branch(usize),
    Unrecognized,
    Absent,
    Failed(Box<Fault>),
}

/// The state of the unions being read.
#[derive(Default)]
pub(crate) struct Choices {
    trials: usize,
    /// Without this, unions nested in unions would take time exponential in their depth.
    verdicts: HashMap<(usize, TypeId), Verdict>,
    /// The discriminator, and the depth of its object, which a branch need not declare.
    discriminator: Option<(&'static Node, usize)>,
}

impl Choices {
    pub(crate) fn is_trying(&self) -> bool {
        self.trials > 0
    }
}

impl Decoder<'_> {
    /// Reads a union.
    pub fn choose<T: 'static>(
        &mut self,
        union: &'static Union,
        node: &'static Node,
        read: ReadBranch<T>,
    ) -> Read<T> {
        let outermost = self.choices.verdicts.is_empty();
        let outcome = self.descend(|decoder| {
            let role = decoder.role;
            let verdict =
                decoder.verdict(union, node, TypeId::of::<T>(), &mut |decoder, index| {
                    read(decoder, index, &union.branches[index]).map(drop)
                })?;
            match verdict {
                Verdict::Branch(index) => {
                    let tag = union.discriminator.map(|tag| (tag, decoder.depth()));
                    let tag = tag.or(decoder.choices.discriminator);
                    let outer = std::mem::replace(&mut decoder.choices.discriminator, tag);
                    let outcome = read(decoder, index, &union.branches[index]);
                    decoder.choices.discriminator = outer;
                    outcome
                }
                Verdict::Unrecognized if role == Role::Inline => Err(Stop::Absent),
                Verdict::Unrecognized => read(decoder, union.branches.len(), &Node::ANY),
                Verdict::Absent => decoder.untyped().and(Err(Stop::Absent)),
                Verdict::Failed(fault) => Err(Stop::Failed(fault)),
            }
        });
        if outermost {
            self.choices.verdicts.clear();
        }
        outcome
    }

    /// Reads a further element of a union that is one value or a list of them.
    pub fn one_more<T: Wire>(&mut self, mut items: Vec<T>, item: &'static Node) -> Read<Vec<T>> {
        items.push(T::read(self, item).map_err(|stop| self.empty_item(stop))?);
        Ok(items)
    }

    fn verdict(
        &mut self,
        union: &'static Union,
        node: &'static Node,
        id: TypeId,
        try_branch: &mut dyn FnMut(&mut Self, usize) -> Read<()>,
    ) -> Read<Verdict> {
        if let Some(tag) = union.discriminator
            && let Some(value) = self.peek_member(tag)?
        {
            self.fit.known += 1;
            let selected = |branch: &Node| branch.tags.contains(&value.as_str());
            return Ok(union.branches.iter().position(selected).map_or_else(
                || {
                    let value = excerpt(&value);
                    self.warn(
                        WarningKind::UnknownValue,
                        format_args!("unknown value `{value}` of `{}` kept", tag.key),
                    );
                    Verdict::Unrecognized
                },
                Verdict::Branch,
            ));
        }
        let is_element = self.syntax == Syntax::Xml && self.pending.is_none();
        if is_element
            && self.role != Role::Inline
            && (node.named_by_branch || node.aliases.contains(&self.name()))
        {
            let named = |branch: &Node| branch.name == self.name();
            if let Some(index) = union.branches.iter().position(named) {
                return Ok(Verdict::Branch(index));
            }
        }

        // Attributes share their element's offset, and have nothing nested to remember.
        let key = (self.offset(), id);
        let remembered = self.choices.verdicts.get(&key).cloned();
        let verdict = match remembered {
            Some(verdict) => verdict,
            None => {
                // A union that is its own branch meets this entry, not endless recursion.
                self.choices.verdicts.insert(key, Verdict::Unrecognized);
                let verdict = self.best_fit(union, try_branch);
                if self.pending.is_some() {
                    self.choices.verdicts.remove(&key);
                } else {
                    self.choices.verdicts.insert(key, verdict.clone());
                }
                verdict
            }
        };
        if matches!(verdict, Verdict::Unrecognized) && self.role != Role::Inline {
            if self.role != Role::Record {
                return Err(self.fail("expected one of the schema's alternatives, found none"));
            }
            let name = excerpt(self.name());
            self.warn(
                WarningKind::UnknownValue,
                format_args!("`{name}` fits no known alternative and is kept untyped"),
            );
        }
        Ok(verdict)
    }

    /// Tries every branch, and takes the first of those that leave the least unexplained.
    fn best_fit(
        &mut self,
        union: &'static Union,
        try_branch: &mut dyn FnMut(&mut Self, usize) -> Read<()>,
    ) -> Verdict {
        let mut best: Option<((usize, std::cmp::Reverse<usize>), usize)> = None;
        let mut nearest: Option<(usize, Box<Fault>)> = None;
        let mut absent = false;
        for index in 0..union.branches.len() {
            let before = self.fit;
            let (outcome, after) =
                self.rehearse(|decoder| (try_branch(decoder, index), decoder.fit));
            let (known, misfits) = (after.known - before.known, after.misfits - before.misfits);
            match outcome {
                Ok(()) => {
                    let score = (misfits, std::cmp::Reverse(known));
                    if best.is_none_or(|(least, _)| score < least) {
                        best = Some((score, index));
                    }
                }
                Err(Stop::Absent) => absent = true,
                Err(Stop::Failed(fault)) if fault.kind == ErrorKind::TooLarge => {
                    return Verdict::Failed(fault);
                }
                Err(Stop::Failed(fault)) => {
                    if known > nearest.as_ref().map_or(0, |(most, _)| *most) {
                        nearest = Some((known, fault));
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
            (None, None) if absent => Verdict::Absent,
            (None, None) => Verdict::Unrecognized,
        }
    }

    /// Runs a read without warnings, then goes back to where it began.
    fn rehearse<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let (xml, json) = (self.xml.mark(), self.json.mark());
        let pending = (self.pending.clone(), self.pending_name);
        let (role, fit, claimed) = (self.role, self.fit, self.claimed.len());
        self.choices.trials += 1;
        let outcome = read(self);
        self.choices.trials -= 1;
        self.xml.rewind(xml);
        self.json.rewind(json);
        (self.pending, self.pending_name) = pending;
        (self.role, self.fit) = (role, fit);
        self.claimed.truncate(claimed);
        outcome
    }

    fn peek_member(&mut self, member: &'static Node) -> Read<Option<String>> {
        let mut value: Option<String> = None;
        let outcome = self.rehearse(|decoder| {
            decoder.members(
                std::slice::from_ref(member),
                &mut [&mut value],
                Role::Inline,
            )
        });
        match outcome {
            Err(Stop::Failed(fault)) if fault.kind == ErrorKind::TooLarge => {
                Err(Stop::Failed(fault))
            }
            // Any other fault is met again, and reported, by the read that follows.
            _ => Ok(value
                .map(|value| value.trim_ascii().to_owned())
                .filter(|v| !v.is_empty())),
        }
    }

    fn depth(&self) -> usize {
        self.xml.depth() + self.json.depth()
    }

    /// Whether the decoder stands at the discriminator of the union being read.
    pub(crate) fn at_discriminator(&self) -> bool {
        self.choices.discriminator.is_some_and(|(tag, depth)| {
            let (name, below) = match self.syntax {
                Syntax::Xml => (tag.name, usize::from(tag.place != Place::Attribute)),
                Syntax::Json | Syntax::Plain => (tag.key, 1),
            };
            self.name() == name && self.depth() == depth + below
        })
    }
}
