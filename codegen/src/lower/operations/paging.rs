//! Applies `x-pagination`, once the types of the page and the request are known.

use super::envelopes::Envelopes;
use crate::diagnostic::suggest;
use crate::load::{Fix, Node, Remark};
use crate::lower::property_paths::first_property;
use crate::lower::read::{header_name, known_keys};
use crate::model::{
    Carrier, Cursor, Field, Kind, Member, Operation, PageFact, PageStyle, Paging, Presence, Type,
    TypeDef,
};

#[derive(Clone, Copy)]
enum Style {
    Token,
    Number,
    Offset,
    Url,
    Link,
}

/// Each style's key in `x-pagination`, and the keys that it takes.
const STYLES: [(&str, Style, &[&str]); 5] = [
    ("token", Style::Token, &["request", "response", "total"]),
    (
        "number",
        Style::Number,
        &["request", "response", "first", "total", "size"],
    ),
    (
        "offset",
        Style::Offset,
        &["request", "response", "first", "total"],
    ),
    ("url", Style::Url, &["response", "total"]),
    ("link", Style::Link, &["total"]),
];

const STYLE_KEYS: &str = "`token`, `number`, `offset`, `url` and `link`";

/// Reads an operation's `x-pagination`, and marks the list of its page in `types`.
pub(super) fn paging<'d>(
    source: Node<'d>,
    envelopes: &Envelopes<'d>,
    operation: &Operation,
    types: &mut [TypeDef],
) -> Option<Paging> {
    let has_list =
        item_of(&operation.output, types).is_some() || !envelopes.within_result(None).is_empty();
    let (style, settings) = chosen_style(source, has_list)?;
    let reader = Reader {
        operation,
        envelopes,
        types,
    };
    // All the parts are read first, so that their errors are reported together.
    let list = reader.list(source);
    let fact = |key| settings.get(key).map(|name| reader.fact(name));
    let (mark, total) = (fact("response"), fact("total"));
    if mark.is_none() && matches!(style, Style::Token | Style::Url) {
        settings.error(
            "`response` is missing",
            "name the property of the page that holds it",
        );
    }
    let size = settings
        .get("size")
        .map(|_| reader.cursor(settings, "size"));
    let cursor = || reader.cursor(settings, "request");
    let style = match style {
        Style::Token => PageStyle::Token(cursor()?),
        Style::Number => PageStyle::Number {
            first: first(settings, 1),
            cursor: cursor()?,
        },
        Style::Offset => PageStyle::Offset {
            first: first(settings, 0),
            cursor: cursor()?,
        },
        Style::Url => PageStyle::Url,
        Style::Link => PageStyle::Link,
    };
    let (items, item) = list?;
    // The objects around the list must not go missing in silence either.
    for Member { object, field } in &items {
        if let Kind::Object(fields) = &mut types[object.0].kind {
            fields[*field].node.page_items = true;
        }
    }
    Some(Paging {
        style,
        items,
        item,
        mark: mark.flatten(),
        total: total.flatten(),
        size: size.flatten(),
    })
}

/// The one style that the extension names, and the mapping of its settings. `has_list` says whether
/// the page's list is known without `items`.
fn chosen_style(source: Node<'_>, has_list: bool) -> Option<(Style, Node<'_>)> {
    // Other tools have an extension of this name. Some of theirs have the key `offset` or `link`.
    let is_ours = |(key, style, keys): (&str, Style, &[&str])| {
        let Some(settings) = source.get(key).filter(|it| it.is_mapping()) else {
            return false;
        };
        matches!(style, Style::Token | Style::Number)
            || (has_list
                && source.entries().count() == 1
                && settings.entries().all(|(key, _)| keys.contains(&key)))
    };
    if !source.has("items") && !STYLES.into_iter().any(is_ours) {
        let warning = Remark::warning(
            "this `x-pagination` is not in this generator's form, and is ignored",
            format!("give it `items`, and one of {STYLE_KEYS}"),
        );
        source.report(warning.fix(Fix::Remove(source)));
        return None;
    }
    let keys = [&["items"], &STYLES.map(|(key, ..)| key)[..]].concat();
    known_keys(source, &keys);
    let mut named = STYLES
        .into_iter()
        .filter_map(|(key, style, keys)| Some((style, source.get(key)?, keys)));
    let (Some((style, settings, keys)), None) = (named.next(), named.next()) else {
        source.error(
            format!("`x-pagination` needs exactly one of {STYLE_KEYS}"),
            "for example `token: {request: pageToken, response: nextPageToken}`",
        );
        return None;
    };
    known_keys(settings, keys);
    Some((style, settings))
}

fn first(settings: Node<'_>, default: i64) -> i64 {
    let Some(first) = settings.get("first") else {
        return default;
    };
    let number = first.text().and_then(|text| text.parse().ok());
    number.unwrap_or_else(|| {
        first.error(
            "`first` must be a whole number",
            "it is the number of the first page or item, usually 0 or 1",
        );
        default
    })
}

fn item_of<'t>(ty: &'t Type, types: &'t [TypeDef]) -> Option<&'t Type> {
    match ty {
        Type::List(item) => Some(item),
        Type::Named(id) => match &types[id.0].kind {
            Kind::List(list) => Some(&list.item),
            _ => None,
        },
        _ => None,
    }
}

/// Looks up the names in `x-pagination`, and reports those that are not there.
struct Reader<'a, 'd> {
    operation: &'a Operation,
    envelopes: &'a Envelopes<'d>,
    types: &'a [TypeDef],
}

impl<'d> Reader<'_, 'd> {
    fn fields(&self, ty: &Type) -> &[Field] {
        match ty {
            Type::Named(id) => self.types[id.0].kind.fields(),
            _ => &[],
        }
    }

    fn find(&self, ty: &Type, key: &str) -> Option<Member> {
        let is_it = |field: &Field| field.key == key && field.presence != Presence::Extra;
        Some(Member {
            field: self.fields(ty).iter().position(is_it)?,
            object: ty.named_leaf()?,
        })
    }

    /// The properties that `names` lead through from `ty`. Otherwise, the first name that is not
    /// there, and the type that lacks it.
    fn follow<'t, 'n>(
        &'t self,
        mut ty: &'t Type,
        mut names: &[&'n str],
    ) -> Result<Vec<Member>, (&'n str, &'t Type)> {
        let mut path = Vec::new();
        while let [next, ..] = names {
            let (member, rest) =
                first_property(names, |key| self.find(ty, key)).ok_or((*next, ty))?;
            (ty, names) = (&member.of(self.types).ty, rest);
            path.push(member);
        }
        Ok(path)
    }

    /// The properties that lead from the result to what `names` name. A fault is reported `at`.
    fn in_page(&self, names: &[&str], at: Node<'_>) -> Option<Vec<Member>> {
        let found = self.follow(&self.operation.output, names);
        if let Err((key, ty)) = found {
            let keys = self.fields(ty).iter().map(|field| field.key.as_str());
            let help = suggest(key, keys, "the result must be an object that has it");
            at.error(format!("the page has no property `{key}`"), help);
        }
        found.ok()
    }

    /// The properties that lead to the items, and their type.
    fn list(&self, source: Node<'d>) -> Option<(Vec<Member>, Type)> {
        let name = source.get("items");
        let path = self.in_page(&self.envelopes.within_result(name), name.unwrap_or(source))?;
        let list = path
            .last()
            .map_or(&self.operation.output, |it| &it.of(self.types).ty);
        let item = item_of(list, self.types);
        match (item, name) {
            (Some(_), _) => {}
            (None, Some(name)) => {
                let help = "name a property of the type `array`";
                name.error("the items of a page must be a list", help);
            }
            (None, None) => {
                let help = "name the property of the page that holds it";
                source.error("`items` is missing", help);
            }
        }
        Some((path, item?.clone()))
    }

    /// A property, a path of properties such as `meta.next`, or `{header: NAME}`.
    fn fact(&self, name: Node<'d>) -> Option<PageFact> {
        if name.is_mapping() {
            return header(name);
        }
        let names = self.envelopes.within_result(Some(name));
        let names = if names.is_empty() { &[""] } else { &names[..] };
        self.in_page(names, name).map(PageFact::Property)
    }

    /// The keys that lead to `name` in a request's body, through objects that are always there.
    fn in_body(&self, body: &Type, name: &str) -> Option<Vec<String>> {
        let path = self.follow(body, &Vec::from_iter(name.split('.'))).ok()?;
        let fields: Vec<_> = path.iter().map(|member| member.of(self.types)).collect();
        let (_, around) = fields.split_last()?;
        let is_always_there = around.iter().all(|it| it.presence == Presence::Required);
        is_always_there.then(|| fields.iter().map(|field| field.key.clone()).collect())
    }

    fn cursor(&self, settings: Node<'_>, key: &str) -> Option<Cursor> {
        let name = settings.text_at(key).unwrap_or_default();
        let mut candidates = Vec::new();
        for input in &self.operation.inputs {
            match &input.carrier {
                Carrier::Param(param) if param.name == name => {
                    return Some(Cursor::Param(param.clone()));
                }
                Carrier::Param(param) => candidates.push(param.name.as_str()),
                // An optional body cannot hold the cursor, since the caller may leave it out.
                Carrier::Body(_) if !input.required => {}
                Carrier::Body(body) => {
                    if let Some(keys) = self.in_body(&body.ty, name) {
                        return Some(Cursor::Body(keys));
                    }
                    candidates.extend(self.fields(&body.ty).iter().map(|it| it.key.as_str()));
                }
            }
        }
        let help = format!("`{key}` names a parameter, or a property of a required body");
        settings.get(key).unwrap_or(settings).error(
            format!("the request has no parameter or property `{name}`"),
            suggest(name, candidates, &help),
        );
        None
    }
}

fn header(place: Node<'_>) -> Option<PageFact> {
    known_keys(place, &["header"]);
    let name = header_name(place);
    if name.is_none() {
        let help = "for example `{header: X-Total-Count}`";
        place.error("`header` must be the name of a header", help);
    }
    name.map(|name| PageFact::Header(name.to_owned()))
}
