//! Reads objects, scalars and roots from XML.

use std::borrow::Cow;
use std::collections::HashSet;

use super::super::warning::WarningKind;
use super::super::wire::Slot;
use super::super::wire::decoder::{Decoder, Read, Stop, Syntax, excerpt};
use super::super::wire::members::{Role, Tally};
use super::super::wire::node::{Content, Node, Place, XSI};
use super::reader::{Text, split_name};
use super::scan::is_same;

/// How well a name fits a node, from worst to best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Extra,
    /// A wrapper, named after the property, around a list that the schema leaves unwrapped.
    Wrapper,
    Alias,
    LocalName,
    Prefix,
    Namespace,
}

impl<'a> Decoder<'a> {
    pub(crate) fn xml_document(&mut self, root: &'static Node, slot: &mut dyn Slot) -> Read<()> {
        let mut outside = Text::default();
        if !self.xml.next_child(&mut outside)? || outside.found {
            return Err(self
                .xml
                .malformed(0, "expected an XML document, found no root element".into()));
        }
        let name = self.xml.element().name;
        let is_expected = !root.name.is_empty() && self.claim(root, name, Place::Element).is_some();
        let inner = match root.content {
            Content::Nested(inner) if !is_expected => Some(inner),
            _ => None,
        };
        let inner = inner.filter(|inner| self.claim(inner, name, Place::Element).is_some());
        if !is_expected && inner.is_none() && name.eq_ignore_ascii_case("html") {
            return Err(self.fail("expected the API's answer, found an HTML page"));
        }
        let is_strange = !is_expected && inner.is_none() && !root.name.is_empty();
        self.role = if is_strange {
            Role::StrangeRoot
        } else {
            Role::Frame
        };
        if is_strange {
            let (name, expected) = (excerpt(name), root.name);
            self.warn(
                WarningKind::UnexpectedRoot,
                format_args!("expected the root `{expected}`, found `{name}`"),
            );
        }

        let before = self.fit;
        let node = inner.unwrap_or(root);
        match self.fill(node, slot) {
            Err(Stop::Absent) if node.innermost().is_list() && !is_strange => {}
            Err(Stop::Absent) => return Err(self.fail("expected a value, found an empty root")),
            outcome => outcome?,
        }
        // An object has judged itself. Bare text is known only if it parsed and nothing is odd.
        if is_strange && (self.fit.known == before.known) {
            return Err(self.fail(format!("unexpected root; expected `{}`", root.name)));
        }

        self.xml.skip()?;
        self.xml.leave();
        if self.xml.next_child(&mut outside)? {
            return Err(self.fail("expected the end of the body, found a second root"));
        }
        if outside.found {
            let cause = "expected the end of the body, found text after the root".into();
            return Err(self.xml.malformed(self.xml.position(), cause));
        }
        Ok(())
    }

    /// The text of an element that has nothing else, which most have.
    #[inline(never)]
    pub(crate) fn plain_leaf(&mut self) -> Option<&'a str> {
        let is_element = self.pending.is_none() && self.syntax == Syntax::Xml;
        if is_element && self.xml.element().attributes.is_empty() {
            self.xml.plain_text()
        } else {
            None
        }
    }

    pub(crate) fn xml_scalar(&mut self) -> Read<Cow<'a, str>> {
        if !self.xml.element().attributes.is_empty() {
            self.stop_at_nil()?;
            self.xml_attributes(
                &[],
                &mut [],
                &mut Tally::default(),
                Role::Record,
                &HashSet::new(),
            )?;
        }
        let mut text = Text::kept();
        if self.xml.next_child(&mut text)? {
            return Err(self.fail("expected text, found this element"));
        }
        Ok(text.value)
    }

    /// Ends the read of a nil element as absent.
    pub(super) fn stop_at_nil(&mut self) -> Read<()> {
        if !self.xml.element().nil {
            return Ok(());
        }
        let mut text = Text::default();
        if self.xml.next_child(&mut text)? || text.found {
            return Err(self.fail("expected no content in an element marked nil"));
        }
        Err(Stop::Absent)
    }

    #[inline(always)]
    pub(crate) fn xml_members(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        role: Role,
    ) -> Read<()> {
        let has_attributes = !self.xml.element().attributes.is_empty();
        let is_special = |field: &Node| !matches!(field.place, Place::Element | Place::Extra);
        if has_attributes || role == Role::Inline || fields.iter().any(is_special) {
            return self.mixed_members(fields, slots, role);
        }
        // Most objects are child elements and nothing else.
        let (mut tally, mut text) = (Tally::default(), Text::default());
        let mut last = 0;
        while self.xml.next_child(&mut text)? {
            if !self.xml_member(fields, &mut last, slots, &mut tally)? {
                self.unknown_member(&mut tally, "element");
                self.xml.skip()?;
            }
            self.xml.leave();
        }
        tally.stray_text = text.found;
        self.judge(fields, &tally, role)
    }

    /// Reads an object that has attributes or text, or shares its element with others.
    #[inline(never)]
    fn mixed_members(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        role: Role,
    ) -> Read<()> {
        self.stop_at_nil()?;
        let (mut tally, mut text) = (Tally::default(), Text::default());
        text.keep = placed(fields, &[Place::Text, Place::Cdata])
            .next()
            .is_some();
        let taken = self.inline_members(fields, slots, &mut tally, role)?;
        self.xml_attributes(fields, slots, &mut tally, role, &taken)?;

        let mut last = 0;
        let mut has_children = false;
        while self.xml.next_child(&mut text)? {
            has_children = true;
            let offset = self.xml.element_offset();
            if taken.contains(&offset) {
                self.xml.skip()?;
            } else if self.xml_member(fields, &mut last, slots, &mut tally)? {
                if role == Role::Inline {
                    self.claimed.push(offset);
                }
            } else {
                if role != Role::Inline {
                    self.unknown_member(&mut tally, "element");
                }
                self.xml.skip()?;
            }
            self.xml.leave();
        }

        if text.keep {
            // An element's own offset stands for its text.
            if role == Role::Inline && text.found {
                self.claimed.push(self.xml.element_offset());
            }
            self.text_member(fields, slots, &mut tally, text, has_children)?;
        } else {
            let is_taken = taken.contains(&self.xml.element_offset());
            tally.stray_text = text.found && role != Role::Inline && !is_taken;
        }
        self.judge(fields, &tally, role)
    }

    /// Reads the element just opened, and returns whether it has a field.
    #[inline(always)]
    fn xml_member(
        &mut self,
        fields: &'static [Node],
        last: &mut usize,
        slots: &mut [&mut dyn Slot],
        tally: &mut Tally,
    ) -> Read<bool> {
        let Some(index) = self.find(fields, *last) else {
            return Ok(false);
        };
        *last = index;
        let (node, slot) = (&fields[index], &mut *slots[index]);
        if node.place == Place::Extra {
            tally.extras += 1;
        } else {
            tally.known += 1;
            self.fit.known += 1;
        }
        if !tally.seen.insert(index) && !slot.repeats(node) {
            return Err(self.twice());
        }
        tally.record(index, self.fill(node, slot))?;
        Ok(true)
    }

    /// Lets each inline object go over the element first, and returns what they took.
    fn inline_members(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        tally: &mut Tally,
        role: Role,
    ) -> Read<HashSet<usize>> {
        let first = self.claimed.len();
        for (index, node) in placed(fields, &[Place::Inline]) {
            let (mark, before) = (self.xml.mark(), self.claimed.len());
            self.role = Role::Inline;
            let outcome = slots[index].fill(self, node);
            self.role = Role::Record;
            tally.record(index, outcome)?;
            if self.claimed.len() == before && !node.required {
                slots[index].clear();
            }
            tally.known += self.claimed.len() - before;
            self.xml.rewind(mark);
        }
        let taken = self.claimed[first..].iter().copied().collect();
        if role != Role::Inline {
            self.claimed.truncate(first);
        }
        Ok(taken)
    }

    #[inline(never)]
    fn xml_attributes(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        tally: &mut Tally,
        role: Role,
        claimed: &HashSet<usize>,
    ) -> Read<()> {
        for attribute in self.xml.attributes(fields)? {
            if claimed.contains(&attribute.offset) {
                continue;
            }
            let (prefix, local) = split_name(attribute.name);
            self.pending_name = Some(local);
            if let Some(index) = self.best_claim(fields, attribute.name, Place::Attribute) {
                tally.attributes += 1;
                self.fit.known += 1;
                if !tally.seen.insert(index) {
                    return Err(self.twice());
                }
                self.fill_from(attribute.value, &fields[index], index, slots, tally)?;
                if role == Role::Inline {
                    self.claimed.push(attribute.offset);
                }
            } else {
                let is_standard = !prefix.is_empty() && self.xml.resolve(prefix) == Some(XSI);
                if !is_standard && role != Role::Inline && !self.at_discriminator() {
                    let name = excerpt(local);
                    self.warn(
                        WarningKind::UnknownName,
                        format_args!("unknown attribute `{name}` skipped"),
                    );
                    tally.unknown_attribute.get_or_insert(name);
                }
            }
            self.pending_name = None;
        }
        Ok(())
    }

    fn text_member(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        tally: &mut Tally,
        text: Text<'a>,
        has_children: bool,
    ) -> Read<()> {
        let Some((index, node)) = placed(fields, &[Place::Text, Place::Cdata]).next() else {
            return Ok(());
        };
        // White space around child elements is indentation.
        let value = if has_children && !text.found {
            Cow::Borrowed("")
        } else {
            text.value
        };
        if value.is_empty() && !node.required {
            return Ok(());
        }
        tally.seen.insert(index);
        tally.known += usize::from(text.found);
        self.fit.known += usize::from(text.found);
        self.fill_from(value, node, index, slots, tally)
    }

    fn fill_from(
        &mut self,
        text: Cow<'a, str>,
        node: &'static Node,
        index: usize,
        slots: &mut [&mut dyn Slot],
        tally: &mut Tally,
    ) -> Read<()> {
        self.pending = Some(text);
        let outcome = slots[index].fill(self, node);
        self.pending = None;
        tally.record(index, outcome)
    }

    /// The field for the element just opened. Servers mostly keep an order, so the search begins
    /// at the field found last.
    #[inline(always)]
    fn find(&self, fields: &[Node], last: usize) -> Option<usize> {
        let name = self.xml.element().name;
        let mut index = last;
        for _ in fields {
            let field = &fields[index];
            if field.unrivalled && is_same(field.name.as_bytes(), name.as_bytes()) {
                return Some(index);
            }
            index = if index + 1 == fields.len() {
                0
            } else {
                index + 1
            };
        }
        self.best_claim(fields, name, Place::Element)
    }

    #[inline(never)]
    fn best_claim(&self, fields: &[Node], name: &str, place: Place) -> Option<usize> {
        let claims = fields.iter().enumerate().rev();
        let claims =
            claims.filter_map(|(index, field)| Some((index, self.claim(field, name, place)?)));
        claims
            .max_by(|(_, left), (_, right)| left.cmp(right))
            .map(|(index, _)| index)
    }

    fn claim(&self, node: &Node, name: &str, place: Place) -> Option<Claim> {
        let (prefix, local) = split_name(name);
        if place == Place::Element && (node.place == Place::Extra || node.name.is_empty()) {
            return Some(Claim::Extra);
        }
        if node.place != place {
            return None;
        }
        if is_wrapper_name(node, local) {
            return Some(Claim::Wrapper);
        }
        let is_alias = node.aliases.contains(&local);
        if node.name != local && !is_alias {
            return None;
        }
        // A default namespace never applies to attributes.
        let has_namespace = place == Place::Element || !prefix.is_empty();
        let namespace = self.xml.resolve(prefix).filter(|_| has_namespace);
        match node.namespace {
            Some(uri) if uri != namespace.unwrap_or_default() => None,
            _ if node.name != local => Some(Claim::Alias),
            Some(_) => Some(Claim::Namespace),
            None if node.prefix.unwrap_or_default() == prefix => Some(Claim::Prefix),
            None => Some(Claim::LocalName),
        }
    }

    /// Whether the open element is a wrapper around the items of an unwrapped list.
    pub(crate) fn at_wrapper_of(&mut self, node: &Node) -> bool {
        let name = self.xml.local_name();
        if node.wrapper != Some(name) {
            return is_wrapper_name(node, name);
        }
        // Only what it holds tells it from an item. A fault is met again by the real read.
        let (mark, mut text) = (self.xml.mark(), Text::default());
        let is_bare =
            self.xml.element().nil || self.xml.attributes(&[]).is_ok_and(|all| all.is_empty());
        let is_wrapper = match self.xml.next_child(&mut text) {
            Ok(true) => self.xml.local_name() == node.name,
            _ => is_bare && !text.found,
        };
        self.xml.rewind(mark);
        is_wrapper
    }

    /// Whether one name may come twice, as it never may in JSON.
    pub(crate) fn allows_repeats(&self) -> bool {
        self.syntax == Syntax::Xml
    }
}

fn is_wrapper_name(node: &Node, local: &str) -> bool {
    node.is_repeated() && node.key == local && node.name != local && !node.aliases.contains(&local)
}

fn placed(
    fields: &'static [Node],
    places: &'static [Place],
) -> impl Iterator<Item = (usize, &'static Node)> {
    fields
        .iter()
        .enumerate()
        .filter(|(_, field)| places.contains(&field.place))
}
