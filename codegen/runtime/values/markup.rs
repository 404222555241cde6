//! The markup that an [`Untyped`](super::Untyped) keeps, and the namespaces that it needs.

use std::fmt::Write;
use std::sync::Arc;

/// The namespace declarations in scope at one element. A clone shares them, so that any number of
/// elements can keep theirs at the cost of a pointer each.
#[derive(Clone, Default)]
pub(crate) struct Namespaces(Option<Arc<Binding>>);

struct Binding {
    /// Empty for the default namespace.
    prefix: Box<str>,
    uri: Box<str>,
    outer: Namespaces,
    count: usize,
}

impl Namespaces {
    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |binding| binding.count)
    }

    pub(crate) fn declare(&mut self, prefix: &str, uri: &str) {
        let outer = std::mem::take(self);
        self.0 = Some(Arc::new(Binding {
            prefix: prefix.into(),
            uri: uri.into(),
            count: outer.len() + 1,
            outer,
        }));
    }

    /// What was in scope before the last `count` declarations.
    pub(crate) fn before(&self, count: usize) -> &Self {
        let mut namespaces = self;
        for _ in 0..count {
            if let Some(binding) = &namespaces.0 {
                namespaces = &binding.outer;
            }
        }
        namespaces
    }

    /// The URI that a prefix was last bound to. It is empty after `xmlns=""`.
    pub(crate) fn get(&self, prefix: &str) -> Option<&str> {
        let mut bindings = self.bindings();
        bindings.find_map(|(bound, uri)| (bound == prefix).then_some(uri))
    }

    /// Each prefix and its URI, innermost first.
    fn bindings(&self) -> impl Iterator<Item = (&str, &str)> {
        std::iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref())
            .map(|binding| (&*binding.prefix, &*binding.uri))
    }
}

/// An element as it was sent.
#[derive(Clone)]
pub(crate) struct RawElement {
    /// The name, the attributes and the content, one after the other.
    text: Box<str>,
    name_end: usize,
    attributes_end: usize,
    namespaces: Namespaces,
    /// How many of `namespaces` the element's own attributes declare.
    own_declarations: usize,
}

impl RawElement {
    pub(crate) fn new(
        [name, attributes, content]: [&str; 3],
        namespaces: Namespaces,
        own_declarations: usize,
    ) -> Self {
        Self {
            text: [name, attributes, content].concat().into(),
            name_end: name.len(),
            attributes_end: name.len() + attributes.len(),
            namespaces,
            own_declarations,
        }
    }

    /// The name with its prefix.
    pub(crate) fn name(&self) -> &str {
        &self.text[..self.name_end]
    }

    /// The URI of a prefix where the element stood.
    pub(crate) fn namespace_of(&self, prefix: &str) -> Option<&str> {
        self.namespaces.get(prefix)
    }

    /// Whether the element's own attributes declare a prefix.
    pub(crate) fn declares(&self, prefix: &str) -> bool {
        let mut own = self.namespaces.bindings().take(self.own_declarations);
        own.any(|(bound, _)| bound == prefix)
    }

    /// Writes the element under `name`, declaring on it the namespaces that it inherited and may
    /// use. `binding` is one more prefix and URI for the name; the element must not declare it.
    pub(crate) fn write_as(&self, name: &str, binding: Option<(&str, &str)>, out: &mut String) {
        let mut inherited = Vec::from_iter(binding);
        for (prefix, uri) in self.namespaces.before(self.own_declarations).bindings() {
            // Text and attribute values can hold qualified names too, so any mention counts.
            let is_used = prefix.is_empty() || self.text.contains(&format!("{prefix}:"));
            if is_used && !self.declares(prefix) && inherited.iter().all(|(p, _)| *p != prefix) {
                inherited.push((prefix, uri));
            }
        }
        let attributes = &self.text[self.name_end..self.attributes_end];
        let _ = write!(out, "<{name}{attributes}");
        for (prefix, uri) in inherited.into_iter().rev() {
            let colon = if prefix.is_empty() { "" } else { ":" };
            let uri = quick_xml::escape::escape(uri);
            let _ = write!(out, " xmlns{colon}{prefix}=\"{uri}\"");
        }
        let _ = write!(out, ">{}</{name}>", &self.text[self.attributes_end..]);
    }
}
