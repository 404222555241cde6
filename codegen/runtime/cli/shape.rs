//! The tables in which generated code describes the JSON form of its models to the command.

use super::text;

/// What a value looks like in its JSON form.
pub enum Shape {
    /// The result of an operation that has none.
    Nothing,
    Text,
    Secret,
    /// A value that is kept as text so that nothing is lost, such as a decimal or a time with an
    /// offset. It holds an example.
    Exact(&'static str),
    Bool,
    /// A whole number, with its least and greatest value.
    Integer(i128, i128),
    Number,
    Uuid,
    Date,
    Timestamp,
    LocalTime,
    Bytes,
    File,
    /// Content that the schema does not describe.
    Any,
    /// A kind of ID, with the name of its type and the scalar that it is made of.
    Id(&'static str, &'static Self),
    Enum(&'static [Choice]),
    List(&'static Self),
    Map(&'static Self),
    Pairs(Pairs),
    Object(&'static [Property]),
    Union(&'static [&'static Self]),
}

/// One value of an enum.
pub struct Choice {
    pub name: &'static str,
    pub value: &'static str,
}

/// A list of name/value pairs, which is shown as if it were a map.
pub struct Pairs {
    pub item: &'static Shape,
    pub name: &'static str,
    pub value: &'static str,
    /// The names that the schema lists.
    pub known: &'static [&'static str],
}

/// One property of an object.
pub struct Property {
    pub key: &'static str,
    pub shape: &'static Shape,
    pub presence: Presence,
    /// Empty unless a request can hold the property.
    pub docs: &'static str,
}

/// Whether a request must have a property.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Optional,
    Required,
    /// It is required and has one possible value, which the command fills in.
    Constant(&'static str),
    /// It stands for all the properties that the schema does not name.
    Extra,
}

impl Choice {
    pub const fn new(name: &'static str, value: &'static str) -> Self {
        Self { name, value }
    }
}

impl Property {
    const fn new(key: &'static str, shape: &'static Shape, presence: Presence) -> Self {
        Self {
            key,
            shape,
            presence,
            docs: "",
        }
    }

    pub const fn optional(key: &'static str, shape: &'static Shape) -> Self {
        Self::new(key, shape, Presence::Optional)
    }

    pub const fn required(key: &'static str, shape: &'static Shape) -> Self {
        Self::new(key, shape, Presence::Required)
    }

    pub const fn constant(key: &'static str, value: &'static str) -> Self {
        Self::new(key, &Shape::Text, Presence::Constant(value))
    }

    pub const fn extra(shape: &'static Shape) -> Self {
        Self::new("", shape, Presence::Extra)
    }

    pub const fn docs(mut self, docs: &'static str) -> Self {
        self.docs = docs;
        self
    }
}

impl Shape {
    pub const I32: Self = Self::Integer(i32::MIN as i128, i32::MAX as i128);
    pub const I64: Self = Self::Integer(i64::MIN as i128, i64::MAX as i128);
    pub const U64: Self = Self::Integer(0, u64::MAX as i128);

    /// Bounds every walk over the tables, since a type may contain itself.
    pub const MAX_DEPTH: usize = 6;

    /// The shape of a list's items, or this shape if it is no list.
    pub fn item(&'static self) -> &'static Self {
        match self {
            Self::List(item) | Self::Pairs(Pairs { item, .. }) => item,
            _ => self,
        }
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Self::List(_) | Self::Pairs(_))
    }

    pub fn is_scalar(&self) -> bool {
        !self.is_list()
            && !matches!(
                self,
                Self::Map(_) | Self::Object(_) | Self::Union(_) | Self::Any
            )
    }

    /// The name of the kind of ID that this is, or is a list of.
    pub fn id_kind(&'static self) -> Option<&'static str> {
        match self.item() {
            Self::Id(kind, _) => Some(kind),
            _ => None,
        }
    }

    /// The properties that the schema names.
    pub fn properties(&self) -> impl Iterator<Item = &'static Property> + Clone + use<> {
        let all = match self {
            Self::Object(properties) => *properties,
            _ => &[],
        };
        all.iter().filter(|each| each.presence != Presence::Extra)
    }

    /// The shape of the entries whose names the schema leaves open, if there can be any.
    pub fn entries(&self) -> Option<&'static Self> {
        match self {
            Self::Map(value) => Some(value),
            Self::Pairs(pairs) => Some(pairs.item.child(pairs.value)),
            Self::Object(properties) => {
                let extra = properties
                    .iter()
                    .find(|each| each.presence == Presence::Extra);
                extra.map(|extra| extra.shape)
            }
            _ => None,
        }
    }

    /// The shape of the property or entry `key`. Of a union, the first branch that has it counts.
    pub fn child(&self, key: &str) -> &'static Self {
        let declared = |shape: &Self| shape.properties().find(|each| each.key == key);
        let property = match self {
            Self::Union(branches) => branches.iter().find_map(|branch| declared(branch)),
            _ => declared(self),
        };
        property
            .map(|each| each.shape)
            .or_else(|| self.entries())
            .unwrap_or(&Self::Any)
    }

    /// Whether a value of this shape can hold a secret at any depth.
    pub fn holds_secret(&'static self) -> bool {
        let reached = self.reachable();
        reached.iter().any(|shape| matches!(shape, Self::Secret))
    }

    /// This shape and those within it at any depth, each once.
    pub fn reachable(&'static self) -> Vec<&'static Self> {
        let (mut reached, mut waiting) = (Vec::<&Self>::new(), vec![self]);
        while let Some(shape) = waiting.pop() {
            if reached.iter().any(|seen| std::ptr::eq(*seen, shape)) {
                continue;
            }
            reached.push(shape);
            match shape {
                Self::List(inner) | Self::Map(inner) | Self::Id(_, inner) => waiting.push(inner),
                Self::Pairs(pairs) => waiting.push(pairs.item),
                Self::Object(all) => waiting.extend(all.iter().map(|each| each.shape)),
                Self::Union(branches) => waiting.extend(*branches),
                _ => {}
            }
        }
        reached
    }

    /// The name of the enum's value that is sent as `value`.
    pub fn name_of(&self, value: &str) -> Option<&'static str> {
        match self {
            Self::Enum(choices) => choices
                .iter()
                .find(|each| each.value == value)
                .map(|each| each.name),
            _ => None,
        }
    }

    /// The heading of a value that stands alone, outside any object.
    pub fn heading(&self) -> String {
        match self {
            Self::Id(kind, _) => text::lower_first(kind),
            _ => "value".to_owned(),
        }
    }
}
