//! The flags that shape a sync, and the TOML file that keeps them from night to night.
//!
//! The file is read by turning each key into its flag, so the two accept exactly the same values.

use std::fmt;
use std::str::FromStr;

use clap::{Args, FromArgMatches, ValueEnum};
use ispring_learn::command::job::{SheetOptions, text};
use ispring_learn::models::UserStatusV2;
use toml::{Table, Value};

/// What `--leavers` does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Leavers {
    #[default]
    Keep,
    Deactivate,
    Terminate,
}

impl Leavers {
    pub fn status(self) -> Option<UserStatusV2> {
        match self {
            Self::Keep => None,
            Self::Deactivate => Some(UserStatusV2::Inactive),
            Self::Terminate => Some(UserStatusV2::EmploymentEnded),
        }
    }
}

/// The most people that a guard lets through.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Limit {
    People(usize),
    Percent(f64),
}

impl Limit {
    pub fn of(self, scope: usize) -> usize {
        match self {
            Self::People(count) => count,
            Self::Percent(share) => (scope as f64 * share / 100.0) as usize,
        }
    }
}

impl FromStr for Limit {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let limit = match typed.trim().strip_suffix('%') {
            Some(share) => (share.trim().parse().ok())
                .filter(|share| (0.0..=100.0).contains(share))
                .map(Self::Percent),
            None => typed.trim().parse().ok().map(Self::People),
        };
        limit.ok_or("give a number of people such as 25, or a share such as 5%")
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::People(count) => write!(f, "{count}"),
            Self::Percent(share) => write!(f, "{share}%"),
        }
    }
}

/// What the file says and what it means, as in `Reports to=supervisor`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mapping {
    pub from: String,
    pub to: String,
}

impl FromStr for Mapping {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let (from, to) = typed.rsplit_once('=').unwrap_or_default();
        let (from, to) = (from.trim().to_owned(), to.trim().to_owned());
        if from.is_empty() || to.is_empty() {
            return Err("give what the file says, then `=`, then what it means");
        }
        Ok(Self { from, to })
    }
}

impl fmt::Display for Mapping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.from, self.to)
    }
}

const GUARDS: &str = "Guards, which stop a run past a number of people or a share such as 5%";

#[derive(Args, Clone, Default)]
pub struct Settings {
    /// Tells people apart; by default login, else email
    #[arg(long, value_name = "HEADER", help_heading = "Columns")]
    pub key: Option<String>,
    /// Feed a profile field, or department, supervisor, groups, status, start-date or end-date
    #[arg(long, value_name = "HEADER=TARGET", help_heading = "Columns")]
    pub map: Vec<Mapping>,
    /// Read a word as active, inactive or terminated
    #[arg(long, value_name = "FROM=TO", help_heading = "Columns")]
    pub map_status: Vec<Mapping>,
    /// Leave out these columns
    #[arg(long, value_name = "NAMES", help_heading = "Columns")]
    #[arg(value_delimiter = ',')]
    pub ignore_columns: Vec<String>,
    /// Have an empty cell clear the value
    #[arg(long, help_heading = "Columns")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    #[arg(value_name = "false", hide_possible_values = true)]
    pub clear_empty: Option<bool>,

    /// keep (the default), deactivate or terminate
    #[arg(long, value_name = "ACTION", help_heading = "People")]
    #[arg(ignore_case = true, hide_possible_values = true)]
    pub leavers: Option<Leavers>,
    /// Never change this person's status
    #[arg(long, value_name = "PERSON", help_heading = "People")]
    pub except: Vec<String>,
    /// Find leavers only here and below
    #[arg(long, value_name = "NAME", help_heading = "People")]
    pub department: Vec<String>,
    /// Email new people their sign-in details
    #[arg(long, help_heading = "People")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    #[arg(value_name = "false", hide_possible_values = true)]
    pub invite: Option<bool>,
    /// The text of that email
    #[arg(long, value_name = "TEXT", help_heading = "People")]
    pub invitation_message: Option<String>,

    /// Of leavers; by default 10%, at least 3
    #[arg(long, value_name = "LIMIT", help_heading = GUARDS)]
    pub max_leavers: Option<Limit>,
    /// Of people renamed or moved; 20%, at least 10
    #[arg(long, value_name = "LIMIT", help_heading = GUARDS)]
    pub max_changes: Option<Limit>,
    /// Go on with the other rows, and exit with 1
    #[arg(long, help_heading = GUARDS)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    #[arg(value_name = "false", hide_possible_values = true)]
    pub skip_faulty_rows: Option<bool>,

    /// Make this many calls at a time. By default 4
    #[arg(long, value_name = "CALLS", value_parser = clap::value_parser!(u8).range(1..=64))]
    pub parallel: Option<u8>,
    #[command(flatten)]
    pub sheet: SheetOptions,
}

impl Settings {
    /// The error names the key or the line, and leaves the file's name to the caller.
    pub fn from_toml(content: &str) -> Result<Self, String> {
        let content = content.trim_start_matches('\u{feff}');
        let table: Table = content.parse().map_err(|error| not_toml(content, &error))?;
        if table.is_empty() {
            return Err("it has no settings; --save-settings writes them".to_owned());
        }
        let mut command = Self::augment_args(clap::Command::new("sync").no_binary_name(true));
        let longs = command.get_arguments().filter_map(clap::Arg::get_long);
        let keys: Vec<String> = longs.map(str::to_owned).collect();
        let mut parse = |flags: &[String]| {
            let matches = command.try_get_matches_from_mut(flags);
            let settings = matches.and_then(|matches| Self::from_arg_matches(&matches));
            settings.map_err(|error| without_usage(&error))
        };
        let mut flags = Vec::new();
        for (key, value) in &table {
            if !keys.contains(key) {
                return Err(unknown_key(key, &keys));
            }
            let own = Vec::from_iter(typed(value).iter().map(|value| format!("--{key}={value}")));
            parse(&own).map_err(|cause| format!("the key `{key}`: {cause}"))?;
            flags.extend(own);
        }
        parse(&flags)
    }

    pub fn to_toml(&self) -> String {
        fn one(value: Option<impl ToString>) -> Option<Value> {
            value.map(|value| value.to_string().into())
        }
        fn many(values: &[impl ToString]) -> Option<Value> {
            let values = Vec::from_iter(values.iter().map(ToString::to_string));
            (!values.is_empty()).then(|| values.into())
        }
        fn word(value: Option<impl ValueEnum>) -> Option<Value> {
            Some(value?.to_possible_value()?.get_name().into())
        }
        let keys = [
            ("key", one(self.key.as_ref())),
            ("map", many(&self.map)),
            ("map-status", many(&self.map_status)),
            ("ignore-columns", many(&self.ignore_columns)),
            ("clear-empty", self.clear_empty.map(Value::from)),
            ("leavers", word(self.leavers)),
            ("except", many(&self.except)),
            ("department", many(&self.department)),
            ("invite", self.invite.map(Value::from)),
            ("invitation-message", one(self.invitation_message.as_ref())),
            ("max-leavers", one(self.max_leavers)),
            ("max-changes", one(self.max_changes)),
            ("skip-faulty-rows", self.skip_faulty_rows.map(Value::from)),
            ("parallel", self.parallel.map(Value::from)),
            ("sheet", one(self.sheet.sheet.as_ref())),
            ("encoding", one(self.sheet.encoding.map(|it| it.name()))),
            ("hidden-rows", word(self.sheet.hidden_rows)),
            ("date-order", word(self.sheet.date_order)),
        ];
        let lines = keys.into_iter().filter_map(|(key, value)| {
            Some(match value? {
                Value::Array(items) if items.len() > 1 => {
                    let items = String::from_iter(items.iter().map(|it| format!("    {it},\n")));
                    format!("{key} = [\n{items}]\n")
                }
                value => format!("{key} = {value}\n"),
            })
        });
        let heading = "# For `ispring sync FILE --settings THIS-FILE`. Each key is a flag.\n";
        heading.to_owned() + &String::from_iter(lines)
    }

    /// These settings, with `saved` where they are silent. One more `--except` or `--map` on the
    /// command line must not drop the saved ones, so those lists are joined.
    pub fn over(self, saved: Self) -> Self {
        let same = |left: &str, right: &str| text::folded(left) == text::folded(right);
        let is_overruled = |old: &Mapping| {
            let replaces = |new: &Mapping| same(&new.from, &old.from) || same(&new.to, &old.to);
            let is_ignored = |header: &String| text::key(header) == text::key(&old.from);
            self.map.iter().any(replaces) || self.ignore_columns.iter().any(is_ignored)
        };
        let kept = Vec::from_iter(saved.map.into_iter().filter(|old| !is_overruled(old)));
        let is_reworded =
            |old: &Mapping| self.map_status.iter().any(|it| same(&it.from, &old.from));
        let words = Vec::from_iter(saved.map_status.into_iter().filter(|old| !is_reworded(old)));
        let joined = |mut old: Vec<String>, new: Vec<String>| {
            old.retain(|each| !new.contains(each));
            [old, new].concat()
        };
        Self {
            key: self.key.or(saved.key),
            map: [kept, self.map].concat(),
            map_status: [words, self.map_status].concat(),
            ignore_columns: joined(saved.ignore_columns, self.ignore_columns),
            clear_empty: self.clear_empty.or(saved.clear_empty),
            leavers: self.leavers.or(saved.leavers),
            except: joined(saved.except, self.except),
            department: if self.department.is_empty() {
                saved.department
            } else {
                self.department
            },
            invite: self.invite.or(saved.invite),
            invitation_message: self.invitation_message.or(saved.invitation_message),
            max_leavers: self.max_leavers.or(saved.max_leavers),
            max_changes: self.max_changes.or(saved.max_changes),
            skip_faulty_rows: self.skip_faulty_rows.or(saved.skip_faulty_rows),
            parallel: self.parallel.or(saved.parallel),
            sheet: SheetOptions {
                sheet: self.sheet.sheet.or(saved.sheet.sheet),
                encoding: self.sheet.encoding.or(saved.sheet.encoding),
                hidden_rows: self.sheet.hidden_rows.or(saved.sheet.hidden_rows),
                date_order: self.sheet.date_order.or(saved.sheet.date_order),
            },
        }
    }

    /// The text to invite new people with, if they are to be invited.
    pub fn invitation(&self) -> Option<&str> {
        let message = self.invitation_message.as_deref();
        let message = message.unwrap_or("An account has been created for you. Please sign in.");
        (self.invite == Some(true)).then_some(message)
    }
}

/// A value as it would be typed after its flag, once for each time that the flag would be given.
fn typed(value: &Value) -> Vec<String> {
    match value {
        Value::String(text) => vec![text.clone()],
        Value::Array(items) => items.iter().flat_map(typed).collect(),
        Value::Table(pairs) => {
            let pair = |(from, to)| typed(to).into_iter().map(move |to| format!("{from}={to}"));
            pairs.iter().flat_map(pair).collect()
        }
        other => vec![other.to_string()],
    }
}

fn not_toml(content: &str, error: &toml::de::Error) -> String {
    let start = error.span().map_or(0, |span| span.start);
    let number = content
        .bytes()
        .take(start)
        .filter(|byte| *byte == b'\n')
        .count();
    let line = content.lines().nth(number).unwrap_or_default();
    let key = line.split_once('=').map(|(key, _)| key.trim());
    let key = key.map(|key| format!(", at the key {}", text::quoted(key)));
    format!(
        "line {}{}: {}",
        number + 1,
        key.unwrap_or_default(),
        error.message()
    )
}

fn unknown_key(key: &str, keys: &[String]) -> String {
    let advice = match text::nearest(key, keys.iter().map(String::as_str)) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the keys are {}", keys.join(", ")),
    };
    format!("the key {} is not a setting; {advice}", text::quoted(key))
}

fn without_usage(error: &clap::Error) -> String {
    let message = error.to_string();
    let cause = message.split("\n\n").next().unwrap_or_default();
    Vec::from_iter(cause.trim_start_matches("error: ").split_whitespace()).join(" ")
}
