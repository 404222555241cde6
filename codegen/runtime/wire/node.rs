//! The tables in which generated code says where each value stands on the wire.

use crate::runtime::scalar::Spelling;

/// The kind of XML node that holds a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Element,
    Attribute,
    Text,
    Cdata,
    /// No node of its own: its properties stand in the parent.
    Inline,
    /// Every element or key that no other property claims.
    Extra,
}

/// What stands inside the node.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Content {
    /// The value itself.
    Value,
    /// The node is one item of a list, and comes once for each.
    Repeated(&'static Node),
    /// The node holds the items of a list.
    Wrapped(&'static Node),
    /// The node holds one other node, which has the value. JSON has nothing for it.
    Nested(&'static Node),
    /// The node is an object in every format, and one of its properties has the value.
    Envelope(&'static Node),
    /// The node holds the entries of a map.
    Map(&'static Node),
}

/// The branches of a union, in the order of its variants.
#[derive(Debug)]
pub struct Union {
    /// The property whose value names the branch.
    pub discriminator: Option<&'static Node>,
    /// Each branch's element name, content and discriminator values.
    pub branches: &'static [Node],
}

/// One property, list item, union branch or document root.
#[derive(Debug, Clone, Copy)]
pub struct Node {
    /// The name in JSON and forms.
    pub(crate) key: &'static str,
    /// The local name in XML. Empty when any will do.
    pub(crate) name: &'static str,
    pub(crate) namespace: Option<&'static str>,
    pub(crate) prefix: Option<&'static str>,
    /// Other names accepted on reading.
    pub(crate) aliases: &'static [&'static str],
    /// The alias of an unwrapped list that may also be an element around its items.
    pub(crate) wrapper: Option<&'static str>,
    /// The values that the schema fixes: a constant, or those that select a union's branch.
    pub(crate) tags: &'static [&'static str],
    /// The prefixes of listed values that are qualified names, each with its namespace. That is
    /// empty if the schema does not give it.
    pub(crate) value_prefixes: &'static [(&'static str, &'static str)],
    pub(crate) place: Place,
    pub(crate) content: Content,
    pub(crate) required: bool,
    pub(crate) writes_null: bool,
    pub(crate) omits_empty: bool,
    pub(crate) read_only: bool,
    pub(crate) writes_wrapper: bool,
    pub(crate) page_items: bool,
    pub(crate) spelling: Spelling,
    /// Whether JSON has the spelled value as a number, and not as a string.
    pub(crate) is_json_number: bool,
    /// For the payload of an envelope: all of that envelope's properties, in their order.
    pub(crate) envelope: &'static [Self],
    pub(crate) named_by_branch: bool,
    pub(crate) spreads: bool,
    pub(crate) ignores_case: bool,
    /// No sibling can have a better claim to an element with exactly this name.
    pub(crate) matches_exact_name: bool,
}

impl Node {
    /// An element of any name.
    pub const ANY: Self = Self::element("");

    /// A child element.
    pub const fn element(name: &'static str) -> Self {
        Self {
            key: name,
            name,
            namespace: None,
            prefix: None,
            aliases: &[],
            wrapper: None,
            tags: &[],
            value_prefixes: &[],
            place: Place::Element,
            content: Content::Value,
            required: false,
            writes_null: false,
            omits_empty: false,
            read_only: false,
            writes_wrapper: false,
            page_items: false,
            spelling: Spelling::Standard,
            is_json_number: false,
            envelope: &[],
            named_by_branch: false,
            spreads: false,
            ignores_case: false,
            matches_exact_name: true,
        }
    }

    const fn placed(name: &'static str, place: Place) -> Self {
        let mut node = Self::element(name);
        node.place = place;
        node.matches_exact_name = false;
        node
    }

    /// An attribute.
    pub const fn attribute(name: &'static str) -> Self {
        Self::placed(name, Place::Attribute)
    }

    /// The text of the parent.
    pub const fn text(key: &'static str) -> Self {
        Self::placed(key, Place::Text)
    }

    /// The text of the parent, written as CDATA.
    pub const fn cdata(key: &'static str) -> Self {
        Self::placed(key, Place::Cdata)
    }

    /// An object whose properties stand directly in the parent.
    pub const fn inline(key: &'static str) -> Self {
        Self::placed(key, Place::Inline)
    }

    /// The properties that the schema does not name.
    pub const fn extra() -> Self {
        Self::placed("", Place::Extra)
    }

    /// Sets the JSON name, where it differs from the XML name.
    pub const fn key(mut self, key: &'static str) -> Self {
        self.key = key;
        self
    }

    /// Sets the namespace, by which the node is then matched. An empty one stands for none.
    pub const fn namespace(mut self, uri: &'static str) -> Self {
        self.namespace = Some(uri);
        self.matches_exact_name = false;
        self
    }

    /// Sets the prefix to write.
    pub const fn prefix(mut self, prefix: &'static str) -> Self {
        self.prefix = Some(prefix);
        self.matches_exact_name = false;
        self
    }

    /// Says that a sibling has the same local name, so that namespaces decide between them.
    pub const fn has_namesake(mut self) -> Self {
        self.matches_exact_name = false;
        self
    }

    /// Sets the other names accepted on reading.
    pub const fn aliases(mut self, aliases: &'static [&'static str]) -> Self {
        self.aliases = aliases;
        self
    }

    /// Sets the alias that may be a wrapper.
    pub const fn wrapper(mut self, name: &'static str) -> Self {
        self.wrapper = Some(name);
        self
    }

    /// Sets the constant value, or the discriminator values of a branch.
    pub const fn tags(mut self, tags: &'static [&'static str]) -> Self {
        self.tags = tags;
        self
    }

    /// Sets the prefixes that the listed values have, and their namespaces.
    pub const fn value_prefixes(mut self, all: &'static [(&'static str, &'static str)]) -> Self {
        self.value_prefixes = all;
        self
    }

    /// Makes this a list whose items stand directly in the parent.
    pub const fn repeated(mut self, item: &'static Self) -> Self {
        self.content = Content::Repeated(item);
        self
    }

    /// Makes this the wrapper of a list.
    pub const fn wraps(mut self, item: &'static Self) -> Self {
        self.content = Content::Wrapped(item);
        self
    }

    /// Makes this an element around the one that has the value.
    pub const fn around(mut self, inner: &'static Self) -> Self {
        self.content = Content::Nested(inner);
        self
    }

    /// Makes this an envelope, whose property `payload` has the value.
    pub const fn holds(mut self, payload: &'static Self) -> Self {
        self.content = Content::Envelope(payload);
        self
    }

    /// Sets the properties of the envelope whose payload this is. The others are passed over.
    pub const fn among(mut self, properties: &'static [Self]) -> Self {
        self.envelope = properties;
        self
    }

    /// Makes this a map.
    pub const fn map(mut self, entry: &'static Self) -> Self {
        self.content = Content::Map(entry);
        self
    }

    /// Makes a missing value an error.
    pub const fn required(mut self) -> Self {
        self.required = true;
        self
    }

    /// Writes an absent value as `null` or `xsi:nil`.
    pub const fn writes_null(mut self) -> Self {
        self.writes_null = true;
        self
    }

    /// Leaves an empty list out of a request, since its type cannot say "unchanged" otherwise.
    pub const fn omits_empty(mut self) -> Self {
        self.omits_empty = true;
        self
    }

    /// Writes repeated items inside the wrapper that they may also be read from.
    pub const fn writes_wrapper(mut self) -> Self {
        self.writes_wrapper = true;
        self
    }

    /// Leaves the property out of requests.
    pub const fn read_only(mut self) -> Self {
        self.read_only = true;
        self
    }

    /// Marks the items of a page, which must never go missing in silence.
    pub const fn page_items(mut self) -> Self {
        self.page_items = true;
        self
    }

    const fn spelled(mut self, spelling: Spelling) -> Self {
        self.spelling = spelling;
        self
    }

    /// Writes a zoneless time as `YYYY-MM-DD HH:MM:SS`.
    pub const fn spaced_time(self) -> Self {
        self.spelled(Spelling::SpacedTime)
    }

    /// Writes an instant as HTTP does: `Sat, 01 Mar 2025 00:00:00 GMT`.
    pub const fn http_date(self) -> Self {
        self.spelled(Spelling::HttpDate)
    }

    /// Reads and writes a date in a `strftime` pattern.
    pub const fn date_as(self, pattern: &'static str) -> Self {
        self.spelled(Spelling::Date(pattern))
    }

    /// Reads and writes a zoneless time in a pattern.
    pub const fn local_time_as(self, pattern: &'static str) -> Self {
        self.spelled(Spelling::LocalTime(pattern))
    }

    /// Reads and writes an instant in a pattern.
    pub const fn instant_as(self, pattern: &'static str) -> Self {
        self.spelled(Spelling::Instant(pattern))
    }

    /// Reads and writes an instant as the seconds since 1970.
    pub const fn unix_seconds(self) -> Self {
        self.spelled(Spelling::UnixSeconds)
    }

    /// Reads and writes an instant as the milliseconds since 1970.
    pub const fn unix_milliseconds(self) -> Self {
        self.spelled(Spelling::UnixMilliseconds)
    }

    /// Reads and writes a boolean as one of two words.
    pub const fn boolean_as(self, yes: &'static str, no: &'static str) -> Self {
        self.spelled(Spelling::Words(yes, no))
    }

    /// Writes such a time or boolean in JSON without quotes.
    pub const fn json_number(mut self) -> Self {
        self.is_json_number = true;
        self
    }

    /// Lets the branch of a union name the element.
    pub const fn named_by_branch(mut self) -> Self {
        self.named_by_branch = true;
        self
    }

    /// Marks the branch of a union that is written by repeating the union's element.
    pub const fn spreads(mut self) -> Self {
        self.spreads = true;
        self
    }

    /// Says of an object's additional properties that the server ignores the letter case of names.
    pub const fn ignores_case(mut self) -> Self {
        self.ignores_case = true;
        self
    }

    #[inline]
    pub(crate) fn is_repeated(&self) -> bool {
        matches!(self.content, Content::Repeated(_))
    }

    /// Whether the value is the text of its parent.
    pub(crate) fn is_text(&self) -> bool {
        matches!(self.place, Place::Text | Place::Cdata)
    }

    /// The prefix that an attribute such as `xmlns:dc` declares. It is empty for `xmlns`.
    pub(crate) fn declared_prefix(&self) -> Option<&'static str> {
        match (self.place, self.prefix, self.name) {
            (Place::Attribute, None, "xmlns") => Some(""),
            (Place::Attribute, Some("xmlns"), prefix) => Some(prefix),
            _ => None,
        }
    }

    /// The namespace that the schema gives to the prefix of a listed value.
    pub(crate) fn namespace_of_prefix(&self, prefix: &str) -> Option<&'static str> {
        let mut listed = self.value_prefixes.iter();
        let listed = listed.find(|(each, uri)| *each == prefix && !uri.is_empty());
        let own = self.namespace.filter(|_| self.prefix == Some(prefix));
        listed.map(|(_, uri)| *uri).or(own)
    }

    #[inline]
    pub(crate) fn is_list(&self) -> bool {
        matches!(self.content, Content::Repeated(_) | Content::Wrapped(_))
    }

    /// Whether this is a list, or an envelope with a list as its payload.
    pub(crate) fn leads_to_list(&self) -> bool {
        match self.content {
            Content::Envelope(payload) => payload.leads_to_list(),
            _ => self.is_list(),
        }
    }

    /// Whether an element or an attribute with this local name may stand for the node.
    pub(crate) fn has_xml_name(&self, name: &str) -> bool {
        self.name.is_empty() || self.name == name || self.aliases.contains(&name)
    }

    /// Whether the property has this name in either format.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        self.key == name || self.has_xml_name(name)
    }

    /// The node of a list's items or a map's entries.
    pub(crate) fn inner(&self) -> &'static Self {
        match self.content {
            Content::Value => &Self::ANY,
            Content::Repeated(inner)
            | Content::Wrapped(inner)
            | Content::Nested(inner)
            | Content::Envelope(inner)
            | Content::Map(inner) => inner,
        }
    }

    /// The node that has the value, below any elements that are only around it.
    pub(crate) fn innermost(&'static self) -> &'static Self {
        match self.content {
            Content::Nested(inner) => inner.innermost(),
            _ => self,
        }
    }
}

/// Compares two names without regard to letter case.
#[inline]
pub fn same_name(left: &str, right: &str) -> bool {
    let lower = |name| str::chars(name).flat_map(char::to_lowercase);
    lower(left).eq(lower(right))
}
