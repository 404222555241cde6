//! The options that every command has.

use std::path::PathBuf;

use super::sheet::SheetOptions;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Table,
    Json,
    JsonLines,
    Csv,
    Xlsx,
    /// A web page, which only a job can write.
    Html,
    /// The body as the server sent it.
    Raw,
}

impl Format {
    /// Each with its name for `--output`.
    pub const ALL: [(&str, Self); 7] = [
        ("table", Self::Table),
        ("json", Self::Json),
        ("jsonl", Self::JsonLines),
        ("csv", Self::Csv),
        ("xlsx", Self::Xlsx),
        ("html", Self::Html),
        ("raw", Self::Raw),
    ];
}

/// The values of the flags in `args::common`. One that the command lacks has its default.
#[derive(Clone, Default)]
pub struct Options {
    pub format: Option<Format>,
    pub out: Option<PathBuf>,
    pub columns: Vec<String>,
    pub names: bool,
    pub shows_secrets: bool,
    pub max_items: Option<usize>,
    pub body: Option<PathBuf>,
    pub rows: Option<PathBuf>,
    pub sheet: SheetOptions,
    pub ignored_columns: Vec<String>,
    pub clears_empty: bool,
    pub journal: Option<PathBuf>,
    pub is_resumed: bool,
    pub parallel: Option<usize>,
    pub is_dry_run: bool,
    pub is_confirmed: bool,
    pub is_strict: bool,
    pub has_json_errors: bool,
}
