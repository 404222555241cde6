//! The rules for the members of an object or a list wrapper, which XML and JSON share.
//! They are what keeps an error page or a renamed item from reading as an empty list.

use super::super::warning::WarningKind;
use super::decoder::{Decoder, Read, Stop, Syntax, excerpt};
use super::node::{Node, Place};

/// What an object is to its document, which sets how much strangeness it tolerates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// An ordinary object.
    Record,
    /// A root or a list wrapper: if it holds anything, something in it must be known.
    Frame,
    /// A root under a name that the schema does not give: something in it must be known.
    StrangeRoot,
    /// An object that shares its element with its parent, and leaves it what it does not know.
    Inline,
}

impl Role {
    pub(crate) fn as_wrapper(self) -> Self {
        if self == Self::StrangeRoot {
            self
        } else {
            Self::Frame
        }
    }
}

/// A set of field indexes that allocates only for very wide objects.
#[derive(Default)]
pub(crate) struct Indexes {
    first: u64,
    rest: Vec<usize>,
}

impl Indexes {
    /// Returns whether the index is new.
    #[inline(always)]
    pub(crate) fn insert(&mut self, index: usize) -> bool {
        if index >= 64 {
            return self.insert_late(index);
        }
        let before = self.first;
        self.first |= 1 << index;
        self.first != before
    }

    #[cold]
    fn insert_late(&mut self, index: usize) -> bool {
        let new = !self.rest.contains(&index);
        self.rest.extend(new.then_some(index));
        new
    }

    #[inline]
    pub(crate) fn contains(&self, index: usize) -> bool {
        if index < 64 {
            self.first & (1 << index) != 0
        } else {
            self.rest.contains(&index)
        }
    }
}

/// What one object was found to hold.
#[derive(Default)]
pub(crate) struct Tally {
    pub seen: Indexes,
    pub filled: Indexes,
    /// Members that the schema names, attributes aside.
    pub known: usize,
    pub attributes: usize,
    pub extras: usize,
    /// The first element or key that has no place.
    pub unknown: Option<String>,
    /// The first attribute that has no place.
    pub unknown_attribute: Option<String>,
    pub stray_text: bool,
}

impl Tally {
    /// Notes how the read of a member ended. Whether it may be absent is judged later.
    #[inline(always)]
    pub(crate) fn record(&mut self, index: usize, outcome: Read<()>) -> Read<()> {
        match outcome {
            Ok(()) => {
                self.filled.insert(index);
                Ok(())
            }
            Err(Stop::Absent) => Ok(()),
            failed => failed,
        }
    }
}

impl Decoder<'_> {
    /// Notes a member that has no place, at which the decoder stands.
    #[cold]
    pub(crate) fn unknown_member(&mut self, tally: &mut Tally, noun: &str) {
        if self.at_discriminator() {
            return;
        }
        let name = excerpt(self.name());
        self.warn(
            WarningKind::UnknownName,
            format_args!("unknown {noun} `{name}` skipped"),
        );
        tally.unknown.get_or_insert(name);
    }

    #[cold]
    pub(crate) fn twice(&self) -> Stop {
        self.fail("expected one value, found a second")
    }

    /// Judges an object once all its members are read.
    #[inline(always)]
    pub(crate) fn judge(&mut self, fields: &[Node], tally: &Tally, role: Role) -> Read<()> {
        let mut is_usual = matches!(role, Role::Record | Role::Frame)
            && tally.unknown.is_none()
            && tally.unknown_attribute.is_none()
            && !tally.stray_text;
        for (index, field) in fields.iter().enumerate() {
            is_usual &= !field.required || tally.filled.contains(index);
        }
        if is_usual {
            return Ok(());
        }
        self.judge_closely(fields, tally, role)
    }

    #[inline(never)]
    fn judge_closely(&mut self, fields: &[Node], tally: &Tally, role: Role) -> Read<()> {
        if role == Role::StrangeRoot || tally.unknown.is_some() || tally.stray_text {
            self.judge_strangeness(fields, tally, role)?;
        }
        // An error can be spelt in attributes alone: `<response error="busy"/>`.
        if let Some(name) = &tally.unknown_attribute
            && tally.known + tally.attributes == 0
            && let Some(items) = fields.iter().find(|field| field.page_items)
        {
            return Err(self.lost_items(items, &format!("`{name}`")));
        }
        let is_empty = || {
            tally.known + tally.attributes + tally.extras == 0
                && tally.unknown.is_none()
                && !tally.stray_text
        };
        if role == Role::Inline && is_empty() && fields.iter().any(|field| field.required) {
            return Err(Stop::Absent);
        }
        for (index, field) in fields.iter().enumerate() {
            if field.required && !tally.filled.contains(index) {
                return Err(if is_empty() {
                    Stop::Absent
                } else {
                    self.missing(field, tally.seen.contains(index))
                });
            }
        }
        Ok(())
    }

    #[cold]
    fn judge_strangeness(&mut self, fields: &[Node], tally: &Tally, role: Role) -> Read<()> {
        let found = match &tally.unknown {
            Some(name) => format!("`{name}`"),
            None if tally.stray_text => "text".to_owned(),
            None => "nothing".to_owned(),
        };
        let nothing_known = match role {
            Role::StrangeRoot => tally.known == 0 && (tally.attributes == 0 || found != "nothing"),
            Role::Frame => tally.known + tally.extras == 0,
            Role::Record => tally.stray_text && tally.known + tally.extras + tally.attributes == 0,
            Role::Inline => false,
        };
        let takes_members = fields.iter().any(|field| field.place == Place::Element);
        if nothing_known && (takes_members || tally.attributes == 0) {
            let what = if role == Role::StrangeRoot {
                "unexpected root; "
            } else {
                ""
            };
            let expected = self.expected(fields);
            return Err(self.fail(format!("{what}expected {expected}, found {found}")));
        }
        // Null beside an unknown name is how many servers fail: `{"items":null,"error":"busy"}`.
        let is_envelope = matches!(role, Role::Frame | Role::StrangeRoot)
            && matches!(fields, [only] if only.is_list());
        let lost = |&(index, field): &(usize, &Node)| {
            (field.page_items || is_envelope) && !tally.filled.contains(index)
        };
        if let Some((_, items)) = fields.iter().enumerate().find(lost)
            && (tally.unknown.is_some() || tally.stray_text)
        {
            return Err(self.lost_items(items, &found));
        }
        if tally.stray_text {
            let name = excerpt(self.name());
            self.warn(
                WarningKind::SkippedContent,
                format_args!("text between the elements of `{name}` skipped"),
            );
        }
        Ok(())
    }

    #[cold]
    fn lost_items(&self, items: &Node, found: &str) -> Stop {
        let items = self.label(items);
        self.fail(format!("expected the items in `{items}`, found {found}"))
    }

    fn expected(&self, fields: &[Node]) -> String {
        let named = fields.iter().filter(|field| field.place != Place::Extra);
        let names: Vec<_> = named
            .take(3)
            .map(|field| format!("`{}`", self.label(field)))
            .collect();
        match names.len() {
            0 if fields.is_empty() => "no content".to_owned(),
            0 => "named entries".to_owned(),
            1 => names.concat(),
            _ => format!("members such as {}", names.join(", ")),
        }
    }

    fn label(&self, field: &Node) -> &'static str {
        if self.syntax == Syntax::Xml {
            field.name
        } else {
            field.key
        }
    }

    #[cold]
    fn missing(&self, field: &Node, was_empty: bool) -> Stop {
        let found = if was_empty { "an empty one" } else { "none" };
        let mut stop = self.fail(format!("expected a required value, found {found}"));
        if let Stop::Failed(fault) = &mut stop {
            let mark = if field.place == Place::Attribute {
                "@"
            } else {
                ""
            };
            let slash = if fault.path.is_empty() { "" } else { "/" };
            fault.path = format!("{}{slash}{mark}{}", fault.path, self.label(field));
        }
        stop
    }
}
