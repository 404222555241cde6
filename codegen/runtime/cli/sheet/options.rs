//! The flags that say how a sheet is to be read.

use clap::{Arg, ArgMatches, Args, ValueEnum};
use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

#[derive(Args, Clone, Debug, Default)]
#[group(skip)]
pub struct SheetOptions {
    /// The sheet of the workbook to read
    #[arg(long, value_name = "NAME", hide_short_help = true)]
    pub sheet: Option<String>,

    /// The encoding of a file that is not Unicode, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding, hide_short_help = true)]
    pub encoding: Option<&'static Encoding>,

    /// Whether to read or skip the rows that a workbook hides, as a filter does
    #[arg(
        id = "hidden-rows",
        long,
        value_name = "CHOICE",
        ignore_case = true,
        hide_short_help = true
    )]
    pub hidden_rows: Option<HiddenRows>,

    /// Whether a date such as 03/04/2026 has the day first (dmy) or the month (mdy)
    #[arg(
        id = "date-order",
        long,
        value_name = "ORDER",
        ignore_case = true,
        hide_short_help = true
    )]
    pub date_order: Option<DateOrder>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum HiddenRows {
    Read,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DateOrder {
    Dmy,
    Mdy,
}

/// What the rows are read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Hidden rows are read with a warning, unless `--hidden-rows` is given.
    Ordinary,
    /// Hidden rows are refused, unless `--hidden-rows` is given.
    Destructive,
}

impl SheetOptions {
    /// The flags one by one, for a command that must leave out those whose names are taken.
    pub fn args() -> Vec<Arg> {
        let command = Self::augment_args(clap::Command::new(""));
        command.get_arguments().cloned().collect()
    }

    /// The values of those of [`args`](Self::args) that the command has.
    pub fn of(matches: &ArgMatches) -> Self {
        fn one<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Option<T> {
            matches.try_get_one(id).ok().flatten().cloned()
        }
        Self {
            sheet: one(matches, "sheet"),
            encoding: one(matches, "encoding"),
            hidden_rows: one(matches, "hidden-rows"),
            date_order: one(matches, "date-order"),
        }
    }
}

/// The encoding that `--encoding` names.
pub fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let standard = label
        .replace("latin-", "latin")
        .replace("cp932", "shift_jis");
    Encoding::for_label_no_replacement(label.as_bytes())
        .or_else(|| Encoding::for_label_no_replacement(standard.as_bytes()))
        .ok_or("give a name such as windows-1252, windows-1251, macintosh, shift_jis or utf-16")
}
