//! The tables of this generator's extensions and of the keys of `x-client`. An entry here makes a
//! name known, and has its place and its form checked. The pass that needs its value reads it.

use super::read::{has_any, known_keys};
use crate::load::Node;

pub(super) struct Extension {
    pub name: &'static str,
    place: AllowedOn,
    form: Form,
    pub misuse: Misuse,
}

/// The severity with which a wrong use of an extension is reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Misuse {
    Warning,
    /// For a name that existing documents may use for another purpose. They must still pass
    /// `--strict`.
    Note,
}

pub(super) const EXTENSIONS: &[Extension] = &[
    warned("x-client", ROOT, Form::Any),
    noted("x-command", OPERATION, Form::Any),
    noted("x-destructive", OPERATION, Form::Flag),
    warned("x-enum-descriptions", ENUM, Form::Any),
    warned("x-enum-varnames", ENUM, Form::Any),
    warned("x-evidence", OPERATION, Form::Any),
    warned("x-feature", TAG, Form::Any),
    warned("x-idempotent", OPERATION, Form::Flag),
    noted("x-ignore-case", OPEN_OBJECT, Form::Flag),
    noted("x-input", OPERATION, Form::Any),
    warned("x-lookup", LIST, Form::Keys(&[("known", Form::List)])),
    noted("x-names", OPERATION, Form::Any),
    warned("x-newtype", SCALAR, Form::Flag),
    noted("x-outcome", OUTCOME, Form::Any),
    warned("x-pagination", OPERATION, Form::Any),
    noted("x-signature", ROOT, Form::Any),
    warned("x-text", XML, Form::Flag),
    warned("x-unwrap", ENVELOPE, Form::Any),
    noted("x-value-attribute", XML, Form::Any),
    noted("x-when", EXAMPLE, Form::Any),
    noted("x-wrapper-optional", LIST, Form::Flag),
    noted("x-written-as", SPELLED, Form::Any),
    warned("x-xml-aliases", BESIDE_XML, Form::Entries),
];

/// Any other key of `x-client` is an error.
const CLIENT_KEYS: &[(&str, Form)] = &[
    (
        "version",
        Form::Text(is_version, "write it as Cargo does, such as 1.0.0"),
    ),
    ("description", Form::Any),
    ("license", Form::Any),
    ("repository", Form::Any),
    ("keywords", Form::List),
    ("readme", Form::Any),
    ("command", Form::Any),
    (
        "env-prefix",
        Form::Text(is_env_prefix, "use letters, digits and `_`"),
    ),
    ("require-credentials", Form::Flag),
    ("cli", Form::Any),
    ("jobs", Form::Any),
    ("rules", Form::Any),
    ("error-body", Form::Any),
    ("x-outcome", Form::Any),
];

const fn warned(name: &'static str, place: AllowedOn, form: Form) -> Extension {
    Extension {
        name,
        place,
        form,
        misuse: Misuse::Warning,
    }
}

const fn noted(name: &'static str, place: AllowedOn, form: Form) -> Extension {
    Extension {
        name,
        place,
        form,
        misuse: Misuse::Note,
    }
}

/// Whether an object may hold an extension, and the words that say where it belongs.
struct AllowedOn(fn(Node<'_>) -> bool, &'static str);

const ROOT: AllowedOn = AllowedOn(|object| object.has("openapi"), "at the top of the document");
const TAG: AllowedOn = AllowedOn(
    |object| parent_key(object) == Some("tags"),
    "in an entry of the document's `tags`",
);
const OPERATION: AllowedOn = AllowedOn(
    |object| has_any(object, &["responses", "operationId", "requestBody"]),
    "in an operation",
);
const OUTCOME: AllowedOn = AllowedOn(
    |object| OPERATION.0(object) || object.key_text() == Some("x-client"),
    "in `x-client` or in an operation",
);
const SPELLED: AllowedOn = AllowedOn(
    |object| object.has("type") || is_composed(object),
    "in the schema of a date, a time or a boolean",
);
const ENUM: AllowedOn = AllowedOn(
    |object| has_any(object, &["enum", "const"]) || is_composed(object),
    "beside `enum`",
);
const LIST: AllowedOn = AllowedOn(
    |object| object.has("items") || is_composed(object),
    "in the schema of a list",
);
const SCALAR: AllowedOn = AllowedOn(
    |object| !has_any(object, &["properties", "items"]),
    "in the schema of a string or an integer",
);
const OPEN_OBJECT: AllowedOn = AllowedOn(
    |object| object.has("additionalProperties") || is_composed(object),
    "beside `additionalProperties`",
);
const ENVELOPE: AllowedOn = AllowedOn(
    |object| object.has("properties") || is_composed(object),
    "in the schema of a body that is an object",
);
const EXAMPLE: AllowedOn = AllowedOn(
    |object| parent_key(object) == Some("examples"),
    "in an entry of a response's `examples`",
);
const XML: AllowedOn = AllowedOn(is_xml_object, "under `xml`");
const BESIDE_XML: AllowedOn = AllowedOn(
    |object| !is_xml_object(object),
    "beside `xml`, not under it",
);

/// Whether a schema may get its other keywords from elsewhere.
fn is_composed(object: Node<'_>) -> bool {
    has_any(object, &["$ref", "allOf", "anyOf", "oneOf"]) || parent_key(object) == Some("allOf")
}

pub(super) fn is_xml_object(object: Node<'_>) -> bool {
    object.key_text() == Some("xml") && parent_key(object) != Some("properties")
}

fn parent_key(object: Node<'_>) -> Option<&str> {
    object.parent()?.key_text()
}

/// What a value must look like. One that does not would otherwise be read as absent, in silence.
enum Form {
    /// The pass that reads it checks it.
    Any,
    Flag,
    /// A list of names.
    List,
    /// If it is a list, its entries are names.
    Entries,
    /// A text that passes this test. Otherwise it is an error, with this hint.
    Text(fn(&str) -> bool, &'static str),
    /// A mapping in which these keys, if they are there, have these forms.
    Keys(&'static [(&'static str, Self)]),
}

impl Misuse {
    pub(super) fn report(self, at: Node<'_>, message: String, help: impl Into<String>) {
        match self {
            Self::Warning => at.warn(message, help),
            Self::Note => at.note(message, help),
        }
    }
}

impl Extension {
    /// Checks one use, in which `object` has `value` under the key `key`.
    pub(super) fn check(&self, object: Node<'_>, key: Node<'_>, value: Node<'_>) {
        let AllowedOn(is_proper, place) = self.place;
        if is_proper(object) {
            self.form.check(self.name, value, self.misuse);
        } else {
            let message = format!("`{}` means nothing here", self.name);
            self.misuse
                .report(key, message, format!("it belongs {place}"));
        }
    }
}

impl Form {
    fn check(&self, key: &str, value: Node<'_>, misuse: Misuse) {
        match self {
            Self::Flag if value.as_bool().is_none() => {
                let message = format!("`{key}` must be `true` or `false`");
                misuse.report(value, message, "it is taken as `false`");
            }
            Self::List if !value.is_sequence() => {
                let message = format!("`{key}` must be a list");
                misuse.report(value, message, "write it as `[one, other]`");
            }
            Self::List | Self::Entries => {
                for item in value.items().filter(|item| item.text().is_none()) {
                    let message = format!("an entry of `{key}` must be a name");
                    misuse.report(item, message, "it is left out");
                }
            }
            Self::Text(is_valid, help) if !value.text().is_some_and(is_valid) => {
                value.error(format!("this is not a valid `{key}`"), *help);
            }
            Self::Keys(keys) => {
                for (key, form) in *keys {
                    if let Some(value) = value.get(key) {
                        form.check(key, value, misuse);
                    }
                }
            }
            Self::Any | Self::Flag | Self::Text(..) => {}
        }
    }
}

/// Checks the keys of the document's `x-client`, and their forms.
pub(super) fn check_client(client: Node<'_>) {
    let keys: Vec<_> = CLIENT_KEYS.iter().map(|(key, _)| *key).collect();
    known_keys(client, &keys);
    Form::Keys(CLIENT_KEYS).check("x-client", client, Misuse::Warning);
}

fn is_version(text: &str) -> bool {
    let release = text.split(['-', '+']).next().unwrap_or_default();
    let numbers: Vec<_> = release.split('.').collect();
    numbers.len() == 3 && numbers.iter().all(|number| number.parse::<u64>().is_ok())
}

fn is_env_prefix(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
