//! Applies `x-pagination`, once the types of the page and the request are known.

use crate::diagnostic::suggest;
use crate::load::{Mend, Node, Remark};
use crate::lower::extensions::known_keys;
use crate::model::{Carrier, Cursor, Field, Kind, Operation, Paging, Presence, Type, TypeDef};

fn fields_of<'t>(types: &'t [TypeDef], ty: &Type) -> &'t [Field] {
    match ty {
        Type::Named(id) => match &types[id.0].kind {
            Kind::Object(fields) => fields,
            _ => &[],
        },
        _ => &[],
    }
}

pub(super) fn paging(
    source: Node<'_>,
    operation: &Operation,
    types: &mut [TypeDef],
) -> Option<Paging> {
    // Other tools have an extension of this name, with none of these keys.
    if !["items", "token", "number"].iter().any(|key| {
        source
            .get(key)
            .is_some_and(|value| *key == "items" || value.is_mapping())
    }) {
        let warning = Remark::warning(
            "this `x-pagination` is not in this generator's form, and is ignored",
            "give it `items`, and `token` or `number`",
        );
        source.report(warning.mend(Mend::Remove(source)));
        return None;
    }
    known_keys(source, &["items", "token", "number"]);
    let (way, first) = match (source.get("token"), source.get("number")) {
        (Some(token), None) => {
            known_keys(token, &["request", "response"]);
            (token, None)
        }
        (None, Some(number)) => {
            known_keys(number, &["request", "response", "first", "total"]);
            (number, Some(first_number(number)))
        }
        _ => {
            source.error(
                "`x-pagination` needs either `token` or `number`",
                "for example `token: {request: pageToken, response: nextPageToken}`",
            );
            return None;
        }
    };

    let fields = fields_of(types, &operation.output);
    let field = |holder: Node<'_>, key: &str, is_needed: bool| {
        let Some(name) = holder.get(key) else {
            if is_needed {
                holder.error(
                    format!("`{key}` is missing"),
                    "name the property of the page that holds it",
                );
            }
            return None;
        };
        let text = name.text().unwrap_or_default();
        let found = fields.iter().position(|field| field.key == text);
        if found.is_none() {
            let help = suggest(
                text,
                fields.iter().map(|field| field.key.as_str()),
                "the result must be an object that has it",
            );
            name.error(format!("the page has no property `{text}`"), help);
        }
        found
    };
    let (items, mark, total) = (
        field(source, "items", true),
        field(way, "response", first.is_none()),
        field(way, "total", false),
    );
    let cursor = cursor(way, operation, types);
    let items = items?;
    let item = match &fields[items].ty {
        Type::List(item) => Some(&**item),
        Type::Named(id) => match &types[id.0].kind {
            Kind::List(list) => Some(&list.item),
            _ => None,
        },
        _ => None,
    };
    let Some(item) = item.cloned() else {
        source.get("items")?.error(
            "the items of a page must be a list",
            "name a property of the type `array`",
        );
        return None;
    };
    let Type::Named(page) = operation.output else {
        return None;
    };
    if let Kind::Object(fields) = &mut types[page.0].kind {
        fields[items].node.page_items = true;
    }
    Some(Paging {
        page,
        items,
        mark,
        total,
        item,
        cursor: cursor?,
        first,
    })
}

fn first_number(number: Node<'_>) -> i64 {
    let Some(first) = number.get("first") else {
        return 1;
    };
    first
        .text()
        .and_then(|text| text.parse().ok())
        .unwrap_or_else(|| {
            first.error(
                "`first` must be a whole number",
                "it is the number of the first page, usually 0 or 1",
            );
            1
        })
}

fn cursor(way: Node<'_>, operation: &Operation, types: &[TypeDef]) -> Option<Cursor> {
    let name = way.text_at("request").unwrap_or_default();
    let mut candidates = Vec::new();
    for input in &operation.inputs {
        match &input.carrier {
            Carrier::Param(param) if param.name == name => {
                return Some(Cursor::Param(param.clone()));
            }
            Carrier::Param(param) => candidates.push(param.name.as_str()),
            // A body that may be left out would have nowhere to put it.
            Carrier::Body(_) if !input.required => {}
            Carrier::Body(body) => {
                let fields = fields_of(types, &body.ty)
                    .iter()
                    .filter(|field| field.presence != Presence::Extra);
                if fields.clone().any(|field| field.key == name) {
                    return Some(Cursor::Body(name.to_owned()));
                }
                candidates.extend(fields.map(|field| field.key.as_str()));
            }
        }
    }
    let help = suggest(
        name,
        candidates,
        "`request` names a parameter, or a property of a required body",
    );
    way.get("request").unwrap_or(way).error(
        format!("the request has no parameter or property `{name}`"),
        help,
    );
    None
}
