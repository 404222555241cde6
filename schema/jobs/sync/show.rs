//! A plan as text for a reader, and as rows for a file.

use std::collections::BTreeMap;

use console::{Color, measure_text_width as width_of, pad_str, style};
use ispring_learn::command::job::{Property, Shape, text};

use super::plan::{Action, Change, Entry, Plan, Remark};
use super::wording::{Wording, Words, or_none};
use crate::jobs::remark::number;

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
    let departments = plan
        .departments
        .iter()
        .map(move |it| new("create-department", "Department", &it.path));
    let groups = plan
        .groups
        .iter()
        .map(move |name| new("create-group", "Group", name));
    let people = plan.entries.iter().flat_map(move |entry| {
        entry.changes.iter().map(move |change| {
            let action = match (entry.action(), change) {
                (action @ Action::Create, _) | (action, Change::Status { .. }) => action,
                _ => Action::Change,
            };
            let Words { field, from, to } = wording.of(change);
            [
                action.word().to_owned(),
                entry.login.clone(),
                field,
                from,
                to,
            ]
        })
    });
    departments.chain(groups).chain(people)
}

/// What is to be done, such as `create 31` and `deactivate 6`, each with its sign.
fn counts(plan: &Plan) -> Vec<(char, String)> {
    let people = Action::ALL.map(|action| (action, plan.count(action)));
    let people = people.into_iter().filter(|(_, count)| *count > 0);
    let mut counts = Vec::from_iter(
        people.map(|(it, count)| (sign(it), format!("{} to {}", number(count), it.word()))),
    );
    counts.push((' ', format!("{} unchanged", number(plan.unchanged))));
    for (count, noun) in [
        (plan.departments.len(), "department"),
        (plan.groups.len(), "group"),
    ] {
        counts.extend((count > 0).then(|| ('+', text::counted(count, noun))));
    }
    counts
}

fn sign(action: Action) -> char {
    match action {
        Action::Create | Action::Activate => '+',
        Action::Change => '~',
        Action::Deactivate | Action::Terminate => '-',
    }
}

/// Where a plan is shown.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    pub width: Option<usize>,
    /// Whether long lists are cut, as on a terminal. That of leavers never is.
    pub is_brief: bool,
    pub has_colours: bool,
}

/// Lines of text that fit a screen.
pub struct Page {
    screen: Screen,
    /// How wide the columns of people and of fields are.
    widths: (usize, usize),
    text: String,
}

impl Page {
    pub fn new(screen: Screen) -> Self {
        Self {
            screen,
            widths: (0, 0),
            text: String::new(),
        }
    }

    pub fn into_text(self) -> String {
        self.text
    }

    pub fn paragraph(&mut self, sentence: &str) {
        self.flow("", " ", text::one_line(sentence).split(' '));
    }

    /// Adds `parts` after `start`, and goes on below the first of them when the line is full.
    pub fn flow(
        &mut self,
        start: &str,
        gap: &str,
        parts: impl IntoIterator<Item = impl AsRef<str>>,
    ) {
        let indent = width_of(start);
        let mut used = indent;
        self.text += start;
        for part in parts {
            let needed = width_of(part.as_ref());
            if used > indent
                && self
                    .screen
                    .width
                    .is_some_and(|most| used + gap.len() + needed > most)
            {
                self.text += &format!("\n{:indent$}", "");
                used = indent;
            } else if used > indent {
                self.text += gap;
                used += gap.len();
            }
            self.text += part.as_ref();
            used += needed;
        }
        self.text.push('\n');
    }

    pub fn plan(&mut self, wording: &Wording<'_>) {
        let plan = wording.plan;
        let counts = counts(plan).into_iter().map(|(sign, count)| match sign {
            ' ' => count,
            _ => format!("{} {count}", self.sign(sign)),
        });
        let counts = Vec::from_iter(counts);
        self.text.push('\n');
        self.flow("  ", "    ", counts);
        self.changes_by_field(wording);
        if !plan.is_empty() || !plan.remarks.is_empty() {
            self.text.push('\n');
        }
        self.measure(wording);
        let paths = Vec::from_iter(plan.departments.iter().map(|it| &it.path));
        self.list(&paths, 30, |page, path| page.said('+', "Department", path));
        self.list(&plan.groups, 30, |page, name| page.said('+', "Group", name));
        for entries in plan
            .entries
            .chunk_by(|one, next| one.action() == next.action())
        {
            let most = match entries[0].action() {
                Action::Create => 20,
                Action::Change => 100,
                Action::Activate | Action::Deactivate | Action::Terminate => usize::MAX,
            };
            self.list(entries, most, |page, entry| page.entry(wording, entry));
        }
        self.list(&plan.remarks, 50, |page, Remark { subject, text }| {
            page.said('!', subject, text)
        });
        if plan.kept > 0 {
            self.text.push('\n');
            let kept = number(plan.kept);
            self.paragraph(&format!(
                "Not in the file or past their end date, but kept active: {kept}. See --leavers."
            ));
        }
    }

    /// A column that has slipped shows here first, as thousands of changes to one field.
    fn changes_by_field(&mut self, wording: &Wording<'_>) {
        let known = wording
            .plan
            .entries
            .iter()
            .filter(|it| it.action() != Action::Create);
        let changes = known.flat_map(|entry| &entry.changes);
        let mut counts = BTreeMap::new();
        for change in changes.filter(|change| !matches!(change, Change::Status { .. })) {
            *counts.entry(wording.of(change).field).or_insert(0) += 1;
        }
        if counts.values().sum::<usize>() > 10 {
            let last = counts.len() - 1;
            let parts = counts.iter().enumerate().map(|(at, (field, count))| {
                format!(
                    "{} {}{}",
                    text::one_line(field),
                    number(*count),
                    if at < last { "," } else { "" }
                )
            });
            self.flow("  Changes: ", " ", parts);
        }
    }

    fn measure(&mut self, wording: &Wording<'_>) {
        let Plan {
            entries, remarks, ..
        } = wording.plan;
        let labels = entries
            .iter()
            .map(|it| &it.label)
            .chain(remarks.iter().map(|it| &it.subject));
        let fields = wording.fields.iter().map(|field| width_of(&field.label));
        let widest = |widths: &mut dyn Iterator<Item = usize>, most| {
            widths
                .filter(|width| *width <= most)
                .fold("Department".len(), usize::max)
        };
        let most = self.screen.width.map_or(40, |width| width / 3);
        self.widths = (
            widest(&mut labels.map(|it| width_of(it)), most),
            widest(&mut { fields }, 16),
        );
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
        let start = format!("  {} {}", self.sign(sign), padded(&subject, self.widths.0));
        let has_room = self
            .screen
            .width
            .is_none_or(|width| width_of(&start) + needed <= width);
        if has_room && width_of(&subject) <= self.widths.0 {
            return start;
        }
        self.text += start.trim_end();
        self.text.push('\n');
        " ".repeat(8)
    }

    fn said(&mut self, sign: char, subject: &str, sentence: &str) {
        let start = self.start(sign, subject, 0);
        self.flow(&start, " ", text::one_line(sentence).split(' '));
    }

    fn entry(&mut self, wording: &Wording<'_>, entry: &Entry) {
        let is_new = entry.action() == Action::Create;
        let lines = Vec::from_iter(
            entry
                .changes
                .iter()
                .filter_map(|it| line(wording, it, is_new)),
        );
        let widest = lines
            .iter()
            .flat_map(|(_, parts)| parts)
            .map(|part| width_of(part))
            .max();
        let needed = widest.map_or(0, |widest| self.widths.1 + 2 + widest);
        let mut start = self.start(sign(entry.action()), &entry.label, needed);
        let blank = " ".repeat(width_of(&start));
        if entry.status().is_some() {
            self.flow(&start, " ", text::one_line(&entry.reason).split(' '));
            start.clone_from(&blank);
        }
        for (field, parts) in lines {
            self.flow(&(start + &padded(&field, self.widths.1)), " ", parts);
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
    Some((
        text::one_line(&field),
        parts.iter().map(|part| text::one_line(part)).collect(),
    ))
}

fn padded(cell: &str, width: usize) -> String {
    format!("{}  ", pad_str(cell, width, console::Alignment::Left, None))
}
