//! `--split-by`: a file for each supervisor or department.
//!
//! Invariant: each person is in exactly one file, and every file is directly in the folder.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use ispring_learn::command::job::{Context, Failure, Format, Outcome, text};
use ispring_learn::uuid::Uuid;

use super::document::{self, Document, Layout, Target};
use super::rows::{Part, UNKNOWN_SUPERVISOR};
use crate::jobs::account::Person;
use crate::jobs::audience::Audience;

/// In bytes, which leaves room for a number and an extension on any file system.
const LONGEST_NAME: usize = 120;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum SplitBy {
    Supervisor,
    Department,
}

/// Where a report about many people goes.
pub enum Delivery {
    Whole(Target),
    Split(Folder),
}

pub struct Folder {
    path: PathBuf,
    by: SplitBy,
    format: Format,
    layout: &'static Layout,
}

impl Delivery {
    /// Checks the options before anything is read.
    pub fn plan(cx: &Context<'_>, layout: &'static Layout, by: Option<SplitBy>) -> Outcome<Self> {
        let Some(by) = by else {
            return Target::of_options(cx, layout).map(Self::Whole);
        };
        let path = cx.options.out.clone().ok_or_else(|| {
            Failure::usage("--split-by writes several files; name their folder with --out FOLDER")
        })?;
        let is_like_a_file = path.extension().is_some_and(|given| {
            Format::ALL
                .iter()
                .any(|(name, _)| given.eq_ignore_ascii_case(name))
        });
        if !path.is_dir() && (path.exists() || is_like_a_file) {
            return Err(Failure::usage(format!(
                "--out: with --split-by it names a folder, and not a file such as {}; choose the format with --output",
                path.display()
            )));
        }
        let format = cx.options.format.unwrap_or(Format::Xlsx);
        Target::new(cx, layout, format, None)?;
        Ok(Self::Split(Folder {
            path,
            by,
            format,
            layout,
        }))
    }

    pub fn deliver<'a>(
        self,
        cx: &Context<'_>,
        audience: &'a Audience,
        whole: Part<'a>,
        document: impl Fn(Part<'a>) -> Document<'a>,
    ) -> Outcome {
        match self {
            Self::Whole(target) => target.deliver(cx, document(whole)),
            Self::Split(folder) => {
                let parts = parts(audience, &whole.people, folder.by);
                let remarks = document(whole).remarks;
                document::with_remarks(cx, &remarks, || folder.write(cx, parts, &document))
            }
        }
    }
}

impl Folder {
    /// Every file is checked before the first is replaced, since Excel may have one of them open.
    fn write<'a>(
        &self,
        cx: &Context<'_>,
        parts: Vec<Part<'a>>,
        document: &impl Fn(Part<'a>) -> Document<'a>,
    ) -> Outcome {
        let folder = self.path.display();
        fs::create_dir_all(&self.path)
            .map_err(|error| Failure::usage(format!("--out: cannot create {folder}: {error}")))?;
        let names = parts
            .iter()
            .filter_map(|part| part.label.as_ref())
            .map(|(_, name)| &**name);
        let names = file_names(names, extension(self.format));
        let targets = names
            .iter()
            .map(|name| self.target(cx, &self.path.join(name)));
        let targets = targets.collect::<Outcome<Vec<_>>>()?;
        let progress = cx.terminal.progress("files", Some(targets.len()));
        for (target, part) in targets.iter().zip(parts) {
            target.write(cx, document(part))?;
            progress.advance(1);
        }
        cx.terminal.note(&format!(
            "Wrote {} into {folder}.",
            text::counted(names.len(), "file")
        ));
        self.point_out_others(cx, &names);
        Ok(())
    }

    fn target(&self, cx: &Context<'_>, path: &Path) -> Outcome<Target> {
        if path.is_symlink() {
            let path = path.display();
            return Err(Failure::usage(format!(
                "--out: {path} is a link; remove it first"
            )));
        }
        Target::new(cx, self.layout, self.format, Some(path))
    }

    /// Last week's file for a supervisor who has left would pass for one of this week's.
    fn point_out_others(&self, cx: &Context<'_>, written: &[String]) {
        let written: HashSet<_> = written.iter().map(|name| text::folded(name)).collect();
        let entries = fs::read_dir(&self.path).into_iter().flatten().flatten();
        let names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
        let ending = format!(".{}", extension(self.format));
        let others =
            names.filter(|name| name.ends_with(&ending) && !written.contains(&text::folded(name)));
        let others = Vec::from_iter(others);
        if let Some(first) = others.iter().min() {
            cx.terminal.note(&format!(
                "note: the folder also has {} that this run did not write, such as {}",
                text::counted(others.len(), "file"),
                text::quoted(first)
            ));
        }
    }
}

fn extension(format: Format) -> &'static str {
    let named = Format::ALL
        .iter()
        .find(|(_, each)| *each == format && format != Format::Table);
    named.map_or("txt", |(name, _)| name)
}

/// The people by supervisor or department. Supervisors who share a name get their logins too.
pub fn parts<'a>(audience: &'a Audience, people: &[&'a Person], by: SplitBy) -> Vec<Part<'a>> {
    let account = &audience.account;
    let mut groups: BTreeMap<Option<Uuid>, Vec<&Person>> = BTreeMap::new();
    for person in people {
        let department = account.departments.get(person.department);
        let key = match by {
            SplitBy::Supervisor => account.supervisor(person).map(Uuid::from),
            SplitBy::Department => department.map(|own| own.id.into()),
        };
        groups.entry(key).or_default().push(person);
    }
    let supervisor = |key: Uuid| account.people.get(key.into());
    let mut namesakes: HashMap<String, usize> = HashMap::new();
    for known in groups.keys().filter_map(|key| supervisor((*key)?)) {
        *namesakes.entry(text::folded(&known.name())).or_default() += 1;
    }
    let name = |key: Option<Uuid>| match key.map(supervisor) {
        None => "(no supervisor)".to_owned(),
        Some(None) => UNKNOWN_SUPERVISOR.to_owned(),
        Some(Some(known)) if namesakes.get(&text::folded(&known.name())) == Some(&1) => {
            known.name()
        }
        Some(Some(known)) => format!("{} ({})", known.name(), known.login()),
    };
    let part = |(key, people): (_, Vec<&'a Person>)| Part {
        label: Some(match by {
            SplitBy::Supervisor => ("Supervisor", name(key)),
            SplitBy::Department => ("Department", audience.department_of(people[0])),
        }),
        people,
    };
    groups.into_iter().map(part).collect()
}

/// A name for each that Windows can hold, and that differs from the others in more than case.
pub fn file_names<'n>(names: impl Iterator<Item = &'n str>, extension: &str) -> Vec<String> {
    let mut taken = HashSet::new();
    let distinct = |name| {
        let stem = file_stem(name);
        let (mut candidate, mut number) = (stem.clone(), 1);
        while !taken.insert(text::folded(&candidate.to_uppercase())) {
            number += 1;
            candidate = format!("{stem} ({number})");
        }
        format!("{candidate}.{extension}")
    };
    names.map(distinct).collect()
}

/// A name without what a file name cannot hold.
fn file_stem(name: &str) -> String {
    let mut stem = String::new();
    for letter in name.replace('/', " - ").chars() {
        let is_unsafe = "\\:*?\"<>|".contains(letter)
            || letter.is_control()
            || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        stem.push(if is_unsafe { '_' } else { letter });
        if stem.len() >= LONGEST_NAME {
            break;
        }
    }
    // A leading dot hides a file, and a leading dash makes its name an option.
    let stem = stem.trim_matches(|letter: char| letter.is_whitespace() || ".-".contains(letter));
    if stem.is_empty() || is_device(stem) {
        format!("_{stem}")
    } else {
        stem.to_owned()
    }
}

/// Windows opens a device for these, whatever follows the first dot.
fn is_device(stem: &str) -> bool {
    let first = stem
        .split('.')
        .next()
        .unwrap_or_default()
        .trim_end()
        .to_uppercase();
    let port = first.strip_prefix("COM").or(first.strip_prefix("LPT"));
    let is_port =
        port.is_some_and(|rest| rest.chars().count() == 1 && rest.chars().all(char::is_numeric));
    is_port || ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&&*first)
}
