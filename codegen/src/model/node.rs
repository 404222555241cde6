//! The element, attribute or key that holds a value. It mirrors `runtime/wire/node.rs`, which says
//! what each place, content and flag means.

pub(crate) type Spelling = crate::parsers::Spelling<String>;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    #[default]
    Element,
    Attribute,
    Text,
    Cdata,
    Inline,
    Extra,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum Content {
    #[default]
    Value,
    Repeated(Box<Node>),
    Wrapped(Box<Node>),
    Nested(Box<Node>),
    Envelope(Box<Node>),
    Map(Box<Node>),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Node {
    /// The name in JSON, if this is a property.
    pub key: Option<String>,
    /// The local name in XML. Empty when any will do.
    pub name: String,
    pub namespace: Option<String>,
    pub prefix: Option<String>,
    pub aliases: Vec<String>,
    /// The alias of an unwrapped list that may also be an element around its items.
    pub wrapper: Option<String>,
    pub tags: Vec<String>,
    pub value_prefixes: Vec<ValuePrefix>,
    pub place: Place,
    pub content: Content,
    pub required: bool,
    pub writes_null: bool,
    pub omits_empty: bool,
    pub read_only: bool,
    pub writes_wrapper: bool,
    pub page_items: bool,
    pub spelling: Spelling,
    /// JSON has the spelled value, or the constant of an envelope, without quotes.
    pub is_json_number: bool,
    /// For the payload of an envelope: all of that envelope's properties, in their order.
    pub envelope: Vec<Node>,
    pub named_by_branch: bool,
    pub spreads: bool,
    /// For additional properties: the server ignores the letter case of the object's names.
    pub ignores_case: bool,
    /// A sibling has the same local name, in a namespace.
    pub has_namesake: bool,
}

/// The prefix of a listed value that may be a qualified name.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ValuePrefix {
    pub prefix: String,
    /// What it stands for, if the document says.
    pub namespace: Option<String>,
}

impl Node {
    /// An element of this name.
    pub(crate) fn element(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            ..Self::default()
        }
    }

    pub(crate) fn inner(&self) -> Option<&Self> {
        match &self.content {
            Content::Value => None,
            Content::Repeated(inner)
            | Content::Wrapped(inner)
            | Content::Nested(inner)
            | Content::Envelope(inner)
            | Content::Map(inner) => Some(inner),
        }
    }

    /// The spelling of its value, or of the items or entries that it holds.
    pub(crate) fn value_spelling(&self) -> &Spelling {
        match self.inner() {
            Some(inner) if self.spelling == Spelling::Standard => inner.value_spelling(),
            _ => &self.spelling,
        }
    }

    pub(crate) fn add_alias(&mut self, alias: &str) {
        if !alias.is_empty()
            && alias != self.name
            && !self.aliases.iter().any(|known| known == alias)
        {
            self.aliases.push(alias.to_owned());
        }
    }

    /// Whether an element or attribute of this local name is read as this node.
    pub(crate) fn accepts(&self, name: &str) -> bool {
        self.name.is_empty() || self.name == name || self.aliases.iter().any(|alias| alias == name)
    }

    /// The same, where a list that has no wrapper is also read from one that is named as its key.
    pub(crate) fn reads_xml(&self, name: &str) -> bool {
        let is_wrapper =
            matches!(self.content, Content::Repeated(_)) && self.key.as_deref() == Some(name);
        self.accepts(name) || is_wrapper
    }

    /// Whether a member of a JSON object with this key is read as this node.
    pub(crate) fn reads_json(&self, key: &str) -> bool {
        self.key.as_deref() == Some(key) || self.aliases.iter().any(|alias| alias == key)
    }
}
