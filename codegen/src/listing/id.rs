//! Identifies an item by what it stands for in the schema, so that it can be found again in the
//! next generation whatever its Rust name is.

use std::fmt;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Model,
    Operation,
    Accessor,
    Arguments,
    Body,
    Credential,
    Feature,
    Gate,
    Header,
    Method,
    Paging,
    Parameter,
    Property,
    Setting,
    Value,
    Variant,
}

impl Kind {
    /// In the order of the variants.
    const WORDS: &[(Self, &str)] = &[
        (Self::Model, "model"),
        (Self::Operation, "operation"),
        (Self::Accessor, "accessor"),
        (Self::Arguments, "arguments"),
        (Self::Body, "body"),
        (Self::Credential, "credential"),
        (Self::Feature, "feature"),
        (Self::Gate, "gate"),
        (Self::Header, "header"),
        (Self::Method, "method"),
        (Self::Paging, "paging"),
        (Self::Parameter, "parameter"),
        (Self::Property, "property"),
        (Self::Setting, "setting"),
        (Self::Value, "value"),
        (Self::Variant, "variant"),
    ];

    pub(super) fn word(self) -> &'static str {
        Self::WORDS[self as usize].1
    }

    pub(super) fn from_word(word: &str) -> Option<Self> {
        let entry = Self::WORDS.iter().find(|(_, known)| *known == word);
        entry.map(|(kind, _)| *kind)
    }
}

/// An item, identified by its place in the schema. A `model` is the `id` of a type, such as
/// `Pet.tags[]`, and an `operation` is the `id` of an operation, such as `GET /pets`.
#[derive(Debug, Clone, Copy)]
pub(crate) enum ItemId<'a> {
    Model(&'a str),
    Property {
        model: &'a str,
        key: &'a str,
    },
    Value {
        model: &'a str,
        text: &'a str,
    },
    Variant {
        model: &'a str,
        label: &'a str,
    },
    /// The method of a name/value list that finds any name.
    Lookup(&'a str),
    /// The method of a name/value list that finds one well-known name.
    Accessor {
        model: &'a str,
        name: &'a str,
    },
    /// The type that stands for an operation.
    Operation(&'a str),
    /// The client's method for an operation.
    Method(&'a str),
    Parameter {
        operation: &'a str,
        input: &'a str,
    },
    Header {
        operation: &'a str,
        name: &'a str,
    },
    /// The method that sends an operation's body in another media type.
    OtherBody {
        operation: &'a str,
        media_type: &'a str,
    },
    Paging(&'a str),
    /// The order of the arguments of a model's constructor or an operation's method.
    Arguments(&'a str),
    /// The features that turn a model or an operation on.
    Gate(&'a str),
    Credential(&'a str),
    Feature(&'a str),
    ServerVariable(&'a str),
    EnvPrefix,
    TokenUrl,
    RuleSet,
}

impl ItemId<'_> {
    pub(super) fn key(self) -> Key {
        let (kind, subject) = match self {
            Self::Model(model) => (Kind::Model, model.to_owned()),
            Self::Property { model, key } => (Kind::Property, format!("{model}.{key}")),
            Self::Value { model, text } => (Kind::Value, format!("{model}.{text}")),
            Self::Variant { model, label } => (Kind::Variant, format!("{model}.{label}")),
            Self::Lookup(model) => (Kind::Accessor, format!("{model} by name")),
            Self::Accessor { model, name } => (Kind::Accessor, format!("{model}[{name}]")),
            Self::Operation(operation) => (Kind::Operation, operation.to_owned()),
            Self::Method(operation) => (Kind::Method, operation.to_owned()),
            Self::Parameter { operation, input } => {
                (Kind::Parameter, format!("{operation} {input}"))
            }
            Self::Header { operation, name } => {
                (Kind::Header, format!("{operation} response header {name}"))
            }
            Self::OtherBody {
                operation,
                media_type,
            } => (Kind::Body, format!("{operation} body as {media_type}")),
            Self::Paging(operation) => (Kind::Paging, format!("the paging of {operation}")),
            Self::Arguments(owner) => (Kind::Arguments, owner.to_owned()),
            Self::Gate(owner) => (Kind::Gate, owner.to_owned()),
            Self::Credential(id) => (Kind::Credential, id.to_owned()),
            Self::Feature(name) => (Kind::Feature, name.to_owned()),
            Self::ServerVariable(name) => (Kind::Setting, format!("the server variable {name}")),
            Self::EnvPrefix => (
                Kind::Setting,
                "the prefix of environment variables".to_owned(),
            ),
            Self::RuleSet => (Kind::Setting, "the rule set".to_owned()),
            Self::TokenUrl => (Kind::Setting, "the token URL".to_owned()),
        };
        Key { kind, subject }
    }
}

/// An [`ItemId`] as the file stores it. A property's name may contain a dot, so the subject cannot
/// be taken apart again: it is only compared and shown.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub kind: Kind,
    pub subject: String,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.subject)
    }
}
