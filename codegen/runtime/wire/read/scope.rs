//! The arguments for reading one value, and the slot that receives it.
//!
//! Invariant: a read consumes exactly its input, or fails.

use super::context::{Context, Fit};
use super::input::{Input, Location};
use crate::runtime::fault::{Fault, MAX_RECURSION, Read};
use crate::runtime::wire::node::Node;

/// What an object is to its document. It sets how much unknown content the object may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// An ordinary object.
    Record,
    /// The element around a list or a value. If it holds anything, some of that must be known.
    Wrapper,
    /// The root, or the wrapper of the list that is the whole result. The same holds for it, and
    /// when it is empty it must show no sign of failure.
    Root,
    /// A root under a name that the schema does not give. It must hold something known.
    UnexpectedRoot,
    /// An object that shares its element with its parent, and leaves it what it does not know.
    Inline,
}

impl Role {
    #[inline]
    pub(crate) fn is_root(self) -> bool {
        matches!(self, Self::Root | Self::UnexpectedRoot)
    }
}

/// The discriminator that selected the branch being read. The branch need not declare it.
pub(crate) struct Discriminator {
    pub node: &'static Node,
    /// Its value as the schema spells it, if the body has that qualified name with another prefix.
    pub respelled: Option<&'static str>,
}

/// How a value is nested in its document.
#[derive(Clone, Copy)]
pub(crate) struct Nesting<'t> {
    pub role: Role,
    /// How many more levels of objects, lists and unions there may be.
    pub levels: u16,
    pub discriminator: Option<&'t Discriminator>,
}

impl Nesting<'_> {
    /// That of a whole body.
    pub(crate) fn outermost(role: Role) -> Self {
        Self {
            role,
            levels: MAX_RECURSION,
            discriminator: None,
        }
    }

    /// That of a value inside this one.
    #[inline(always)]
    pub(crate) fn child(self, role: Role) -> Nesting<'static> {
        Nesting {
            role,
            levels: self.levels,
            discriminator: None,
        }
    }

    /// That of this value, if it turns out to be a wrapper.
    #[inline]
    pub(crate) fn as_wrapper(self) -> Self {
        let role = if self.role.is_root() {
            self.role
        } else {
            Role::Wrapper
        };
        Self { role, ..self }
    }

    /// The value to read in place of the body's, if `field` is a discriminator that was respelled.
    #[inline]
    pub(crate) fn respelled(self, field: &Node) -> Option<&'static str> {
        let discriminator = self.discriminator?;
        discriminator
            .respelled
            .filter(|_| discriminator.node.key == field.key)
    }

    /// Uses up one level of recursion.
    #[inline(always)]
    pub(crate) fn descend(self, at: Location<'_>) -> Read<Self> {
        match self.levels.checked_sub(1) {
            Some(levels) => Ok(Self { levels, ..self }),
            None => Err(Fault::nested_too_deeply(at.path(), at.offset()).into()),
        }
    }
}

/// One value to be read, with the state of its document.
pub struct Scope<'s> {
    pub(crate) input: Input<'s>,
    pub(crate) context: &'s mut Context,
    pub(crate) nesting: Nesting<'s>,
}

impl<'s> Scope<'s> {
    #[inline(always)]
    pub(crate) fn new(input: Input<'s>, context: &'s mut Context, nesting: Nesting<'s>) -> Self {
        Self {
            input,
            context,
            nesting,
        }
    }

    /// A scope for the same value, with another `nesting`.
    pub(crate) fn with_nesting<'t>(&'t mut self, nesting: Nesting<'t>) -> Scope<'t> {
        Scope::new(self.input.reborrow(), self.context, nesting)
    }

    /// Runs `read` as a trial, which leaves this scope as it was. Gives its outcome, and how well
    /// what it read fits.
    pub(crate) fn trial(&mut self, read: &mut dyn FnMut(Scope<'_>) -> Read<()>) -> (Read<()>, Fit) {
        let context = &mut *self.context;
        let fit = std::mem::take(&mut context.fit);
        let was_trial = std::mem::replace(&mut context.is_trial, true);
        let claimed = context.claimed.len();
        let outcome = match &mut self.input {
            Input::Xml(reader) => {
                let mut checkpoint = reader.position().checkpoint();
                let input = Input::Xml(reader.at(&mut checkpoint));
                read(Scope::new(input, context, self.nesting))
            }
            // No other input changes by being read.
            input => read(Scope::new(input.reborrow(), context, self.nesting)),
        };
        context.is_trial = was_trial;
        context.claimed.truncate(claimed);
        (outcome, std::mem::replace(&mut context.fit, fit))
    }
}

/// What a slot takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Capacity {
    /// One value.
    One,
    /// One string, from which any markup can be dropped.
    String,
    /// Any number of elements.
    Many,
}

impl Capacity {
    pub(crate) const fn of(gathers: bool, is_string: bool) -> Self {
        match (gathers, is_string) {
            (true, _) => Self::Many,
            (false, true) => Self::String,
            (false, false) => Self::One,
        }
    }
}

/// Receives one property. Erasing its type lets one loop fill every object.
pub trait Slot {
    /// Reads a value into the slot. The scope is borrowed for all its life and not moved, because
    /// copying it for every value is measurably slow.
    fn fill<'s>(&mut self, scope: &'s mut Scope<'s>, node: &'static Node) -> Read<()>;

    /// What the slot takes.
    fn capacity(&self) -> Capacity;

    /// Forgets a value that was read from nothing.
    fn clear(&mut self) {}
}

/// Whether the element of `node` may come more than once.
pub(crate) fn repeats(slot: &dyn Slot, node: &Node) -> bool {
    node.is_repeated() || slot.capacity() == Capacity::Many
}
