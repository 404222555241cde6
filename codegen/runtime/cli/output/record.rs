//! Lays out one record for reading: a line for each value, in words, with names in place of IDs.

use super::super::datum::{Datum, Members};
use super::super::names::SUFFIX;
use super::super::shape::Shape;
use super::super::text;

pub struct RecordView {
    pub shape: &'static Shape,
    /// The properties that come first.
    pub preferred: &'static [&'static str],
    /// The key of the record's own ID, which is shown as it is.
    pub own_id: Option<&'static str>,
    /// Whether its ID follows each name.
    pub keeps_ids: bool,
}

impl RecordView {
    /// The label and the value of each line.
    pub fn lines(&self, record: Datum<'_>) -> Vec<(String, String)> {
        let mut lines = Lines {
            lines: Vec::new(),
            keeps_ids: self.keeps_ids,
            ends_with_name: false,
        };
        match record {
            Datum::Object(mut members) => {
                if let Some(own) = self.own_id {
                    members.retain(|(key, _)| key.strip_suffix(SUFFIX) != Some(own));
                }
                members.sort_by_key(|(key, _)| self.rank(key.strip_suffix(SUFFIX).unwrap_or(key)));
                lines.members(&members, self.shape, "");
            }
            value => lines.value("Value", &value, self.shape, ""),
        }
        lines.lines
    }

    fn rank(&self, key: &str) -> usize {
        let mut firsts = self.preferred.iter().map(|path| path.split('.').next());
        firsts.position(|it| it == Some(key)).unwrap_or(usize::MAX)
    }
}

struct Lines {
    lines: Vec<(String, String)>,
    keeps_ids: bool,
    /// Whether the last line has a name in place of an ID.
    ends_with_name: bool,
}

impl Lines {
    fn members(&mut self, members: &Members<'_>, shape: &'static Shape, indent: &str) {
        let mut rest = members.iter().peekable();
        while let Some((key, value)) = rest.next() {
            let child = shape.child(key);
            let is_id = child.id_kind().is_some();
            match rest.next_if(|(next, _)| is_id && next.strip_suffix(SUFFIX) == Some(key)) {
                Some((_, names)) => {
                    let named = self.named(value.items(), names.items());
                    self.push(indent, &label_of_name(key, members), named, true);
                }
                None => self.value(&text::in_words(key), value, child, indent),
            }
        }
    }

    /// A line for each ID, with its name if that is known.
    fn named(&self, ids: &[Datum<'_>], names: &[Datum<'_>]) -> String {
        let lines = ids.iter().enumerate().map(|(at, id)| {
            let id = id.text().unwrap_or_default();
            let name = names.get(at).and_then(Datum::text);
            match name.filter(|name| !name.is_empty()) {
                Some(name) if self.keeps_ids => text::one_line(&format!("{name}  {id}")),
                name => text::one_line(&name.unwrap_or(id)),
            }
        });
        Vec::from_iter(lines).join("\n")
    }

    fn value(&mut self, label: &str, datum: &Datum<'_>, shape: &'static Shape, indent: &str) {
        let is_nested = |item: &Datum<'_>| matches!(item, Datum::Object(_) | Datum::List(_));
        match (datum, shape) {
            (Datum::List(_), Shape::Pairs(pairs)) => {
                for (name, value) in datum.pairs(pairs) {
                    self.value(&text::in_words(&name), value, shape.child(&name), indent);
                }
            }
            (Datum::Object(members), _) => self.section(label, indent, |this| {
                this.members(members, shape, &format!("{indent}  "))
            }),
            (Datum::List(items), _) if items.iter().any(is_nested) => {
                self.section(label, indent, |this| {
                    for item in items {
                        this.item(item, shape.item(), indent);
                    }
                });
            }
            _ => {
                let words = datum.items().iter().map(|item| scalar(item, shape.item()));
                self.push(indent, label, Vec::from_iter(words).join("\n"), false);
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

    fn push(&mut self, indent: &str, label: &str, value: String, is_name: bool) {
        let label = format!("{indent}{label}");
        // "Role type: Learner" adds nothing to the name in "Role: Learner".
        let is_repeated = self.lines.last().is_some_and(|(before, said)| {
            label
                .strip_prefix(before.as_str())
                .is_some_and(|more| more.starts_with(' '))
                && text::same(said, &value)
        });
        if value.trim().is_empty() || (is_repeated && (is_name || self.ends_with_name)) {
            return;
        }
        self.lines.push((label, value));
        self.ends_with_name = is_name;
    }
}

/// `Role` for `roleId`, or `Role name` if the record also has a `role`.
fn label_of_name(key: &str, members: &Members<'_>) -> String {
    let is_taken = |stem: &str| members.iter().any(|(other, _)| text::dashed(other) == stem);
    match text::without_id(key) {
        Some(stem) if is_taken(&stem) => text::in_words(&format!("{stem} name")),
        stem => text::in_words(stem.as_deref().unwrap_or(key)),
    }
}

fn scalar(datum: &Datum<'_>, shape: &Shape) -> String {
    let text = datum.text().unwrap_or_default();
    match (datum, shape.name_of(&text)) {
        (Datum::Bool(true), _) => "Yes".to_owned(),
        (Datum::Bool(false), _) => "No".to_owned(),
        (_, Some(name)) => text::in_words(name),
        (_, None) => text.into_owned(),
    }
}
