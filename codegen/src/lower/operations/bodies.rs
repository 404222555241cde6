//! The bodies of requests and responses: which media type is used, and what it holds.

use super::envelopes::Envelopes;
use super::parameters::style;
use crate::load::{Fix, Node, Remark};
use crate::lower::context::Context;
use crate::lower::examples::ExampleSource;
use crate::lower::media_types::{Direction, format_of, is_header_text};
use crate::lower::schema::{Class, Schema, classify, spelling};
use crate::lower::types::{Arena, field, type_of};
use crate::lower::xml;
use crate::model::{
    Content, Format, Location, Media, Node as WireNode, Param, Part, Spelling, Style, Type,
};

/// A body, and where its examples are. They are checked once its type is built.
pub(super) struct Body<'d> {
    pub media: Media,
    pub examples: Vec<ExampleSource<'d>>,
    /// The entry of `content` that was used, and the others in the order of preference.
    pub offers: (Offer<'d>, Vec<Offer<'d>>),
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
    /// The schema of the whole body, if it is XML or JSON.
    pub(super) fn schema(&self) -> Option<Schema<'d>> {
        let schema = self.offers.0.schema.clone();
        schema.filter(|_| self.media.format <= Format::Json)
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

/// The body that a request or a response describes, if it has one.
pub(super) fn body<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    holder: Node<'d>,
    direction: Direction,
) -> Option<Body<'d>> {
    paged_body(cx, arena, holder, direction, None)
}

/// As [`body`], for the result of an operation that may have an `x-pagination`.
pub(super) fn paged_body<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    holder: Node<'d>,
    direction: Direction,
    pagination: Option<Node<'d>>,
) -> Option<Body<'d>> {
    let offer = |(media_type, object): (&'d str, Node<'d>)| {
        let object = object.resolved()?;
        let schema = object
            .get("schema")
            .filter(|schema| schema.is_mapping())
            .map(|schema| cx.schema(&[schema]));
        let has_structure = schema
            .as_ref()
            .is_some_and(|schema| match classify(schema) {
                Class::Plain(ty) => ty == Type::Untyped && schema.get("type").is_some(),
                class => !matches!(class, Class::Enum { .. } | Class::Newtype(_)),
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
    offers.sort_by_cached_key(|offer| (vagueness(cx, offer, direction), offer.format));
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
        offers: (chosen, offers),
    })
}

/// A sort key: whether the offer has no usable type, and then whether its root has no name.
fn vagueness<'d>(cx: &Context<'d>, offer: &Offer<'d>, direction: Direction) -> (bool, bool) {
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
    let is_named = schema.get("xml").is_some_and(|xml| xml.has("name"));
    !is_named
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
    let Offer {
        mut format,
        media_type,
        object,
        ref schema,
        pagination,
    } = *offer;
    if offer.is_raw_bytes() {
        format = Format::Binary;
    } else if format == Format::Xml && schema.as_ref().is_some_and(|schema| is_opaque_xml(schema)) {
        format = Format::Text;
    }
    let (ty, root) = match (format, schema) {
        (Format::Text | Format::Binary, _) => {
            let is_scalar = |schema: &&Schema<'d>| {
                matches!(
                    classify(schema),
                    Class::Plain(_) | Class::Newtype(_) | Class::Enum { .. }
                )
            };
            let scalar = schema.as_ref().filter(is_scalar);
            if schema.is_some() && scalar.is_none() {
                let message = format!(
                    "a schema cannot be applied to `{media_type}`, so the body is left raw"
                );
                object.fall_back(message, "XML, JSON, forms and multipart requests are typed");
            }
            let ty = scalar
                .filter(|_| format == Format::Text)
                .map(|schema| type_of(cx, arena, schema));
            let raw = if format == Format::Text {
                Type::String
            } else {
                Type::Bytes
            };
            (
                ty.filter(|ty| *ty != Type::Untyped).unwrap_or(raw),
                WireNode {
                    spelling: (scalar.filter(|it| it.get("x-written-as").is_some()))
                        .map(spelling)
                        .unwrap_or_default(),
                    ..WireNode::default()
                },
            )
        }
        (_, Some(schema)) => {
            let envelopes = Envelopes::of(cx, schema, pagination);
            rooted(cx, arena, schema, &envelopes, format, direction)
        }
        (_, None) => {
            object.fall_back(
                format!("this `{media_type}` body has no schema, so it is left untyped"),
                "give it a `schema`",
            );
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
    let field_style = |(name, encoding): (&str, Node<'d>)| {
        let is_styled = ["style", "explode", "allowReserved"]
            .iter()
            .any(|key| encoding.has(key));
        // Swagger's `collectionFormat` joins the items of a multipart field too.
        let has_styles = format == Format::Form || encoding.is_swagger();
        (is_styled && has_styles).then(|| Param {
            name: name.to_owned(),
            location: Location::Query,
            style: style(encoding, Location::Query).or(Some((Style::Form, true))),
            refuses_empty: false,
            allows_reserved: encoding.flag("allowReserved"),
            spelling: Spelling::Standard,
        })
    };
    let styles = object
        .entries_at("encoding")
        .filter_map(field_style)
        .collect();
    let parts = schema
        .iter()
        .filter(|_| format == Format::Multipart)
        .flat_map(Schema::properties)
        .filter_map(|(key, nodes)| part(cx, object, key, &nodes))
        .collect();
    Media {
        format,
        media_type: media_type.to_owned(),
        ty,
        root,
        styles,
        parts,
        takes_anything: false,
        examples: Vec::new(),
    }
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

/// The type of a structured body and the node of its root.
fn rooted<'d>(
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
    let properties = schema.properties();
    if let Some(flag) = schema
        .get("x-unwrap")
        .filter(|flag| flag.as_bool() == Some(true))
    {
        if let [(key, nodes)] = &properties[..] {
            let field = field(cx, arena, key, nodes, true).0;
            let ty = if field.node.writes_null && !arena.is_list(&field.ty) {
                field.ty.optional()
            } else {
                field.ty
            };
            // An envelope that has no name gets no element, so its property is the root.
            if needs_name {
                return (
                    ty,
                    WireNode {
                        key: None,
                        required: false,
                        ..field.node
                    },
                );
            }
            root.content = Content::Nested(Box::new(field.node));
            return (ty, root);
        }
        let message = format!(
            "an envelope must have one property, and this has {}",
            properties.len()
        );
        flag.error(
            message,
            "give `x-unwrap` the name of the property that is the payload",
        );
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
            path.error(
                "only an XML or JSON body can be unwrapped by a path",
                "remove `x-unwrap`",
            );
        }
        return (ty, WireNode { content, ..root });
    }
    let ty = type_of(cx, arena, schema);
    (
        if schema.nullable && format == Format::Json && direction == Direction::Response {
            ty.optional()
        } else {
            ty
        },
        root,
    )
}
