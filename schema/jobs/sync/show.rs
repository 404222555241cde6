//! A plan as text for a reader, and as rows for a file.

use std::collections::BTreeMap;

use console::{Color, measure_text_width as width_of, pad_str, style};
use ispring_learn::command::job::{Property, Shape, text};

use super::plan::{Action, Change, Entry, Plan};
use super::wording::{Wording, Words, or_none};
use crate::jobs::words::{number, wrap, wrap_parts};

pub static COLUMNS: Shape = Shape::Object(&[
    Property::required("action", &Shape::Text),
    Property::required("login", &Shape::Text),
    Property::required("field", &Shape::Text),
    Property::required("from", &Shape::Text),
    Property::required("to", &Shape::Text),
]);

/// A row for each change.
pub fn rows<'w>(wording: &'w Wording<'_>) -> impl Iterator<Item = [String; 5]> + 'w {
    let plan = wording.plan;
    let new =
        |action: &str, field: &str, name: &str| [action, "", field, "", name].map(str::to_owned);
    let paths = plan.departments.iter().map(|it| &it.path);
    let departments = paths.map(move |path| new("create-department", "Department", path));
    let groups = plan
        .groups
        .iter()
        .map(move |it| new("create-group", "Group", it));
    let people = plan.entries.iter().flat_map(move |entry| {
        entry.changes.iter().map(move |change| {
            let action = match (entry.action(), change) {
                (action @ Action::Create, _) | (action, Change::Status { .. }) => action,
                _ => Action::Change,
            };
            let Words { field, from, to } = wording.of(change);
            let action = action.word().to_owned();
            [action, entry.login.clone(), field, from, to]
        })
    });
    departments.chain(groups).chain(people)
}

fn sign(action: Action) -> char {
    match action {
        Action::Create | Action::Activate => '+',
        Action::Change => '~',
        Action::Deactivate | Action::Terminate => '-',
    }
}

/// Where a plan is shown.
#[derive(Clone, Copy)]
pub struct Screen {
    pub width: Option<usize>,
    /// Whether long lists are cut, as on a terminal. That of leavers never is.
    pub is_brief: bool,
    pub has_colours: bool,
}

/// The plan as lines that fit the screen.
pub fn lines(wording: &Wording<'_>, screen: Screen) -> String {
    let Plan {
        entries, notices, ..
    } = wording.plan;
    let labels = entries.iter().map(|it| &it.label);
    let subjects = labels.chain(notices.iter().map(|it| &it.subject));
    let mut page = Page {
        screen,
        subject_width: column_width(subjects, screen.width.map_or(40, |width| width / 3)),
        field_width: column_width(wording.fields.iter().map(|field| &field.label), 16),
        text: "\n".to_owned(),
    };
    page.counts(wording.plan);
    page.changes_by_field(wording);
    page.lists(wording);
    page.text
}

/// The width of the widest cell that is no wider than `most`.
fn column_width<'c>(cells: impl Iterator<Item = &'c String>, most: usize) -> usize {
    let widths = cells.map(|it| width_of(it)).filter(|width| *width <= most);
    widths.fold("Department".len(), usize::max)
}

struct Page {
    screen: Screen,
    subject_width: usize,
    field_width: usize,
    text: String,
}

impl Page {
    /// Such as `+ 31 to create` and `2,917 unchanged`.
    fn counts(&mut self, plan: &Plan) {
        let mut counts = Vec::from_iter(plan.by_action().map(|(action, entries)| {
            let (sign, count) = (self.sign(sign(action)), number(entries.len()));
            format!("{sign} {count} to {}", action.word())
        }));
        counts.push(format!("{} unchanged", number(plan.unchanged)));
        counts.extend(
            plan.additions()
                .map(|it| format!("{} {it}", self.sign('+'))),
        );
        self.text += &wrap_parts("  ", "    ", counts, self.screen.width);
    }

    fn lists(&mut self, wording: &Wording<'_>) {
        let plan = wording.plan;
        if !plan.is_empty() || !plan.notices.is_empty() {
            self.text.push('\n');
        }
        let paths = Vec::from_iter(plan.departments.iter().map(|it| &it.path));
        self.list(&paths, 30, |page, path| {
            page.sentence('+', "Department", path)
        });
        self.list(&plan.groups, 30, |page, name| {
            page.sentence('+', "Group", name)
        });
        for (action, entries) in plan.by_action() {
            let most = match action {
                Action::Create => 20,
                Action::Change => 100,
                Action::Activate | Action::Deactivate | Action::Terminate => usize::MAX,
            };
            self.list(entries, most, |page, entry| page.entry(wording, entry));
        }
        self.list(&plan.notices, 50, |page, notice| {
            page.sentence('!', &notice.subject, &notice.text)
        });
        if plan.kept > 0 {
            let kept = number(plan.kept);
            let sentence = format!(
                "Not in the file or past their end date, but kept active: {kept}. See --leavers."
            );
            self.text.push('\n');
            self.text += &wrap("", &sentence, self.screen.width);
        }
    }

    /// A column that has slipped shows here first, as thousands of changes to one field.
    fn changes_by_field(&mut self, wording: &Wording<'_>) {
        let entries = wording.plan.entries.iter();
        let known = entries.filter(|entry| entry.action() != Action::Create);
        let changes = known.flat_map(|entry| &entry.changes);
        let mut counts = BTreeMap::new();
        for change in changes.filter(|change| !matches!(change, Change::Status { .. })) {
            *counts.entry(wording.of(change).field).or_insert(0) += 1;
        }
        if counts.values().sum::<usize>() > 10 {
            let last = counts.len() - 1;
            let parts = counts.iter().enumerate().map(|(at, (field, count))| {
                let comma = if at < last { "," } else { "" };
                format!("{} {}{comma}", text::one_line(field), number(*count))
            });
            self.text += &wrap_parts("  Changes: ", " ", parts, self.screen.width);
        }
    }

    fn list<T>(&mut self, items: &[T], most: usize, mut show: impl FnMut(&mut Self, &T)) {
        let is_cut = self.screen.is_brief && items.len() / 2 > most;
        let shown = if is_cut { most } else { items.len() };
        items[..shown].iter().for_each(|item| show(self, item));
        if is_cut {
            let rest = number(items.len() - shown);
            self.text +=
                &format!("    … and {rest} more. For all, add --output table or --out plan.xlsx\n");
        }
    }

    fn sign(&self, sign: char) -> String {
        let colour = match sign {
            '+' => Color::Green,
            '-' => Color::Red,
            '~' => Color::Yellow,
            _ => Color::Magenta,
        };
        style(sign)
            .fg(colour)
            .bold()
            .force_styling(self.screen.has_colours)
            .to_string()
    }

    /// The start of a line, up to its second column. If there is no room for that column to be
    /// `needed` wide, the subject gets a line of its own.
    fn start(&mut self, sign: char, subject: &str, needed: usize) -> String {
        let subject = text::one_line(subject);
        let start = format!(
            "  {} {}",
            self.sign(sign),
            padded(&subject, self.subject_width)
        );
        let needed = width_of(&start) + needed;
        let has_room = self.screen.width.is_none_or(|width| needed <= width);
        if has_room && width_of(&subject) <= self.subject_width {
            return start;
        }
        self.text += start.trim_end();
        self.text.push('\n');
        " ".repeat(8)
    }

    fn sentence(&mut self, sign: char, subject: &str, sentence: &str) {
        let start = self.start(sign, subject, 0);
        self.text += &wrap(&start, sentence, self.screen.width);
    }

    fn entry(&mut self, wording: &Wording<'_>, entry: &Entry) {
        let is_new = entry.action() == Action::Create;
        let changes = entry.changes.iter();
        let lines = Vec::from_iter(changes.filter_map(|it| line(wording, it, is_new)));
        let parts = lines.iter().flat_map(|(_, parts)| parts);
        let widest = parts.map(|part| width_of(part)).max();
        let needed = widest.map_or(0, |widest| self.field_width + 2 + widest);
        let mut start = self.start(sign(entry.action()), &entry.label, needed);
        let blank = " ".repeat(width_of(&start));
        if entry.status().is_some() {
            self.text += &wrap(&start, &entry.reason, self.screen.width);
            start.clone_from(&blank);
        }
        for (field, parts) in lines {
            start += &padded(&field, self.field_width);
            self.text += &wrap_parts(&start, " ", parts, self.screen.width);
            start = blank.clone();
        }
    }
}

/// What a change concerns, and the parts of its text between which a line may break.
fn line(wording: &Wording<'_>, change: &Change, is_new: bool) -> Option<(String, Vec<String>)> {
    let Words { field, from, to } = wording.of(change);
    let parts = match change {
        Change::Status { .. } => return None,
        _ if is_new => vec![to],
        Change::Join { .. } => vec![format!("joins {to}")],
        Change::Leave { .. } => vec![format!("leaves {from}")],
        _ => vec![or_none(&from).to_owned(), format!("→ {}", or_none(&to))],
    };
    let parts = parts.iter().map(|part| text::one_line(part));
    Some((text::one_line(&field), parts.collect()))
}

fn padded(cell: &str, width: usize) -> String {
    format!("{}  ", pad_str(cell, width, console::Alignment::Left, None))
}
