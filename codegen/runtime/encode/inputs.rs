//! The parameters of a request, and the URL and headers that they make.

use std::borrow::Cow;
use std::sync::Arc;
use std::time::Duration;

use http::header::{CONTENT_LENGTH, COOKIE, TRANSFER_ENCODING};
use http::{HeaderMap, HeaderName};
use reqwest::Url;

use super::body::header_value;
use super::filters;
use super::other_body::OtherBody;
use super::params::{escape, spell};
use super::payload::Upload;
use crate::runtime::error::{Error, Result};
use crate::runtime::operation::{Location, Media, Param, Spec};
use crate::runtime::wire::Value;

/// Everything that the caller set on a request, except its typed body.
#[derive(Clone, Default)]
pub(crate) struct Inputs {
    params: Vec<ParamValue>,
    /// Headers that the schema does not describe.
    pub headers: Vec<(String, String)>,
    /// Query parameters that the schema does not describe.
    pub query: Vec<(String, String)>,
    /// The time for the whole call.
    pub time_limit: Option<Duration>,
    /// What is sent in place of the typed body.
    pub upload: Option<Result<Arc<dyn Upload>>>,
    /// A body in a further media type, which also replaces the typed one.
    pub other_body: Option<OtherBody>,
}

#[derive(Clone)]
struct ParamValue {
    param: Param,
    encoded: Result<Option<String>>,
    /// The value of a scalar, from which paging learns where the caller began.
    plain: Option<String>,
    secrets: Vec<String>,
    /// The names of the empty lists in a query parameter.
    empty_filters: Vec<String>,
}

impl Inputs {
    /// How the body is to be encoded.
    pub(crate) fn media<'s>(&self, spec: &'s Spec) -> &'s Media {
        if let Some(body) = &self.other_body {
            return body.media;
        }
        &spec.body
    }

    /// These, and the parameters whose value the schema fixes.
    pub(crate) fn with_constants(&self, spec: &Spec) -> Cow<'_, Self> {
        let mut all = Cow::Borrowed(self);
        for (param, text) in spec.constants {
            all.to_mut().set(*param, &Value::str(text));
        }
        all
    }

    pub(crate) fn set(&mut self, param: Param, value: &Value<'_>) {
        let name = param.name;
        let encoded = spell(&param, name, value).map_err(|error| error.within(format!("`{name}`")));
        let plain = value.text(param.node).ok().flatten().map(Into::into);
        let mut input = ParamValue {
            param,
            encoded,
            plain,
            secrets: Vec::new(),
            empty_filters: Vec::new(),
        };
        if param.location == Location::Query {
            filters::find_empty(value, name, &mut input.empty_filters);
        }
        value.collect_secrets(&mut input.secrets);
        match self
            .params
            .iter_mut()
            .find(|set| set.is(param.location, name))
        {
            Some(set) => *set = input,
            None => self.params.push(input),
        }
    }

    pub(crate) fn plain(&self, param: &Param) -> Option<&str> {
        self.params
            .iter()
            .find(|set| set.is(param.location, param.name))?
            .plain
            .as_deref()
    }

    fn encoded(&self, location: Location) -> Result<Vec<(&'static str, &str)>> {
        let mut encoded = Vec::new();
        for input in self
            .params
            .iter()
            .filter(|input| input.param.location == location)
        {
            encoded.extend(input.text()?.map(|text| (input.param.name, text)));
        }
        Ok(encoded)
    }

    /// Appends a template with its placeholders filled in.
    fn fill(&self, template: &str, out: &mut String) -> Result<()> {
        let mut rest = template;
        while let Some((literal, after)) = rest.split_once('{') {
            let (name, after) = after.split_once('}').unwrap_or((after, ""));
            let input = self.params.iter().find(|set| set.is(Location::Path, name));
            out.extend([
                literal,
                input
                    .map_or(Ok(None), ParamValue::text)?
                    .unwrap_or_default(),
            ]);
            rest = after;
        }
        out.push_str(rest);
        Ok(())
    }

    pub(super) fn url(&self, base: &Url, spec: &Spec) -> Result<Url> {
        let (template, fixed_query) = spec.path.split_once('?').unwrap_or((spec.path, ""));
        let mut path = String::with_capacity(128);
        if !spec.from_origin {
            path.push_str(base.path().trim_end_matches('/'));
        }
        for segment in template.split('/').skip(1) {
            path.push('/');
            let start = path.len();
            self.fill(segment, &mut path)?;
            let is_void = |part| matches!(part, "" | "." | "..");
            if segment.contains('{') && path[start..].split('/').any(is_void) {
                return Err(Error::invalid(format!(
                    "the path segment `{segment}` cannot be empty, `.` or `..`"
                )));
            }
        }
        let mut query = String::new();
        self.fill(fixed_query, &mut query)?;
        for (_, pairs) in self.encoded(Location::Query)? {
            query.extend([if query.is_empty() { "" } else { "&" }, pairs]);
        }
        for (name, value) in &self.query {
            let separator = if query.is_empty() { "" } else { "&" };
            query.extend([separator, &escape(name), "=", &escape(value)]);
        }

        let mut url = base.clone();
        url.set_path(&path);
        if !query.is_empty() {
            url.set_query(Some(&query));
        }
        Ok(url)
    }

    /// Every secret among the values.
    pub(super) fn secrets(&self) -> Vec<String> {
        self.gather(|input| &input.secrets)
    }

    pub(crate) fn empty_filters(&self) -> Vec<String> {
        self.gather(|input| &input.empty_filters)
    }

    fn gather(&self, texts: fn(&ParamValue) -> &[String]) -> Vec<String> {
        let mut all = Vec::new();
        for input in &self.params {
            all.extend_from_slice(texts(input));
        }
        all
    }

    pub(super) fn add_headers(&self, headers: &mut HeaderMap) -> Result<()> {
        let mut cookies = Vec::new();
        for (_, pair) in self.encoded(Location::Cookie)? {
            cookies.push(pair);
        }
        for (name, text) in self.encoded(Location::Header)? {
            insert_header(headers, name, text)?;
        }
        if !cookies.is_empty() {
            insert_header(headers, COOKIE.as_str(), &cookies.join("; "))?;
        }
        add_extra_headers(headers, &self.headers)
    }
}

/// Adds headers that the schema does not describe. Each replaces any earlier one of its name.
pub(crate) fn add_extra_headers(headers: &mut HeaderMap, extra: &[(String, String)]) -> Result<()> {
    for (name, text) in extra {
        // A wrong one would cut the body short without an error.
        let framing = [CONTENT_LENGTH, TRANSFER_ENCODING];
        if let Some(framing) = framing.iter().find(|framing| *framing == name.as_str()) {
            return Err(Error::invalid(format!(
                "the header `{framing}` follows from the body, and cannot be set"
            )));
        }
        insert_header(headers, name, text)?;
    }
    Ok(())
}

fn insert_header(headers: &mut HeaderMap, name: &str, text: &str) -> Result<()> {
    let name = HeaderName::from_bytes(name.as_bytes())
        .map_err(|_| Error::invalid("a header's name holds a character that it cannot"))?;
    let mut value = header_value(text).map_err(|error| error.within(format!("`{name}`")))?;
    value.set_sensitive(true);
    headers.insert(name, value);
    Ok(())
}

impl ParamValue {
    fn is(&self, location: Location, name: &str) -> bool {
        self.param.location == location && self.param.name == name
    }

    fn text(&self) -> Result<Option<&str>> {
        self.encoded
            .as_ref()
            .map(Option::as_deref)
            .map_err(Error::clone)
    }
}
