//! The bodies of requests and responses: which media type is used, and what it holds.

use super::envelopes::{Envelopes, only_property};
use super::parameters::style;
use crate::load::{Fix, Node, Remark};
use crate::lower::context::Context;
use crate::lower::examples::ExampleSource;
use crate::lower::media_types::{Direction, format_of, is_header_text};
use crate::lower::property_paths::with_branches;
use crate::lower::read::has_any;
use crate::lower::schema::{Class, Schema, classify, spelling};
use crate::lower::types::{Arena, type_of};
use crate::lower::xml;
use crate::model::{Content, Format, Location, Media, Node as WireNode, Param, Part, Style, Type};

/// A body, and where its examples are. They are checked once its type is built.
pub(super) struct Body<'d> {
    pub media: Media,
    pub examples: Vec<ExampleSource<'d>>,
    /// The entry of `content` that was used.
    pub chosen: Offer<'d>,
    /// The others, in the order of preference.
    pub others: Vec<Offer<'d>>,
}

/// An entry of `content`.
pub(super) struct Offer<'d> {
    pub format: Format,
    pub media_type: &'d str,
    pub object: Node<'d>,
    pub schema: Option<Schema<'d>>,
    /// The `x-pagination` of the operation whose result it is.
    pagination: Option<Node<'d>>,
}

impl<'d> Body<'d> {
    /// The schema of the whole body and then those of its branches, if it is XML or JSON.
    pub(super) fn objects(&self, cx: &Context<'d>) -> Vec<Schema<'d>> {
        match &self.chosen.schema {
            Some(schema) if self.media.format <= Format::Json => with_branches(cx, schema),
            _ => Vec::new(),
        }
    }
}

impl<'d> Offer<'d> {
    /// The schema nodes that define its type or that of its items. Offers with equal ones have the
    /// same type.
    pub(super) fn anchors(&self) -> Option<Vec<Node<'d>>> {
        let schema = self.schema.as_ref()?;
        let items = schema.get("items").and_then(Node::resolved);
        Some(items.map_or_else(|| schema.anchors(|_| false), |items| vec![items]))
    }

    pub(super) fn is_raw_bytes(&self) -> bool {
        let is_file = |schema| matches!(classify(schema), Class::Plain(Type::File));
        self.format == Format::Binary || self.schema.as_ref().is_some_and(is_file)
    }

    fn examples(&self) -> ExampleSource<'d> {
        ExampleSource {
            format: self.format,
            media_type: self.media_type,
            object: self.object,
        }
    }
}

/// The body that a request or a response describes, if it has one. `pagination` is the
/// `x-pagination` of the operation whose result it is.
pub(super) fn body<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    holder: Node<'d>,
    direction: Direction,
    pagination: Option<Node<'d>>,
) -> Option<Body<'d>> {
    let offer = |(media_type, object): (&'d str, Node<'d>)| {
        let object = object.resolved()?;
        let schema = object.get("schema").filter(|schema| schema.is_mapping());
        let schema = schema.map(|schema| cx.schema(&[schema]));
        let has_structure = schema.as_ref().is_some_and(|it| match classify(it) {
            Class::Plain(ty) => ty == Type::Untyped && it.has("type"),
            class => !class.is_single(),
        });
        Some(Offer {
            format: format_of(media_type, has_structure, direction),
            media_type,
            object,
            schema,
            pagination,
        })
    };
    let mut offers: Vec<_> = holder.entries_at("content").filter_map(offer).collect();
    // XML is preferred, unless another media type has a more usable schema.
    offers.sort_by_cached_key(|offer| (rank(cx, offer, direction), offer.format));
    let chosen = (!offers.is_empty()).then(|| offers.remove(0))?;
    let mut media = media(cx, arena, &chosen, direction);
    let mut examples = vec![ExampleSource {
        format: media.format,
        ..chosen.examples()
    }];
    if matches!(media.format, Format::Xml | Format::Json) {
        let has_same_type = |other: &&Offer<'d>| {
            other.format <= Format::Json && other.anchors() == chosen.anchors()
        };
        for other in offers.iter().filter(has_same_type) {
            examples.push(other.examples());
            if direction == Direction::Response && is_header_text(other.media_type) {
                media.media_type += &format!(", {};q=0.9", other.media_type);
            }
        }
    }
    Some(Body {
        media,
        examples,
        chosen,
        others: offers,
    })
}

/// Puts last an offer that has no usable type, and before those one whose root has no name.
fn rank<'d>(cx: &Context<'d>, offer: &Offer<'d>, direction: Direction) -> (bool, bool) {
    let Some(schema) = &offer.schema else {
        return (true, false);
    };
    let is_opaque = offer.format == Format::Xml && is_opaque_xml(schema);
    let is_untyped = is_opaque
        || offer.format > Format::Multipart
        || matches!(classify(schema), Class::Plain(Type::Untyped));
    let is_nameless = offer.format == Format::Xml
        && direction == Direction::Request
        && xml::root_node(cx, schema, "").name.is_empty();
    (is_untyped, is_nameless)
}

/// Whether a string stands for a whole XML document, rather than for the text of its root.
fn is_opaque_xml(schema: &Schema<'_>) -> bool {
    !schema.has_xml_name()
        && matches!(
            classify(schema),
            Class::Plain(Type::String | Type::File | Type::Bytes)
        )
}

pub(super) fn media<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    offer: &Offer<'d>,
    direction: Direction,
) -> Media {
    let (media_type, object, schema) = (offer.media_type, offer.object, offer.schema.as_ref());
    let format = match offer.format {
        _ if offer.is_raw_bytes() => Format::Binary,
        Format::Xml if schema.is_some_and(is_opaque_xml) => Format::Text,
        format => format,
    };
    let (ty, root) = match (format, schema) {
        (Format::Text | Format::Binary, _) => unstructured(cx, arena, offer, format),
        (_, Some(schema)) => {
            let envelopes = Envelopes::of(cx, schema, offer.pagination);
            structured(cx, arena, schema, &envelopes, format, direction)
        }
        (_, None) => {
            let message = format!("this `{media_type}` body has no schema, so it is left untyped");
            object.fall_back(message, "give it a `schema`");
            (Type::Untyped, WireNode::default())
        }
    };
    let is_pattern = media_type.contains('*') && direction == Direction::Request;
    let media_type = match format {
        _ if !is_pattern && is_header_text(media_type) => media_type,
        Format::Xml => "application/xml",
        Format::Json => "application/json",
        Format::Text => "text/plain",
        _ => "application/octet-stream",
    };
    let encodings = object.entries_at("encoding");
    let styles = encodings.filter_map(|(name, encoding)| field_style(name, encoding, format));
    let multipart = schema.filter(|_| format == Format::Multipart);
    let properties = multipart.into_iter().flat_map(Schema::properties);
    let parts = properties.filter_map(|(key, nodes)| part(cx, object, key, &nodes));
    Media {
        format,
        media_type: media_type.to_owned(),
        ty,
        root,
        styles: styles.collect(),
        parts: parts.collect(),
        takes_anything: false,
        examples: Vec::new(),
    }
}

/// How a form's field is sent, if its entry in `encoding` says.
fn field_style(name: &str, encoding: Node<'_>, format: Format) -> Option<Param> {
    let is_styled = has_any(encoding, &["style", "explode", "allowReserved"]);
    // Swagger's `collectionFormat` joins the items of a multipart field too.
    let has_styles = format == Format::Form || encoding.is_swagger();
    (is_styled && has_styles).then(|| Param {
        style: style(encoding, Location::Query).or(Some((Style::Form, true))),
        allows_reserved: encoding.flag("allowReserved"),
        ..Param::new(name, Location::Query)
    })
}

/// A property of the multipart body `object`, if it has a media type. Each item of a list is a
/// part of its own.
fn part<'d>(cx: &Context<'d>, object: Node<'d>, key: &str, nodes: &[Node<'d>]) -> Option<Part> {
    let whole = cx.schema(nodes);
    let schema = whole.get("items").map_or(whole, |item| cx.schema(&[item]));
    let encoded = || object.get("encoding")?.get(key)?.text_at("contentType");
    // If several media types or a pattern are listed, the caller has to choose one.
    let media_type = encoded()
        .or(schema.text("contentMediaType"))
        .filter(|stated| is_header_text(stated) && !stated.contains([',', '*']))?;
    let format = format_of(media_type, false, Direction::Request);
    Some(Part {
        key: key.to_owned(),
        format,
        media_type: media_type.to_owned(),
        root: match format {
            Format::Xml => xml::root_node(cx, &schema, key),
            _ => WireNode::default(),
        },
    })
}

/// The type of a body of text or bytes, and the node that has its spelling.
fn unstructured<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    offer: &Offer<'d>,
    format: Format,
) -> (Type, WireNode) {
    let (mut ty, mut root) = (Type::Untyped, WireNode::default());
    match &offer.schema {
        Some(schema) if classify(schema).is_single() => {
            if format == Format::Text {
                ty = type_of(cx, arena, schema);
            }
            if schema.has("x-written-as") {
                root.spelling = spelling(schema);
            }
        }
        Some(_) => offer.object.fall_back(
            format!(
                "a schema cannot be applied to `{}`, so the body is left raw",
                offer.media_type
            ),
            "XML, JSON, forms and multipart requests are typed",
        ),
        None => {}
    }
    match ty {
        Type::Untyped if format == Format::Text => (Type::String, root),
        Type::Untyped => (Type::Bytes, root),
        ty => (ty, root),
    }
}

/// The type of a structured body and the node of its root.
fn structured<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    schema: &Schema<'d>,
    envelopes: &Envelopes<'d>,
    format: Format,
    direction: Direction,
) -> (Type, WireNode) {
    let mut root = xml::root_node(cx, schema, "");
    let needs_name =
        format == Format::Xml && direction == Direction::Request && root.name.is_empty();
    if let Some((ty, mut node)) = only_property(cx, arena, schema) {
        // An envelope that has no name gets no element, so its property is the root.
        if needs_name {
            (node.key, node.required) = (None, false);
            return (ty, node);
        }
        root.content = Content::Nested(Box::new(node));
        return (ty, root);
    }
    if needs_name && !matches!(classify(schema), Class::Plain(Type::Untyped)) {
        root.name = cx.origin(schema.roots[0]).name;
        let help = format!("set `xml.name`; until then it is `{}`", root.name);
        let name = serde_json::json!({"xml": {"name": root.name}});
        let warning = Remark::warning("the root element of this request has no name", help);
        schema.roots[0].report(warning.fix(Fix::Update(schema.roots[0], name)));
    }
    if let Some((ty, content)) = envelopes.payload(cx, arena, schema, direction) {
        if let Some(path) = schema.get("x-unwrap").filter(|_| format > Format::Json) {
            let message = "only an XML or JSON body can be unwrapped by a path";
            path.error(message, "remove `x-unwrap`");
        }
        return (ty, WireNode { content, ..root });
    }
    let ty = type_of(cx, arena, schema);
    let may_be_null = schema.nullable && format == Format::Json && direction == Direction::Response;
    (if may_be_null { ty.optional() } else { ty }, root)
}
