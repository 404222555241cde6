//! The types that a value can have, and the table of those that are scalars. String formats with a
//! parser come from the table in the runtime's `scalar/formats.rs`.

use crate::parsers::{self, Fidelity, Parsed};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct TypeId(pub usize);

/// All that the generator knows about a scalar type.
pub(crate) struct Scalar {
    /// The schema's `type`, which is also how JSON writes the value.
    pub json: JsonKind,
    /// The values of `format` that select it, in lower case.
    formats: &'static [&'static str],
    /// The Rust type, with its module unless it is built in. `crate` is the generated one.
    path: &'static str,
    /// What a union's branch of this type is called, if it has no title.
    pub label: &'static str,
    /// Whether `x-newtype` may make a kind of ID of it.
    pub can_be_id: bool,
    /// A value, for a type that a person may not know how to write.
    pub example: &'static str,
    /// With none, any text is a value.
    pub parser: Option<Parser>,
}

/// Says why the client would not read a trimmed text, or would warn of it.
type Parser = fn(&str) -> Result<(), String>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum JsonKind {
    String,
    Integer,
    Number,
    Boolean,
}

/// Stands for every `format` that no other row of the same JSON kind has, and for none.
const OTHER: &str = "*";

/// Defines [`Type`] with a variant for each row.
macro_rules! scalars {
    ($($variant:ident = $row:expr;)*) => {
        #[derive(Debug, Clone, PartialEq)]
        pub(crate) enum Type {
            $($variant,)*
            Unit,
            Untyped,
            Named(TypeId),
            List(Box<Self>),
            Map(Box<Self>),
            Option(Box<Self>),
            Boxed(Box<Self>),
        }

        impl Type {
            const SCALARS: &[Self] = &[$(Self::$variant),*];

            /// Its row of the table, if it is a scalar.
            pub(crate) fn scalar(&self) -> Option<&'static Scalar> {
                match self {
                    $(Self::$variant => Some(const { &$row }),)*
                    _ => None,
                }
            }
        }
    };
}

/// Joins the runtime's string formats to the other scalars.
macro_rules! with_formats {
    ($($variant:ident {
        formats: $formats:expr,
        path: $krate:ident $(:: $segment:ident)+,
        label: $label:expr,
        example: $example:expr,
        can_be_id: $can_be_id:expr,
        parser: $parser:ident,
        value: $value:expr,
    })*) => {
        scalars! {
            Bool = row(JsonKind::Boolean, &[OTHER], "bool", "boolean")
                .parser(|text| check(parsers::BOOL, text));
            F64 = row(JsonKind::Number, &[OTHER], "f64", "number").parser(check_finite);
            I32 = integer(&["int8", "int16", "int32"], "i32")
                .parser(|text| check(parsers::I32, text));
            I64 = integer(&[OTHER], "i64").parser(|text| check(parsers::I64, text));
            U64 = integer(&["uint64"], "u64").parser(|text| check(parsers::U64, text));
            String = string(&[OTHER], "std::string::String", "string").id();
            Secret = string(&["password"], "crate::Secret", "string");
            $($variant = Scalar {
                json: JsonKind::String,
                formats: &$formats,
                path: concat!(stringify!($krate) $(, "::", stringify!($segment))+),
                label: $label,
                can_be_id: $can_be_id,
                example: $example,
                parser: Some(|text| check(parsers::$parser, text)),
            };)*
            // No format selects these two. Rule set 2 puts them in place of `F64` and `Timestamp`.
            Decimal = row(JsonKind::Number, &[], "bigdecimal::BigDecimal", "decimal")
                .example("12.50")
                .parser(|text| check(parsers::DECIMAL, text));
            OffsetTime = string(&[], "crate::OffsetDateTime", "dateTime")
                .example("2026-03-31T14:30:00+02:00")
                .parser(|text| check(parsers::OFFSET_TIME, text));
            Bytes = string(&["byte"], "bytes::Bytes", "bytes");
            File = string(&["binary"], "crate::FilePart", "bytes");
        }
    };
}

parsers::string_formats!(with_formats);

type Text = &'static str;

const fn row(json: JsonKind, formats: &'static [Text], path: Text, label: Text) -> Scalar {
    Scalar {
        json,
        formats,
        path,
        label,
        can_be_id: false,
        example: "",
        parser: None,
    }
}

const fn string(formats: &'static [Text], path: Text, label: Text) -> Scalar {
    row(JsonKind::String, formats, path, label)
}

const fn integer(formats: &'static [Text], path: Text) -> Scalar {
    row(JsonKind::Integer, formats, path, "integer").id()
}

fn check<T>(scalar: parsers::Scalar<T>, text: &str) -> Result<(), String> {
    match (!text.is_empty()).then(|| (scalar.parse)(text)) {
        Some(Parsed::Value(_, Fidelity::Adjusted(warning))) => {
            Err(warning.replace("{}", "the value"))
        }
        Some(Parsed::Value(..)) => Ok(()),
        Some(Parsed::Placeholder) => Err("it stands for no value".to_owned()),
        Some(Parsed::Invalid) | None => Err(format!("expected {}", scalar.expected)),
    }
}

/// The client reads `INF` and `NaN` but cannot send them, and an example may be of a request.
fn check_finite(text: &str) -> Result<(), String> {
    match (parsers::F64.parse)(text) {
        Parsed::Value(number, _) if number.is_finite() => Ok(()),
        _ => Err(format!("expected {}", parsers::F64.expected)),
    }
}

impl Scalar {
    const fn parser(mut self, parser: Parser) -> Self {
        self.parser = Some(parser);
        self
    }

    const fn example(mut self, example: Text) -> Self {
        self.example = example;
        self
    }

    const fn id(mut self) -> Self {
        self.can_be_id = true;
        self
    }

    pub(crate) fn all() -> impl Iterator<Item = &'static Self> {
        Type::SCALARS.iter().filter_map(Type::scalar)
    }

    /// The name of the Rust type, which is also its name in `api.txt`.
    pub(crate) fn name(&self) -> &'static str {
        self.path.rsplit(':').next().unwrap_or(self.path)
    }

    /// The module of the Rust type, unless it is built in.
    pub(crate) fn module(&self) -> Option<&'static str> {
        self.path.strip_suffix(self.name())?.strip_suffix("::")
    }

    /// The dependency that has the Rust type, as code spells its name.
    pub(crate) fn dependency(&self) -> Option<&'static str> {
        let (first, _) = self.path.split_once("::")?;
        Some(first).filter(|first| !["crate", "std"].contains(first))
    }
}

impl Type {
    /// The scalar for a schema's `type` and `format`.
    pub(crate) fn of_format(json: JsonKind, format: &str) -> Self {
        let find = |format| {
            let selects = |row: &Scalar| row.json == json && row.formats.contains(&format);
            Self::SCALARS
                .iter()
                .find(|ty| ty.scalar().is_some_and(selects))
        };
        let format = format.to_ascii_lowercase();
        find(&format)
            .or_else(|| find(OTHER))
            .cloned()
            .unwrap_or(Self::Untyped)
    }

    /// The type inside all its lists, maps, options and boxes.
    pub(crate) fn leaf(&self) -> &Self {
        match self {
            Self::List(inner) | Self::Map(inner) | Self::Option(inner) | Self::Boxed(inner) => {
                inner.leaf()
            }
            leaf => leaf,
        }
    }

    /// Says why a client would not read a trimmed text as this scalar, or would warn of it.
    pub(crate) fn check(&self, text: &str) -> Result<(), String> {
        let parser = self.scalar().and_then(|row| row.parser);
        parser.map_or(Ok(()), |parse| parse(text))
    }

    /// Whether it is a scalar that JSON writes as this kind.
    pub(crate) fn is(&self, kind: JsonKind) -> bool {
        self.scalar().is_some_and(|row| row.json == kind)
    }

    pub(crate) fn named_leaf(&self) -> Option<TypeId> {
        match self.leaf() {
            Self::Named(id) => Some(*id),
            _ => None,
        }
    }

    pub(crate) fn optional(self) -> Self {
        Self::Option(Box::new(self))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_string_format_reads_its_own_example_and_refuses_other_text() {
        let formats = Scalar::all().filter(|row| row.json == JsonKind::String);
        let mut checked = 0;
        for (row, parser) in formats.filter_map(|row| Some((row, row.parser?))) {
            assert_eq!(parser(row.example), Ok(()), "{}", row.path);
            assert!(parser("no such value").is_err(), "{}", row.path);
            checked += 1;
        }
        assert!(checked >= 5);
    }
}
