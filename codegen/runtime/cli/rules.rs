//! The tables of what a schema says about an operation's values, beyond their types. A value is
//! named by its column.

pub struct Rules {
    /// The values that together name the record that a call changes. Rows about one record must agree.
    pub key: &'static [&'static str],
    /// Sets of values that no two calls of a load may share, such as the name of a new record.
    pub once: &'static [&'static [&'static str]],
    /// The lists that the rows about one record add to. Such rows make one call.
    pub gather: &'static [&'static str],
    /// Headers that are not sent, each with the cells that ask for what the call does anyway.
    pub assumed: &'static [(&'static str, &'static [&'static str])],
    /// The columns of the result by which the command filters, since the server cannot.
    pub filters: &'static [&'static str],
    pub values: &'static [(&'static str, Rule)],
    pub defines: Option<Definitions>,
}

pub enum Rule {
    /// Another name for its flag and its header.
    Alias(&'static str),
    /// This property of the body gets the same value, and has no flag of its own.
    AlsoSentAs(&'static str),
    Email,
    /// Unless it is given, the value that the record has now is sent.
    Keep,
    /// It is a date or time that cannot be earlier than this other one.
    NotBefore(&'static str),
    /// It must be given if the other value is one of these.
    RequiredWhen(&'static str, &'static [&'static str]),
    /// It replaces the `list` in the result of `command`, whose true length is at `count`.
    Replaces {
        command: &'static str,
        list: &'static str,
        count: Option<&'static str>,
    },
}

/// How the records of a result define an account's own fields.
pub struct Definitions {
    pub name: &'static str,
    pub label: Option<&'static str>,
    pub required: Option<&'static str>,
    /// The columns, in the commands of the same area, that hold the fields or name one.
    pub at: &'static [&'static str],
}

impl Rules {
    pub const NONE: Self = Self {
        key: &[],
        once: &[],
        gather: &[],
        assumed: &[],
        filters: &[],
        values: &[],
        defines: None,
    };

    /// The values that name the record which a call changes or creates.
    pub fn record(&self) -> &'static [&'static str] {
        match (self.key, self.once) {
            ([], [first, ..]) => first,
            (key, _) => key,
        }
    }

    /// Whether a column is a list that is gathered, or lies within one.
    pub fn gathers(&self, column: &str) -> bool {
        let rests = self.gather.iter();
        let mut rests = rests.filter_map(|list| column.strip_prefix(list));
        rests.any(|rest| rest.is_empty() || rest.starts_with('.'))
    }
}
