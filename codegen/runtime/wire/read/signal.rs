//! Tells a new property from a report of failure, among names that the schema does not know.
//!
//! Many servers fail with status 200 and an empty result, as in `{"users": [], "error": "busy"}`.
//! Others add `"totalCount": 0` one day. The first must not read as "no users", and the second must
//! not break a client. Only the name and its value can tell them apart.

use super::super::super::warning::ValueKind;
use super::input::Found;

/// What an unknown name says about the response, from least to most alarming.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Signal {
    /// Nothing, a count, a flag, an ID or a word of success.
    Harmless,
    /// Text or structure that may be a message, or the result under another name.
    Unexplained,
    /// It names a failure.
    Failure,
}

/// Words of a name that make any value a failure, except one that says "no".
const FAILURE_WORDS: &[&str] = &[
    "err",
    "errcode",
    "errmsg",
    "errno",
    "exception",
    "fail",
    "failed",
    "failure",
    "failures",
    "fatal",
    "fault",
    "faultcode",
    "faultstring",
];

/// Words of a name whose value says how the call went.
const OUTCOME_WORDS: &[&str] = &[
    "code",
    "maintenance",
    "message",
    "msg",
    "rc",
    "reason",
    "result",
    "retry",
    "stat",
    "state",
    "status",
    "statuscode",
    "timeout",
];

/// Last words of names that describe a response, whatever they hold.
const BOOKKEEPING_WORDS: &[&str] = &[
    "class",
    "count",
    "etag",
    "href",
    "id",
    "kind",
    "lang",
    "links",
    "locale",
    "meta",
    "metadata",
    "order",
    "page",
    "pagination",
    "paging",
    "requestid",
    "self",
    "sort",
    "time",
    "timestamp",
    "total",
    "type",
    "url",
    "version",
];

const SUCCESS_WORDS: &[&str] = &["ok", "success", "successful", "succeeded"];

impl Signal {
    pub(super) fn of(name: &str, found: Found<'_>) -> Self {
        let kind = found.kind();
        let value = match found {
            Found::Text(text) => text.trim_ascii().to_ascii_lowercase(),
            Found::Structure => String::new(),
        };
        let value = value.as_str();
        let words = words(name);
        let words: Vec<&str> = words.split_ascii_whitespace().collect();
        let has = |list: &[&str]| words.iter().any(|word| list.contains(word));
        let is_failure = |word: &&str| word.starts_with("error") || FAILURE_WORDS.contains(word);
        let says_no = matches!(value, "false" | "0" | "no" | "none");
        let says_success = SUCCESS_WORDS.contains(&value) || value == "200";

        if kind == ValueKind::Empty || says_success {
            Self::Harmless
        } else if words.iter().any(is_failure) {
            if says_no {
                Self::Harmless
            } else {
                Self::Failure
            }
        } else if is_failure(&value) || (has(SUCCESS_WORDS) && says_no) {
            Self::Failure
        } else if words
            .last()
            .is_some_and(|last| BOOKKEEPING_WORDS.contains(last))
        {
            Self::Harmless
        } else if has(OUTCOME_WORDS) && value != "0" {
            let is_true_status = value == "true" && has(&["result", "status"]);
            if is_true_status {
                Self::Harmless
            } else {
                Self::Unexplained
            }
        } else if matches!(kind, ValueKind::Text | ValueKind::Structure) {
            Self::Unexplained
        } else {
            Self::Harmless
        }
    }
}

/// Whether a root with this name is an error document, whatever it holds.
pub(super) fn is_error_root(name: &str) -> bool {
    let names = ["error", "errorresponse", "exception", "failure", "fault"];
    names.contains(&words(name).replace(' ', "").as_str())
}

/// A name in lower case, with spaces between its words: `errorCode` gives `error code`.
fn words(name: &str) -> String {
    let (mut words, mut after_lower) = (String::new(), false);
    for character in name.chars() {
        if !character.is_alphanumeric() || (after_lower && character.is_uppercase()) {
            words.push(' ');
        }
        if character.is_alphanumeric() {
            words.push(character.to_ascii_lowercase());
        }
        after_lower = character.is_lowercase();
    }
    words
}
