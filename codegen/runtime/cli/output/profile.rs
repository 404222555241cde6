//! Lays out one record for reading: a line for each value, in words, with names in place of IDs.

use super::super::datum::{Datum, Members};
use super::super::names::SUFFIX;
use super::super::shape::Shape;
use super::super::text;

pub struct Profile {
    /// The properties that come first.
    pub preferred: &'static [&'static str],
    /// The key of the record's own ID, which is shown as it is.
    pub own_id: Option<&'static str>,
    /// Whether its ID follows each name.
    pub keeps_ids: bool,
}

impl Profile {
    /// The label and the value of each line.
    pub fn lines(&self, record: &mut Datum<'_>, shape: &'static Shape) -> Vec<(String, String)> {
        let mut lines = Lines {
            lines: Vec::new(),
            keeps_ids: self.keeps_ids,
        };
        match record {
            Datum::Object(members) => {
                members.retain(|(key, _)| {
                    self.own_id
                        .is_none_or(|own| key.strip_suffix(SUFFIX) != Some(own))
                });
                members.sort_by_key(|(key, _)| self.rank(key.strip_suffix(SUFFIX).unwrap_or(key)));
                lines.members(members, shape, "");
            }
            value => lines.value("Value", value, shape, ""),
        }
        lines.lines
    }

    fn rank(&self, key: &str) -> usize {
        let rank = self
            .preferred
            .iter()
            .position(|path| path.split('.').next() == Some(key));
        rank.unwrap_or(self.preferred.len())
    }
}

struct Lines {
    lines: Vec<(String, String)>,
    keeps_ids: bool,
}

impl Lines {
    fn members(&mut self, members: &Members<'_>, shape: &'static Shape, indent: &str) {
        let has = |key: &str| members.iter().any(|(other, _)| other == key);
        for (at, (key, value)) in members.iter().enumerate() {
            if key
                .strip_suffix(SUFFIX)
                .is_some_and(|id| has(id) && shape.child(id).id_kind().is_some())
            {
                continue;
            }
            let child = shape.child(key);
            let names = members.get(at + 1).filter(|(next, _)| {
                next.strip_suffix(SUFFIX) == Some(key) && child.id_kind().is_some()
            });
            match names {
                Some((_, names)) => {
                    let is_taken =
                        |stem: &str| members.iter().any(|(other, _)| text::dashed(other) == stem);
                    let label = text::without_id(key).map(|stem| {
                        if is_taken(&stem) {
                            format!("{stem} name")
                        } else {
                            stem
                        }
                    });
                    let named = value
                        .items()
                        .iter()
                        .enumerate()
                        .map(|(at, id)| self.named(id, names.items().get(at)));
                    let named = named.collect::<Vec<_>>().join("\n");
                    self.push(
                        indent,
                        &text::in_words(label.as_deref().unwrap_or(key)),
                        named,
                    );
                }
                None => self.value(&text::in_words(key), value, child, indent),
            }
        }
    }

    fn named(&self, id: &Datum<'_>, name: Option<&Datum<'_>>) -> String {
        let id = id.text().unwrap_or_default();
        text::one_line(
            &match name.and_then(Datum::text).filter(|name| !name.is_empty()) {
                Some(name) if self.keeps_ids => format!("{name}  {id}"),
                name => name.unwrap_or(id).into_owned(),
            },
        )
    }

    fn value(&mut self, label: &str, datum: &Datum<'_>, shape: &'static Shape, indent: &str) {
        match (datum, shape) {
            (Datum::List(_), Shape::Pairs(pairs)) => {
                for (name, value) in datum.pairs(pairs) {
                    self.value(&text::in_words(&name), value, shape.child(&name), indent);
                }
            }
            (Datum::Object(members), _) => self.section(label, indent, |this| {
                this.members(members, shape, &format!("{indent}  "))
            }),
            (Datum::List(items), _)
                if items
                    .iter()
                    .any(|item| matches!(item, Datum::Object(_) | Datum::List(_))) =>
            {
                self.section(label, indent, |this| {
                    items
                        .iter()
                        .for_each(|item| this.item(item, shape.item(), indent))
                });
            }
            _ => {
                let words: Vec<_> = datum
                    .items()
                    .iter()
                    .map(|item| scalar(item, shape.item()))
                    .collect();
                self.push(indent, label, words.join("\n"));
            }
        }
    }

    /// One item of a list of objects, with a dash before its first line.
    fn item(&mut self, item: &Datum<'_>, shape: &'static Shape, indent: &str) {
        let (first, inner) = (self.lines.len(), format!("{indent}    "));
        match item {
            Datum::Object(members) => self.members(members, shape, &inner),
            value => self.value("Value", value, shape, &inner),
        }
        if let Some((label, _)) = self.lines.get_mut(first) {
            label.replace_range(indent.len() + 2..indent.len() + 3, "-");
        }
    }

    /// A heading, unless nothing comes below it.
    fn section(&mut self, label: &str, indent: &str, fill: impl FnOnce(&mut Self)) {
        self.lines.push((format!("{indent}{label}"), String::new()));
        let count = self.lines.len();
        fill(self);
        if self.lines.len() == count {
            self.lines.pop();
        }
    }

    fn push(&mut self, indent: &str, label: &str, value: String) {
        let label = format!("{indent}{label}");
        // "Role type: Learner" adds nothing to "Role: Learner".
        let is_repeated = self.lines.last().is_some_and(|(before, said)| {
            label
                .strip_prefix(before.as_str())
                .is_some_and(|more| more.starts_with(' '))
                && text::same(said, &value)
        });
        if !is_repeated && !value.trim().is_empty() {
            self.lines.push((label, value));
        }
    }
}

fn scalar(datum: &Datum<'_>, shape: &Shape) -> String {
    match datum {
        Datum::Bool(flag) => if *flag { "Yes" } else { "No" }.to_owned(),
        _ => {
            let text = datum.text().unwrap_or_default();
            shape
                .name_of(&text)
                .map_or_else(|| text.to_string(), text::in_words)
        }
    }
}
