//! Reads a received request as the typed parameters and body that a test's closure takes.

use bytes::Bytes;
use http::header::COOKIE;
use serde_json::{Map, Value as Json};

use super::recorded::RecordedRequest;
use super::styles::{Pairs, Structure, unnamed};
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::{Location, Param, Spec, Style};
use crate::runtime::wire::document::{Body, Limits};
use crate::runtime::wire::{Format, Node, Wire};

/// The inputs of one request. Generated code reads each of them once. An exploded object has to
/// be read last, because a map takes all the pairs that are left.
#[derive(Debug)]
pub struct Reader<'r> {
    spec: &'static Spec,
    request: &'r RecordedRequest,
    query: Pairs,
    cookies: Pairs,
}

impl<'r> Reader<'r> {
    pub(super) fn new(spec: &'static Spec, request: &'r RecordedRequest) -> Self {
        let cookies = header(request, COOKIE.as_str(), ";").unwrap_or_default();
        Self {
            spec,
            request,
            query: Pairs::form(request.raw_query()),
            cookies: Pairs::parse(&cookies, ';'),
        }
    }

    /// Reads a parameter that the request may leave out.
    pub(crate) fn optional<T: Wire>(
        &mut self,
        param: Param,
        structure: Structure,
    ) -> Result<Option<T>> {
        let json = match param.location {
            Location::Query => self.query.value(&param, structure, T::FIELDS),
            Location::Cookie => self.cookies.value(&param, structure, T::FIELDS),
            Location::Path => (self.request.raw_path_parameter(param.name))
                .and_then(|text| unnamed(text, &param, structure, T::FIELDS)),
            Location::Header => header(self.request, param.name, ",")
                .and_then(|text| unnamed(&text, &param, structure, T::FIELDS)),
        };
        let json = json.map(|json| in_standard_spelling(json, param.node));
        let value = json.as_ref().map(decode).transpose();
        value.map_err(|error| error.within(format!("`{}`", param.name)))
    }

    /// Reads a parameter that the request must have.
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn required<T: Wire>(&mut self, param: Param, structure: Structure) -> Result<T> {
        let missing = || Error::invalid(format!("`{}` is missing", param.name));
        self.optional(param, structure)?.ok_or_else(missing)
    }

    /// Reads a body that the request may leave out.
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn optional_body<T: Wire>(&self) -> Result<Option<T>> {
        let is_sent = !self.request.body().is_empty();
        is_sent.then(|| self.body()).transpose()
    }

    /// Reads a body that the request must have.
    pub(crate) fn body<T: Wire>(&self) -> Result<T> {
        let media = &self.spec.body;
        match media.format {
            Format::Xml | Format::Json => self.request.body_as(),
            Format::Form => decode(&self.form(T::FIELDS)),
            format => {
                let body = Body::new(self.request.body(), format, Limits::DEFAULT);
                body.read(media.root).map(|decoded| decoded.value)
            }
        }
    }

    /// The body as it was sent, for a format that the client has no decoder for.
    #[allow(dead_code, reason = "generated code calls it")]
    pub(crate) fn raw_body(&self) -> Bytes {
        Bytes::copy_from_slice(self.request.body())
    }

    /// A form as a JSON object. Each field is spelled as a query parameter would be.
    fn form(&self, fields: Option<&[Node]>) -> Json {
        let mut pairs = Pairs::form(&String::from_utf8_lossy(self.request.body()));
        let mut members = Map::new();
        for field in fields.unwrap_or_default() {
            let mut styles = self.spec.body.styles.iter().copied();
            let param = styles.find(|param| param.name == field.key);
            let param = param.unwrap_or(Param::query(field.key));
            let structure = match param.style {
                _ if field.is_list() => Structure::List,
                Style::DeepObject => Structure::Object,
                _ => Structure::Scalar,
            };
            let value = pairs.value(&param, structure, None);
            members.extend(value.map(|value| (field.key.to_owned(), value)));
        }
        members.extend(pairs.rest());
        Json::Object(members)
    }
}

/// All the values of a header, joined.
fn header(request: &RecordedRequest, name: &str, separator: &str) -> Option<String> {
    let values = request.headers().get_all(name).iter();
    let values = Vec::from_iter(values.map(|value| String::from_utf8_lossy(value.as_bytes())));
    (!values.is_empty()).then(|| values.join(separator))
}

fn in_standard_spelling(json: Json, node: &Node) -> Json {
    match json {
        Json::String(text) => node.spelling.to_standard(&text).unwrap_or(text).into(),
        Json::Array(items) => {
            let items = items.into_iter();
            items.map(|item| in_standard_spelling(item, node)).collect()
        }
        other => other,
    }
}

fn decode<T: Wire>(json: &Json) -> Result<T> {
    Body::new(json.to_string().as_bytes(), Format::Json, Limits::DEFAULT).read_part()
}
