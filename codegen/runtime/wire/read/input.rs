//! The value that is to be read, and where in its body it stands.

use crate::runtime::fault::{Fault, Stop};
use crate::runtime::json::Cursor;
use crate::runtime::location::{Path, Step};
use crate::runtime::scalar::{self, Fidelity, Parsed};
use crate::runtime::warning::ValueKind;
use crate::runtime::xml::{Position, Reader};

/// One value, in the format that it came in.
pub(crate) enum Input<'i> {
    /// The open element. Reading it moves the reader to the element's end.
    Xml(Reader<'i>),
    Json(&'i Cursor<'i>),
    Text(&'i Text<'i>),
    /// A binary body, or `None` where there is no body.
    Opaque(Option<&'i [u8]>),
}

/// A value with no structure: an attribute, the text of an element, a header or a plain body.
#[derive(Clone, Copy)]
pub(crate) struct Text<'t> {
    pub value: &'t str,
    /// The element that it belongs to, if it comes from XML.
    pub element: Option<Position<'t>>,
    /// The local name of the attribute, if it is one.
    pub attribute: Option<&'t str>,
}

impl<'t> Text<'t> {
    pub(crate) fn plain(value: &'t str) -> Self {
        Self {
            value,
            element: None,
            attribute: None,
        }
    }

    pub(crate) fn within(element: Position<'t>, value: &'t str) -> Self {
        Self {
            element: Some(element),
            ..Self::plain(value)
        }
    }
}

impl Input<'_> {
    /// Reborrows this input, so that a callee can take it by value.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Input<'_> {
        match self {
            Self::Xml(reader) => Input::Xml(reader.reborrow()),
            Self::Json(cursor) => Input::Json(cursor),
            Self::Text(text) => Input::Text(text),
            Self::Opaque(bytes) => Input::Opaque(*bytes),
        }
    }

    #[inline]
    pub(crate) fn location(&self) -> Location<'_> {
        match self {
            Self::Xml(reader) => Location::Xml(reader.position()),
            Self::Json(cursor) => Location::Json(cursor),
            Self::Text(text) => Location::Text(text),
            Self::Opaque(_) => Location::Body,
        }
    }
}

/// Where a value stands. It can name the place in a fault or a warning, but cannot read on.
#[derive(Clone, Copy)]
pub(crate) enum Location<'l> {
    Xml(Position<'l>),
    Json(&'l Cursor<'l>),
    Text(&'l Text<'l>),
    /// The body as a whole.
    Body,
}

impl<'l> Location<'l> {
    /// The element that is or holds the value, in XML.
    pub(crate) fn element(self) -> Option<Position<'l>> {
        match self {
            Self::Xml(element) => Some(element),
            Self::Text(text) => text.element,
            Self::Json(_) | Self::Body => None,
        }
    }

    /// The element, attribute or key that names the value, if any does.
    pub(crate) fn step(self) -> Option<Step<'l>> {
        match self {
            Self::Json(cursor) => cursor.key(),
            _ => self.attribute().or(self.element().map(Position::step)),
        }
    }

    fn attribute(self) -> Option<Step<'l>> {
        let Self::Text(text) = self else {
            return None;
        };
        Some(Step {
            is_attribute: true,
            ..Step::named(text.attribute?)
        })
    }

    pub(crate) fn name(self) -> &'l str {
        self.step().unwrap_or_default().name
    }

    pub(crate) fn path(self) -> Path {
        if let Self::Json(cursor) = self {
            return cursor.path();
        }
        let mut path = self.element().map(Position::path).unwrap_or_default();
        if let Some(attribute) = self.attribute() {
            path.push(attribute);
        }
        path
    }

    pub(crate) fn offset(self) -> usize {
        match self {
            Self::Json(cursor) => cursor.offset(),
            _ => self.element().map_or(0, Position::offset),
        }
    }

    #[cold]
    pub(crate) fn fault(self, cause: String) -> Fault {
        Fault::new(self.path(), self.offset(), cause)
    }

    #[cold]
    pub(crate) fn fail(self, cause: &str) -> Stop {
        self.fault(cause.to_owned()).into()
    }

    /// The fault of a value that may come only once.
    #[cold]
    pub(crate) fn twice(self) -> Stop {
        self.fail("expected one value, found a second")
    }

    /// A list item cannot be absent as a property can, or the list would be short in silence.
    #[cold]
    pub(crate) fn refuse_absent_item(self, stop: Stop) -> Stop {
        match stop {
            Stop::Absent => self.fail("expected a list item, found an empty one"),
            failed => failed,
        }
    }

    /// The outcome of finding `text` where an object was expected. Blank text is no value.
    pub(crate) fn refuse_text(self, text: &str, cause: &str) -> Stop {
        if text.trim_ascii().is_empty() {
            Stop::Absent
        } else {
            self.fail(cause)
        }
    }
}

/// What was found where the schema describes nothing, or something else.
#[derive(Clone, Copy)]
pub(crate) enum Found<'f> {
    /// A scalar. Null, and a list or an object with nothing in it, are empty text.
    Text(&'f str),
    Structure,
}

impl Found<'_> {
    pub(crate) fn kind(self) -> ValueKind {
        fn is<T>(scalar: &scalar::Scalar<T>, text: &str) -> bool {
            !matches!((scalar.parse)(text), Parsed::Invalid)
        }
        let Self::Text(text) = self else {
            return ValueKind::Structure;
        };
        match text.trim_ascii() {
            "" => ValueKind::Empty,
            text if is(&scalar::I64, text) => ValueKind::Integer,
            text if is(&scalar::BOOL, text) => ValueKind::Boolean,
            text if is(&scalar::UUID, text) => ValueKind::Uuid,
            text if is(&scalar::F64, text) => ValueKind::Number,
            text => match (scalar::DATE.parse)(text) {
                Parsed::Value(_, Fidelity::Exact) | Parsed::Placeholder => ValueKind::Date,
                Parsed::Value(..) => ValueKind::DateTime,
                Parsed::Invalid => ValueKind::Text,
            },
        }
    }
}
