//! The bodies of requests and answers: which media type is used, and what it holds.

use super::classify::{Class, classify};
use super::parameters::style;
use super::schema::Schema;
use super::types::Types;
use super::xml::Site;
use crate::load::Node as Source;
use crate::model::{Content, Format, Location, Media, Node, Param, Part, Style, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Request,
    Response,
}

/// A body, with the media type objects whose examples are still to be checked.
pub(super) struct Draft<'d> {
    pub media: Media,
    pub sources: Vec<(Format, &'d str, Source<'d>)>,
}

struct Offer<'d> {
    format: Format,
    media_type: &'d str,
    object: Source<'d>,
    schema: Option<Schema<'d>>,
}

fn format_of(media_type: &str, has_structure: bool, direction: Direction) -> Format {
    let essence = media_type
        .split([';', ','])
        .next()
        .unwrap_or_default()
        .trim()
        .to_ascii_lowercase();
    let is_request = direction == Direction::Request;
    match essence.as_str() {
        "application/x-www-form-urlencoded" if is_request && has_structure => Format::Form,
        "multipart/form-data" if is_request && has_structure => Format::Multipart,
        "application/x-www-form-urlencoded" => Format::Text,
        _ if essence.starts_with("image/") => Format::Binary,
        _ if essence.ends_with("/xml") || essence.ends_with("+xml") => Format::Xml,
        _ if essence.ends_with("/json") || essence.ends_with("+json") => Format::Json,
        "*/*" | "application/*" | "text/plain" if has_structure => Format::Json,
        _ if essence.starts_with("text/") => Format::Text,
        _ => Format::Binary,
    }
}

pub(super) fn is_binary(media_type: &str) -> bool {
    let is_data = ["jwt", "yaml", "javascript", "sql", "graphql"]
        .iter()
        .any(|text| media_type.ends_with(text));
    !is_data && format_of(media_type, false, Direction::Response) == Format::Binary
}

impl<'d> Types<'d> {
    /// The body that a request or a response describes, if it has one.
    pub(super) fn body(&mut self, holder: Source<'d>, direction: Direction) -> Option<Draft<'d>> {
        let offer = |(media_type, object): (&'d str, Source<'d>)| {
            let object = object.resolved()?;
            let schema = object
                .get("schema")
                .filter(|schema| schema.is_mapping())
                .map(|schema| self.schema(&[schema]));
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
            })
        };
        let mut offers: Vec<_> = holder.entries_at("content").filter_map(offer).collect();
        // XML comes first, unless another offer is better described.
        offers.sort_by_cached_key(|offer| (self.is_vague(offer, direction), offer.format));
        let (chosen, others) = offers.split_first()?;
        let mut media = self.media(chosen, direction);
        let mut sources = vec![(media.format, chosen.media_type, chosen.object)];
        if matches!(media.format, Format::Xml | Format::Json) {
            let anchors = |offer: &Offer<'d>| {
                offer.schema.as_ref().map(|schema| {
                    let items = schema.get("items").and_then(Source::resolved);
                    items.map_or_else(|| schema.anchors(|_| false), |items| vec![items])
                })
            };
            for other in others
                .iter()
                .filter(|other| other.format <= Format::Json && anchors(other) == anchors(chosen))
            {
                sources.push((other.format, other.media_type, other.object));
                if direction == Direction::Response && is_header_text(other.media_type) {
                    media.media_type += &format!(", {};q=0.9", other.media_type);
                }
            }
        }
        Some(Draft { media, sources })
    }

    fn is_vague(&self, offer: &Offer<'d>, direction: Direction) -> (bool, bool) {
        let Some(schema) = &offer.schema else {
            return (true, false);
        };
        let is_opaque = offer.format == Format::Xml && self.is_opaque_xml(schema);
        let is_untyped = is_opaque
            || offer.format > Format::Multipart
            || matches!(classify(schema), Class::Plain(Type::Untyped));
        let is_nameless = offer.format == Format::Xml
            && direction == Direction::Request
            && self.node(schema, Site::Root, "").node.name.is_empty();
        (is_untyped, is_nameless)
    }

    /// Whether a string stands for a whole XML document, rather than for the text of its root.
    fn is_opaque_xml(&self, schema: &Schema<'d>) -> bool {
        let is_named = schema.get("xml").is_some_and(|xml| xml.has("name"));
        !is_named
            && matches!(
                classify(schema),
                Class::Plain(Type::String | Type::File | Type::Bytes)
            )
    }

    fn media(&mut self, offer: &Offer<'d>, direction: Direction) -> Media {
        let Offer {
            mut format,
            media_type,
            object,
            ref schema,
        } = *offer;
        let plain = schema.as_ref().map(|schema| match classify(schema) {
            Class::Plain(ty) => Some(ty),
            _ => None,
        });
        if matches!(plain, Some(Some(Type::File))) {
            format = Format::Binary;
        } else if format == Format::Xml
            && schema
                .as_ref()
                .is_some_and(|schema| self.is_opaque_xml(schema))
        {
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
                    .map(|schema| self.type_of(schema, 0));
                let raw = if format == Format::Text {
                    Type::String
                } else {
                    Type::Bytes
                };
                (
                    ty.filter(|ty| *ty != Type::Untyped).unwrap_or(raw),
                    Node::default(),
                )
            }
            (_, Some(schema)) => self.rooted(schema, format, direction),
            (_, None) => {
                object.fall_back(
                    format!("this `{media_type}` body has no schema, so it is left untyped"),
                    "give it a `schema`",
                );
                (Type::Untyped, Node::default())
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
        let field_style = |(name, encoding): (&str, Source<'d>)| {
            let is_styled = ["style", "explode", "allowReserved"]
                .iter()
                .any(|key| encoding.has(key));
            (is_styled && format == Format::Form).then(|| Param {
                name: name.to_owned(),
                location: Location::Query,
                style: style(encoding, Location::Query).or(Some((Style::Form, true))),
                required: false,
                allows_reserved: encoding.flag("allowReserved"),
                spaced_time: false,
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
            .filter_map(|(key, nodes)| self.part(object, key, &nodes))
            .collect();
        Media {
            format,
            media_type: media_type.to_owned(),
            ty,
            root,
            styles,
            parts,
            examples: Vec::new(),
        }
    }

    /// A property of the multipart body `object`, if it has a media type. Each item of a list is a
    /// part of its own.
    fn part(&self, object: Source<'d>, key: &str, nodes: &[Source<'d>]) -> Option<Part> {
        let whole = self.schema(nodes);
        let schema = whole
            .get("items")
            .map_or(whole, |item| self.schema(&[item]));
        let encoded = || object.get("encoding")?.get(key)?.text_at("contentType");
        // Of several types or a pattern, only the caller knows which it is.
        let media_type = encoded()
            .or(schema.text("contentMediaType"))
            .filter(|stated| is_header_text(stated) && !stated.contains([',', '*']))?;
        let format = format_of(media_type, false, Direction::Request);
        Some(Part {
            key: key.to_owned(),
            format,
            media_type: media_type.to_owned(),
            root: match format {
                Format::Xml => self.node(&schema, Site::Root, key).node,
                _ => Node::default(),
            },
        })
    }

    /// The type of a structured body and the node of its root.
    fn rooted(
        &mut self,
        schema: &Schema<'d>,
        format: Format,
        direction: Direction,
    ) -> (Type, Node) {
        let mut root = self.node(schema, Site::Root, "").node;
        let needs_name =
            format == Format::Xml && direction == Direction::Request && root.name.is_empty();
        let properties = schema.properties();
        if let Some(flag) = schema
            .get("x-unwrap")
            .filter(|flag| flag.as_bool() == Some(true))
        {
            if let [(key, nodes)] = &properties[..] {
                let (field, _) = self.field(key, nodes, true);
                let ty = if field.node.writes_null && !self.is_list(&field.ty) {
                    field.ty.optional()
                } else {
                    field.ty
                };
                // An envelope with no name is no element: its property is the root.
                if needs_name {
                    return (
                        ty,
                        Node {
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
            flag.error(message, "remove `x-unwrap`, or the other properties");
        }
        if needs_name && !matches!(classify(schema), Class::Plain(Type::Untyped)) {
            root.name = self.origin(schema.roots[0]).name;
            let help = format!("set `xml.name`; until then it is `{}`", root.name);
            schema.roots[0].warn("the root element of this request has no name", help);
        }
        let ty = self.type_of(schema, 0);
        (
            if schema.nullable && format == Format::Json && direction == Direction::Response {
                ty.optional()
            } else {
                ty
            },
            root,
        )
    }
}

fn is_header_text(text: &str) -> bool {
    text.contains('/')
        && text
            .bytes()
            .all(|byte| byte.is_ascii_graphic() || byte == b' ')
}
