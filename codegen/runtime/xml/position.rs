//! Where a reader stands: the open elements and the namespaces in scope.

use super::events::{self, Attribute};
use crate::runtime::fault::{Fault, Read, Stop};
use crate::runtime::location::{Path, Step};
use crate::runtime::values::Namespaces;

/// The namespace of `xsi:nil` and `xsi:type`.
pub(crate) const XSI: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The namespace of `xml:lang`.
pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

/// Splits a name into its prefix, which may be empty, and its local part.
#[inline]
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    match name.bytes().position(|byte| byte == b':') {
        Some(colon) => (&name[..colon], &name[colon + 1..]),
        None => ("", name),
    }
}

/// An open element, by the offsets of the parts of its start tag.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub name_start: usize,
    pub name_end: usize,
    pub attributes_end: usize,
    /// Its position in the list that it is an item of, for paths. Otherwise 0.
    pub item: usize,
    /// How many namespaces its attributes declare.
    pub declarations: u16,
    pub is_map_key: bool,
    pub is_nil: bool,
    /// Whether its end tag has been read.
    pub is_closed: bool,
}

impl Element {
    /// Stands for the open element outside the root.
    pub(super) const NONE: Self = Self {
        name_start: 0,
        name_end: 0,
        attributes_end: 0,
        item: 0,
        declarations: 0,
        is_map_key: false,
        is_nil: false,
        is_closed: false,
    };
}

/// All the state of a reader. To look ahead, read from a copy and then drop the copy.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    /// The start of the next token.
    pub(super) offset: usize,
    pub(super) open: Vec<Element>,
    pub(super) namespaces: Namespaces,
    pub(super) max_depth: usize,
}

impl Checkpoint {
    /// The start of a document whose elements may nest `max_depth` deep.
    pub(crate) fn start(max_depth: usize) -> Self {
        Self {
            offset: 0,
            open: Vec::new(),
            namespaces: Namespaces::default(),
            max_depth,
        }
    }

    #[inline(always)]
    pub(super) fn element(&self) -> &Element {
        self.open.last().unwrap_or(&Element::NONE)
    }

    /// Goes out to the parent of the open element.
    #[inline(always)]
    pub(super) fn pop(&mut self) {
        if let Some(element) = self.open.pop()
            && element.declarations > 0
        {
            self.namespaces = self.namespaces.before(element.declarations.into()).clone();
        }
    }
}

/// A read-only view of a reader. "The element" is the innermost one that is open.
#[derive(Clone, Copy)]
pub(crate) struct Position<'p> {
    pub(super) text: &'p str,
    pub(super) state: &'p Checkpoint,
}

impl<'p> Position<'p> {
    /// The element's name as written, with its prefix.
    pub(crate) fn name(self) -> &'p str {
        self.name_of(self.state.element())
    }

    /// The same as bytes, which are cheaper to slice.
    #[inline(always)]
    pub(crate) fn name_bytes(self) -> &'p [u8] {
        let element = self.state.element();
        let name = self
            .text
            .as_bytes()
            .get(element.name_start..element.name_end);
        name.unwrap_or_default()
    }

    pub(crate) fn local_name(self) -> &'p str {
        split_name(self.name()).1
    }

    fn name_of(self, element: &Element) -> &'p str {
        &self.text[element.name_start..element.name_end]
    }

    /// The offset of the element's start tag, which also identifies the element.
    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.state.element().name_start.saturating_sub(1)
    }

    #[inline(always)]
    pub(crate) fn has_attributes(self) -> bool {
        let element = self.state.element();
        element.attributes_end != element.name_end
    }

    #[inline]
    pub(crate) fn is_nil(self) -> bool {
        self.state.element().is_nil
    }

    /// The element's attributes, namespace declarations included.
    pub(crate) fn attributes(self) -> Read<Vec<Attribute<'p>>> {
        let element = self.state.element();
        let text = &self.text[element.name_end..element.attributes_end];
        events::attributes(text, self.offset())
            .map_err(|cause| self.malformed(self.offset(), cause))
    }

    /// Whether a child that has no prefix and declares nothing is surely in the element's namespace.
    #[inline(always)]
    pub(crate) fn shares_default_namespace(self) -> bool {
        self.state.namespaces.is_empty() || self.name_bytes().iter().all(|&byte| byte != b':')
    }

    #[inline(always)]
    pub(crate) fn declares_namespaces(self) -> bool {
        self.state.element().declarations > 0
    }

    /// The namespace that a prefix stands for at the element. The default one has the prefix "".
    pub(crate) fn resolve(self, prefix: &str) -> Option<&'p str> {
        resolve(&self.state.namespaces, prefix)
    }

    /// Whether the element is in the same namespace as its parent. A prefix that was never
    /// declared counts as a namespace of its own.
    pub(crate) fn is_in_parent_namespace(self) -> bool {
        let [.., parent, child] = &self.state.open[..] else {
            return true;
        };
        let parent_prefix = split_name(self.name_of(parent)).0;
        let prefix = split_name(self.name_of(child)).0;
        if child.declarations == 0 && prefix == parent_prefix {
            return true;
        }
        let outer = self.state.namespaces.before(child.declarations.into());
        match (self.resolve(prefix), resolve(outer, parent_prefix)) {
            (None, None) => prefix == parent_prefix,
            (own, of_parent) => own == of_parent,
        }
    }

    /// A copy of the reader's state.
    pub(crate) fn checkpoint(self) -> Checkpoint {
        self.state.clone()
    }

    /// The state that the reader had just after the start tag of the element's parent.
    pub(crate) fn parent_checkpoint(self) -> Checkpoint {
        let mut state = self.checkpoint();
        state.pop();
        state.offset = state.element().attributes_end + ">".len();
        state
    }

    /// The last step of the element's path.
    pub(crate) fn step(self) -> Step<'p> {
        self.step_to(self.state.element())
    }

    fn step_to(self, element: &Element) -> Step<'p> {
        Step {
            item: element.item,
            is_map_key: element.is_map_key,
            ..Step::named(split_name(self.name_of(element)).1)
        }
    }

    pub(crate) fn path(self) -> Path {
        let steps = self.state.open.iter().map(|element| self.step_to(element));
        Path::new(&steps.collect::<Vec<_>>())
    }

    /// A fault of syntax at `offset`.
    #[cold]
    pub(crate) fn malformed(self, offset: usize, cause: String) -> Stop {
        Fault::new(self.path(), offset, cause)
            .with_redacted("the body is cut short or is not well-formed XML")
            .into()
    }
}

fn resolve<'n>(namespaces: &'n Namespaces, prefix: &str) -> Option<&'n str> {
    match (namespaces.get(prefix), prefix) {
        (Some(""), _) => None,
        (Some(uri), _) => Some(uri),
        (None, "xml") => Some(XML_NAMESPACE),
        // Servers often forget to declare this one.
        (None, "xsi") => Some(XSI),
        (None, _) => None,
    }
}
