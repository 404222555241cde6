//! Reads objects, lists, scalars and roots from JSON.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::super::error::ErrorKind;
use super::super::values::Untyped;
use super::super::wire::Slot;
use super::super::wire::decoder::{Decoder, Fault, Quoting, Read, Stop, Syntax};
use super::super::wire::members::{Role, Tally};
use super::super::wire::node::{Content, Node, Place};
use super::cursor::{Members, Step};

fn names(node: &Node, key: &str) -> bool {
    node.place != Place::Extra && (node.key == key || node.aliases.contains(&key))
}

fn fault(kind: ErrorKind, offset: usize, cause: String) -> Stop {
    Stop::Failed(Box::new(Fault {
        kind,
        path: String::new(),
        offset,
        cause,
    }))
}

/// serde_json's account of a fault, without the position that it appends.
fn describe(error: &serde_json::Error) -> String {
    let text = error.to_string();
    let text = text.split(" at line ").next().unwrap_or_default();
    let what = if error.is_eof() {
        "is cut short"
    } else {
        "is not valid JSON"
    };
    format!("the body {what}: {text}")
}

impl<'a> Decoder<'a> {
    /// Checks the whole text, and stands at its value.
    pub(crate) fn json_open(&mut self) -> Read<()> {
        if let Some(offset) = self.json.too_deep(self.max_depth) {
            let cause = format!(
                "values are nested past the limit of {} levels",
                self.max_depth
            );
            return Err(fault(ErrorKind::TooLarge, offset, cause));
        }
        let input = self.json.input;
        let value = serde_json::from_str::<&RawValue>(input).map_err(|error| {
            let lines = input
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            fault(
                ErrorKind::Decode,
                lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1),
                describe(&error),
            )
        })?;
        self.json.value = value.get();
        Ok(())
    }

    pub(crate) fn json_document(
        &mut self,
        root: &'static Node,
        fields: Option<&'static [Node]>,
        slot: &mut dyn Slot,
    ) -> Read<()> {
        if let Err(malformed) = self.json_open() {
            // Some servers print an ID or an enum value without its quotes.
            let word = self.json.input.trim_ascii();
            let is_word = word
                .bytes()
                .all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b));
            self.pending = Some(Cow::Borrowed(word));
            let is_known = is_word
                && !root.innermost().is_list()
                && self.fill(root, slot).is_ok()
                && self.fit.known > 0;
            return if is_known { Ok(()) } else { Err(malformed) };
        }
        let outcome = match root.content {
            Content::Nested(inner) if self.is_enveloped(inner, fields)? => {
                self.members(std::slice::from_ref(inner), &mut [slot], Role::Frame)
            }
            _ => {
                self.role = Role::Frame;
                self.fill(root, slot)
            }
        };
        match outcome {
            Err(Stop::Absent) => Err(self.fail("expected a value, found an empty one")),
            outcome => outcome,
        }
    }

    /// Whether the body is `{key: value}` and not the bare value, which has `fields` if an object.
    fn is_enveloped(&self, inner: &Node, fields: Option<&[Node]>) -> Read<bool> {
        if !self.json.value.starts_with('{') {
            return Ok(false);
        }
        let Some(fields) = fields else {
            return Ok(true);
        };
        let Members(members) = self.parse()?;
        let is_own = |key: &str| fields.iter().any(|field| names(field, key));
        Ok(members.iter().any(|(key, value)| {
            names(inner, key)
                && (!is_own(key) || (members.len() == 1 && value.get().starts_with('{')))
        }))
    }

    fn parse<T: Deserialize<'a>>(&self) -> Read<T> {
        serde_json::from_str(self.json.value).map_err(|error| self.fail(describe(&error)))
    }

    fn mismatch(&self, expected: &str) -> Stop {
        self.fail(format!("expected {expected}, found {}", self.json.noun()))
    }

    pub(crate) fn json_scalar(&mut self, quoting: Quoting) -> Read<Cow<'a, str>> {
        let value = self.json.value;
        let is_quoted = value.starts_with('"');
        if value == "null" {
            return Err(Stop::Absent);
        }
        if value.starts_with(['[', '{']) {
            return Err(self.mismatch("a single value"));
        }
        self.fit.misfits += usize::from(is_quoted != (quoting == Quoting::Quoted));
        match is_quoted {
            true if value.contains('\\') => self.parse().map(Cow::Owned),
            true => Ok(Cow::Borrowed(&value[1..value.len() - 1])),
            false => Ok(Cow::Borrowed(value)),
        }
    }

    pub(crate) fn json_members(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        role: Role,
    ) -> Read<()> {
        let members = match self.json.value.as_bytes() {
            [b'{', ..] => self.parse::<Members<'a>>()?.0,
            [b'[', ..] if self.json.is_hollow() => {
                self.fit.misfits += 1;
                Vec::new()
            }
            [b'"', ..] => return self.quoted_members(fields, slots, role),
            b"null" => return Err(Stop::Absent),
            _ => return Err(self.mismatch("an object")),
        };
        let mut tally = Tally::default();
        for (key, value) in members {
            let named = |exact: bool| {
                fields
                    .iter()
                    .position(|f| names(f, &key) && (f.key == key) == exact)
            };
            let extra = || fields.iter().position(|field| field.place == Place::Extra);
            let index = named(true).or_else(|| named(false)).or_else(extra);
            let mark = self.json.mark();
            self.json.value = value.get();
            self.json.steps.push(Step::Key(key));
            match index {
                Some(index) => {
                    if fields[index].place == Place::Extra {
                        tally.extras += 1;
                    } else if tally.seen.insert(index) {
                        tally.known += 1;
                        self.fit.known += 1;
                    } else {
                        return Err(self.twice());
                    }
                    tally.record(index, self.fill(&fields[index], &mut *slots[index]))?;
                }
                None if role == Role::Inline => {}
                None => self.unknown_member(&mut tally, "key"),
            }
            self.json.rewind(mark);
        }
        self.judge(fields, &tally, role)
    }

    /// Reads an object that was encoded as JSON twice.
    fn quoted_members(
        &mut self,
        fields: &'static [Node],
        slots: &mut [&mut dyn Slot],
        role: Role,
    ) -> Read<()> {
        let text: String = self.parse()?;
        if !text.trim_ascii_start().starts_with('{') {
            return Err(self.unless_blank(&text, "expected an object, found a string"));
        }
        let mut inner = Decoder::new(Syntax::Json, &text, self.max_depth);
        inner.json.steps.clone_from(&self.json.steps);
        inner.recursion = self.recursion;
        inner.warned = std::mem::take(&mut self.warned);
        let warned_before = self.choices.is_trying().then(|| inner.warned.clone());
        let mut outcome = inner
            .json_open()
            .and_then(|()| inner.members(fields, slots, role));
        if let Err(Stop::Failed(fault)) = &mut outcome {
            fault.offset = self.offset();
            if fault.path.is_empty() {
                fault.path = self.path();
            }
        }
        if warned_before.is_none() {
            self.warnings.append(&mut inner.warnings);
        }
        self.warned = warned_before.unwrap_or(inner.warned);
        self.fit.known += inner.fit.known;
        self.fit.misfits += inner.fit.misfits + 1;
        outcome
    }

    pub(crate) fn json_items(&mut self, item: &'static Node, slot: &mut dyn Slot) -> Read<()> {
        let items: Vec<&RawValue> = match self.json.value.as_bytes() {
            [b'[', ..] => self.parse()?,
            [b'{', ..] if self.json.is_hollow() => {
                self.fit.misfits += 1;
                Vec::new()
            }
            b"null" | b"\"\"" => return Err(Stop::Absent),
            _ => return Err(self.mismatch("a list")),
        };
        for (index, value) in items.into_iter().enumerate() {
            let mark = self.json.mark();
            self.json.value = value.get();
            self.json.steps.push(Step::Index(index));
            self.fill(item, slot)?;
            self.json.rewind(mark);
        }
        Ok(())
    }

    pub(crate) fn json_untyped(&mut self) -> Read<Untyped> {
        match self.parse()? {
            serde_json::Value::Null => Err(Stop::Absent),
            json => Ok(json.into()),
        }
    }
}
