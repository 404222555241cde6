//! The aspects of behaviour that the listing records. A program still compiles when one of them
//! changes, but it sends or reads something else.

use std::fmt;

use super::change::Effect::{self, Breaking, Compatible};

/// What [`Aspect::SignIn`] calls signing in without credentials.
pub(super) const ANONYMOUS: &str = "nothing";

/// What it puts between credentials that are sent together.
pub(super) const AND: &str = "+";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Aspect {
    Server,
    VariableDefault,
    RequiresCredentials,
    /// The sets of credentials that the client, or one operation, signs in with.
    SignIn,
    /// How one credential is sent.
    Scheme,
    /// Whether the document promises that every error has one body.
    ErrorBody,
    /// The root and the properties by which that body is recognised.
    ErrorNames,
    /// The models of an operation's errors.
    Errors,
    /// How the deliveries of webhooks are signed.
    Signature,
    /// The name of the command-line client.
    Program,
    /// The words that call an operation on the command line.
    Commands,
    /// The properties by which the command line finds a kind of ID.
    Names,
    /// An operation's method and path.
    Route,
    Retried,
    Destructive,
    /// The media type and the root of a request's body.
    Sends,
    /// The statuses and media types of the successful responses.
    Accepts,
    /// How a value is written, where that is not the default for its place.
    Style,
    Pages,
    /// The elements or the attribute that hold a value.
    Xml,
    /// The constant of a property, or the discriminator's values for a variant.
    Tags,
    Discriminator,
    /// The properties by which a name/value list is searched.
    Lookup,
    /// The order of the elements of a model that is sent as XML.
    Order,
    /// The property and the values by which a body reports success.
    Outcome,
    /// Where a body has the message and the code of a failure.
    OutcomeReason,
    /// The spelling that `x-written-as` gives a date, a time or a boolean.
    WrittenAs,
}

/// How an aspect is written in the file, and how a change to it is judged.
#[derive(Clone, Copy)]
pub(super) enum Comparison {
    /// A text, with what the report calls it and the effect of any change.
    Text(&'static str, Effect),
    /// A flag, with the report's words and the effect when it is turned on, and when it is turned
    /// off.
    Flag([(&'static str, Effect); 2]),
    /// A set, with the report's words for a new member and for a lost one. A loss breaks callers.
    Set {
        gained: &'static str,
        lost: &'static str,
    },
    /// A [`Layout`].
    Layout,
    /// A sequence. Only the members that both listings have are compared.
    Order,
}

/// Each aspect's word in the file and how it is compared, in the order of the variants.
#[rustfmt::skip]
const ASPECTS: &[(Aspect, &str, Comparison)] = &[
    (Aspect::Server, "server", Comparison::Text("default server", Breaking)),
    (Aspect::VariableDefault, "default", Comparison::Text("default", Breaking)),
    (Aspect::RequiresCredentials, "requires credentials", Comparison::Flag([
        ("can no longer be built without credentials", Breaking),
        ("can now be built without credentials", Compatible),
    ])),
    (Aspect::SignIn, "sign-in", Comparison::Set {
        gained: "can now sign in with",
        lost: "can no longer sign in with",
    }),
    (Aspect::Scheme, "scheme", Comparison::Text("use", Breaking)),
    (Aspect::ErrorBody, "error body", Comparison::Flag([
        ("now expects every error to have the `error-body`", Compatible),
        ("no longer has an `error-body`, so it could take an error for a success", Breaking),
    ])),
    (Aspect::ErrorNames, "error names", Comparison::Set {
        gained: "now recognises an error by",
        lost: "no longer recognises an error by",
    }),
    (Aspect::Errors, "errors", Comparison::Text("error models", Compatible)),
    (Aspect::Signature, "signature", Comparison::Text("webhook signature", Breaking)),
    (Aspect::Program, "program", Comparison::Text("command", Breaking)),
    (Aspect::Commands, "commands", Comparison::Set {
        gained: "can now be run as",
        lost: "can no longer be run as",
    }),
    (Aspect::Names, "names", Comparison::Set {
        gained: "can now be given on the command line by",
        lost: "can no longer be given on the command line by",
    }),
    (Aspect::Route, "route", Comparison::Text("method and path", Compatible)),
    (Aspect::Retried, "retried", Comparison::Flag([
        ("is now retried as a read, so it could be applied twice", Breaking),
        ("is no longer retried as a read", Compatible),
    ])),
    (Aspect::Destructive, "destructive", Comparison::Flag([
        ("is now marked destructive", Compatible),
        ("is no longer marked destructive", Compatible),
    ])),
    (Aspect::Sends, "sends", Comparison::Text("format", Compatible)),
    (Aspect::Accepts, "accepts", Comparison::Text("responses", Compatible)),
    (Aspect::Style, "style", Comparison::Text("style", Compatible)),
    (Aspect::Pages, "pages", Comparison::Text("way of paging", Breaking)),
    (Aspect::Xml, "xml", Comparison::Layout),
    (Aspect::Tags, "tags", Comparison::Set {
        gained: "is now known by the value",
        lost: "is no longer known by the value",
    }),
    (Aspect::Discriminator, "discriminator", Comparison::Text("discriminator", Breaking)),
    (Aspect::Lookup, "lookup", Comparison::Text("name and value", Breaking)),
    (Aspect::Order, "order", Comparison::Order),
    (Aspect::Outcome, "outcome", Comparison::Text("sign of success", Breaking)),
    (Aspect::OutcomeReason, "outcome reason", Comparison::Text("source of error details", Compatible)),
    (Aspect::WrittenAs, "written as", Comparison::Text("spelling", Breaking)),
];

impl Aspect {
    pub(super) fn word(self) -> &'static str {
        ASPECTS[self as usize].1
    }

    pub(super) fn comparison(self) -> Comparison {
        ASPECTS[self as usize].2
    }

    pub(super) fn from_word(word: &str) -> Option<Self> {
        let entry = ASPECTS.iter().find(|(_, known, _)| *known == word);
        entry.map(|(aspect, ..)| *aspect)
    }
}

/// It has the form that its aspect's [`Comparison`] says.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Value {
    Text(String),
    /// A flag that does not hold has no line.
    Yes,
    Set(Vec<String>),
    Layout(Layout),
}

/// Where a value stands in XML, as in `tags / tag or label`. There is a level for each element,
/// outermost first. A level has the name that is written, and then the others that are read.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Layout(pub Vec<Vec<String>>);

/// The name of a level that takes any element.
pub(super) const ANY_NAME: &str = "*";

impl Layout {
    /// That of a property about which the schema says nothing: one element, named by its key.
    pub(super) fn plain(key: &str) -> Self {
        Self(vec![vec![key.to_owned()]])
    }

    /// The names that are written, as in `tags/tag`.
    pub(super) fn written(&self) -> String {
        let names: Vec<_> = self.0.iter().map(|level| level[0].as_str()).collect();
        names.join("/")
    }
}

/// The file's text for a set with no members.
const EMPTY_SET: &str = "(none)";

impl Value {
    pub(super) fn parse(aspect: Aspect, text: String) -> Self {
        let split = |text: &str, joint| text.split(joint).map(unquote).collect();
        match aspect.comparison() {
            Comparison::Text(..) => Self::Text(text),
            Comparison::Flag(_) => Self::Yes,
            Comparison::Set { .. } if text == EMPTY_SET => Self::Set(Vec::new()),
            Comparison::Set { .. } | Comparison::Order => Self::Set(split(&text, ", ")),
            Comparison::Layout => {
                let levels = text.split(" / ").map(|level| split(level, " or "));
                Self::Layout(Layout(levels.collect()))
            }
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |names: &[String], joint| {
            let names: Vec<_> = names.iter().map(|name| quote(name)).collect();
            names.join(joint)
        };
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Yes => f.write_str("yes"),
            Self::Set(members) if members.is_empty() => f.write_str(EMPTY_SET),
            Self::Set(members) => f.write_str(&join(members, ", ")),
            Self::Layout(Layout(levels)) => {
                let levels: Vec<_> = levels.iter().map(|level| join(level, " or ")).collect();
                f.write_str(&levels.join(" / "))
            }
        }
    }
}

/// Writes a name with no space, since every separator has one, and so that it is not [`EMPTY_SET`].
fn quote(name: &str) -> String {
    name.replace('\\', r"\b")
        .replace(' ', r"\s")
        .replace('(', r"\p")
}

fn unquote(text: &str) -> String {
    text.replace(r"\p", "(")
        .replace(r"\s", " ")
        .replace(r"\b", "\\")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_variants() {
        for (at, (aspect, word, _)) in ASPECTS.iter().enumerate() {
            assert_eq!(*aspect as usize, at, "{word}");
        }
    }

    #[test]
    fn names_that_look_like_separators_are_read_back() {
        let names = ["a, b", "x or y", " / ", "(none)", r"\s\b", ""].map(str::to_owned);
        let layout = Layout(vec![names.to_vec(), names.to_vec()]);
        for (aspect, value) in [
            (Aspect::Xml, Value::Layout(layout)),
            (Aspect::Tags, Value::Set(names.to_vec())),
            (Aspect::Tags, Value::Set(names[3..4].to_vec())),
            (Aspect::Tags, Value::Set(Vec::new())),
        ] {
            assert_eq!(Value::parse(aspect, value.to_string()), value);
        }
    }
}
