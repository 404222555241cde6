//! How an operation is paged.

use super::param::Param;
use super::scalars::{Type, TypeId};
use super::types::{Field, TypeDef};

pub(crate) struct Paging {
    pub style: PageStyle,
    /// The properties that lead to the page's list. With none, the result is itself the list.
    pub items: Vec<Member>,
    pub item: Type,
    /// The token or URL of the next page, or this page's number or offset.
    pub mark: Option<PageFact>,
    /// The number of items in all pages.
    pub total: Option<PageFact>,
    /// Where a caller states the size of a page.
    pub size: Option<Cursor>,
}

/// How the next page is asked for.
pub(crate) enum PageStyle {
    Token(Cursor),
    Number {
        cursor: Cursor,
        first: i64,
    },
    Offset {
        cursor: Cursor,
        first: i64,
    },
    /// At a URL that the page gives.
    Url,
    /// At the URL of the `next` link in the `Link` header.
    Link,
}

/// A place in a request.
pub(crate) enum Cursor {
    Param(Param),
    /// The body's property that these names lead to.
    Body(Vec<String>),
}

/// Where a response states something about its page.
pub(crate) enum PageFact {
    /// The properties that lead to it from the result.
    Property(Vec<Member>),
    Header(String),
}

/// A field of an object, by its index.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub object: TypeId,
    pub field: usize,
}

impl Member {
    pub(crate) fn of(self, types: &[TypeDef]) -> &Field {
        &types[self.object.0].kind.fields()[self.field]
    }
}
