//! The words by which servers say how a call went, for use where the schema is silent.
//!
//! Many servers fail with status 200 and an empty result, as in `{"users": [], "error": "busy"}`.
//! Others add `"totalCount": 0` one day, and a record may have `"failedLogins": 3`. Only the name
//! and its value can tell these apart.

use super::input::Found;
use crate::runtime::warning::ValueKind;

/// Words that name a failure, beside those that begin with `error`.
#[rustfmt::skip]
const FAILURE_WORDS: &[&str] = &[
    "err", "errcode", "errmsg", "errno", "exception", "exceptions", "fail", "failed", "failure",
    "failures", "fatal", "fault", "faultcode", "faultstring",
];

const SUCCESS_WORDS: &[&str] = &["ok", "success", "successful", "succeeded"];

/// Values that confirm a write, but do not show that an empty result is complete.
const RECEIPT_WORDS: &[&str] = &["accepted", "created", "done", "true", "yes"];

/// Words of a name whose value says how the call went.
#[rustfmt::skip]
const OUTCOME_WORDS: &[&str] = &[
    "code", "maintenance", "message", "msg", "rc", "reason", "result", "retry", "returncode", "stat",
    "state", "status", "statuscode", "timeout",
];

/// Words that do not make a name be about anything but the call, as in `hasErrors` or `errorText`.
#[rustfmt::skip]
const FILLER_WORDS: &[&str] = &[
    "api", "call", "description", "detail", "details", "has", "info", "is", "key", "list",
    "messages", "no", "number", "operation", "outcome", "reply", "request", "response", "return",
    "string", "text", "was",
];

/// Last words of names that describe a response, whatever they hold.
#[rustfmt::skip]
const BOOKKEEPING_WORDS: &[&str] = &[
    "class", "count", "etag", "href", "id", "kind", "lang", "links", "locale", "meta", "metadata",
    "order", "page", "pagination", "paging", "requestid", "self", "sort", "time", "timestamp",
    "total", "type", "url", "version",
];

/// Elements that begin a web page, or the fragment of one that a proxy or a script prints.
const PAGE_ROOTS: &[&str] = &[
    "head", "body", "title", "meta", "script", "h1", "h2", "div", "center", "p", "pre", "br",
];

/// What an unknown name says about an empty result beside it, from least to most alarming.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Signal {
    /// Nothing, a count, a flag, an ID or a word of success.
    Harmless,
    /// Text or structure that may be a message, or the result under another name.
    Unexplained,
    /// It names a failure.
    Failure,
}

impl Signal {
    pub(super) fn of(name: &str, found: Found<'_>) -> Self {
        let (name, value) = (Name::new(name), FoundValue::new(found));
        if value.kind == ValueKind::Empty || value.says_success() {
            Self::Harmless
        } else if name.has_failure_word() {
            if value.says_no() {
                Self::Harmless
            } else {
                Self::Failure
            }
        } else if is_failure_word(&value.text) || (name.has(SUCCESS_WORDS) && value.says_no()) {
            Self::Failure
        } else if name.ends_with(BOOKKEEPING_WORDS) {
            Self::Harmless
        } else if name.has(OUTCOME_WORDS) && value.text != "0" {
            if value.text == "true" && name.has(&["result", "status"]) {
                Self::Harmless
            } else {
                Self::Unexplained
            }
        } else if matches!(value.kind, ValueKind::Text | ValueKind::Structure) {
            Self::Unexplained
        } else {
            Self::Harmless
        }
    }
}

/// What one member of a body says about the call.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Claim {
    /// `success: true`, `done: true`, `status: OK`, `code: 201`
    Succeeded,
    /// `errors: []`, `errorCode: 0`
    Nothing,
    /// `message: Locked`, `requestId: a1`. It is about the call, but could mean anything.
    Remark,
    /// `login: kate`, `locked: true`. It is about something other than the call.
    Data,
    /// `failedLogins: 3`. It is data, but of something that failed.
    FailedPart,
    /// `status: failed`, `failed: true`, `code: 500`. A record could say that of itself.
    FailedState,
    /// `errorMessage: Locked`, `success: false`
    Failed,
}

impl Claim {
    pub(crate) fn of(name: &str, found: Found<'_>) -> Self {
        let (name, value) = (Name::new(name), FoundValue::new(found));
        if name.is_about_the_call() {
            return Self::about_the_call(&name, &value);
        }
        if value.text == "true" && is_confirmation(&name.0) {
            return Self::Succeeded;
        }
        let is_negative = value.kind == ValueKind::Empty || value.says_no();
        let is_record_id =
            name.ends_with(&["id"]) && !name.has(&["correlation", "request", "trace"]);
        if (name.has_failure_word() && !is_negative) || FAILURE_WORDS.contains(&&*value.text) {
            Self::FailedPart
        } else if name.ends_with(BOOKKEEPING_WORDS) && !is_record_id {
            Self::Remark
        } else {
            Self::Data
        }
    }

    fn about_the_call(name: &Name, value: &FoundValue) -> Self {
        let number = value.text.parse::<u16>().ok();
        let is_code = name.has(&["code", "status", "statuscode"]);
        if value.kind == ValueKind::Empty {
            Self::Nothing
        } else if name.has_failure_word() {
            match (value.says_no() || value.says_success(), name.0.as_str()) {
                (true, "error" | "errors") => Self::Succeeded,
                (true, _) => Self::Nothing,
                (false, _) if name.has(&["fail", "failed"]) => Self::FailedState,
                (false, _) => Self::Failed,
            }
        } else if name.has(SUCCESS_WORDS) && value.says_no() {
            Self::Failed
        } else if is_failure_word(&value.text) || (is_code && matches!(number, Some(400..=599))) {
            Self::FailedState
        } else if is_confirmation(&value.text)
            || (is_code && matches!(number, Some(200..=299)))
            || (name.has(SUCCESS_WORDS) && number == Some(1))
        {
            Self::Succeeded
        } else if number == Some(0) {
            // Zero is also the code of an exception that was given none.
            Self::Nothing
        } else {
            Self::Remark
        }
    }
}

/// Whether a name such as `status` or `errorMessage` is about the call, and not about a record.
pub(crate) fn is_about_the_call(name: &str) -> bool {
    Name::new(name).is_about_the_call()
}

/// Whether a text is one word such as `OK` or `Done.`
pub(crate) fn is_confirmation(text: &str) -> bool {
    let word = text.trim_matches(|c: char| !c.is_alphanumeric());
    let word = word.to_ascii_lowercase();
    SUCCESS_WORDS.contains(&&*word) || RECEIPT_WORDS.contains(&&*word)
}

/// Whether a document that begins with this element is probably HTML.
pub(crate) fn is_page_root(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    // `Body` and `Title` are ordinary names in XML APIs, and no one writes HTML that way.
    let is_one_case = name == lower || name == name.to_ascii_uppercase();
    lower == "html" || (is_one_case && PAGE_ROOTS.contains(&lower.as_str()))
}

/// Whether a root with this name is an error document, whatever it holds.
pub(crate) fn is_error_root(name: &str) -> bool {
    let names = ["error", "errorresponse", "exception", "failure", "fault"];
    names.contains(&Name::new(name).0.replace(' ', "").as_str())
}

/// Whether a root such as `LockedException` or `errors` may be an error document.
pub(crate) fn sounds_like_error_root(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    let endings = [
        "error",
        "errors",
        "errorresponse",
        "exception",
        "fault",
        "problem",
    ];
    is_error_root(name)
        || (endings.iter().any(|word| lower.ends_with(word)) && !lower.ends_with("default"))
}

/// Whether a root such as `response` or `DeleteUserResult` holds a response, and not a record.
pub(crate) fn is_response_root(name: &str) -> bool {
    let name = Name::new(name);
    name.is_about_the_call() || name.ends_with(&["reply", "response", "result"])
}

fn is_failure_word(word: &str) -> bool {
    word.starts_with("error") || FAILURE_WORDS.contains(&word)
}

/// A name in lower case, with spaces between its words: `errorCode` gives `error code`.
struct Name(String);

impl Name {
    fn new(name: &str) -> Self {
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
        Self(words)
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.0.split_ascii_whitespace()
    }

    fn has(&self, list: &[&str]) -> bool {
        self.words().any(|word| list.contains(&word))
    }

    fn ends_with(&self, list: &[&str]) -> bool {
        self.words().last().is_some_and(|word| list.contains(&word))
    }

    fn has_failure_word(&self) -> bool {
        self.words().any(is_failure_word)
    }

    fn is_about_the_call(&self) -> bool {
        let is_telling = |word: &str| {
            is_failure_word(word) || SUCCESS_WORDS.contains(&word) || OUTCOME_WORDS.contains(&word)
        };
        let mut words = self.words().filter(|word| !FILLER_WORDS.contains(word));
        let is_container = self.has(&["outcome", "reply", "response", "return", "text"]);
        (is_container || self.words().any(is_telling)) && words.all(is_telling)
    }
}

/// What a name holds, with any text trimmed and in lower case.
struct FoundValue {
    kind: ValueKind,
    text: String,
}

impl FoundValue {
    fn new(found: Found<'_>) -> Self {
        let text = match found {
            Found::Text(text) => text.trim_ascii().to_ascii_lowercase(),
            Found::Structure => String::new(),
        };
        let kind = found.kind();
        Self { kind, text }
    }

    fn says_no(&self) -> bool {
        matches!(&*self.text, "false" | "0" | "no" | "none")
    }

    fn says_success(&self) -> bool {
        SUCCESS_WORDS.contains(&&*self.text) || self.text == "200"
    }
}
