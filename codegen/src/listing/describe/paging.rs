//! An `x-pagination`, in the form that the listing records.

use crate::model::{Api, Cursor, Member, PageFact, PageStyle, Paging};

pub(super) fn pages(api: &Api, paging: &Paging) -> String {
    let key = |member: &Member| member.of(&api.types).key.as_str();
    let place = |cursor: &Cursor| match cursor {
        Cursor::Param(param) => format!("{} {}", param.location.keyword(), param.name),
        Cursor::Body(keys) => format!("body {}", keys.join(".")),
    };
    let fact = |fact: &PageFact| match fact {
        PageFact::Property(path) => Vec::from_iter(path.iter().map(key)).join("."),
        PageFact::Header(name) => format!("header {name}"),
    };
    let items = Vec::from_iter(paging.items.iter().map(key)).join(".");
    let mut words = Vec::from_iter((!items.is_empty()).then(|| format!("items {items}")));
    words.push(match &paging.style {
        PageStyle::Token(cursor) => format!("token in {}", place(cursor)),
        PageStyle::Number { cursor, first } => format!("number from {first} in {}", place(cursor)),
        PageStyle::Offset { cursor, first } => format!("offset from {first} in {}", place(cursor)),
        PageStyle::Url => "url".to_owned(),
        PageStyle::Link => "link".to_owned(),
    });
    words.extend(
        paging
            .mark
            .iter()
            .map(|it| format!("response {}", fact(it))),
    );
    words.extend(paging.total.iter().map(|it| format!("total {}", fact(it))));
    words.join("; ")
}
