//! The parameters of a request, and the URL and headers that they make.

use http::header::{CONTENT_LENGTH, COOKIE, TRANSFER_ENCODING};
use http::{HeaderMap, HeaderName};
use reqwest::Url;

use super::super::error::{Error, Result};
use super::super::operation::{Location, Param, Spec};
use super::super::wire::Value;
use super::body::header_value;
use super::params::spell;

/// The parameters of a request, already spelt.
#[derive(Clone, Default)]
pub(crate) struct Inputs {
    params: Vec<Input>,
    pub headers: Vec<(String, String)>,
}

#[derive(Clone)]
struct Input {
    param: Param,
    spelt: Result<Option<String>>,
    /// The value of a scalar, from which paging learns where the caller began.
    plain: Option<String>,
    secrets: Vec<String>,
}

impl Inputs {
    pub(crate) fn set(&mut self, param: Param, value: &Value<'_>) {
        let name = param.name;
        let spelt = spell(&param, name, value).map_err(|error| error.within(format!("`{name}`")));
        let plain = value.text(param.node).ok().flatten().map(Into::into);
        let mut input = Input {
            param,
            spelt,
            plain,
            secrets: Vec::new(),
        };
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

    fn spelt(&self, location: Location) -> Result<Vec<(&'static str, &str)>> {
        let mut spelt = Vec::new();
        for input in self
            .params
            .iter()
            .filter(|input| input.param.location == location)
        {
            spelt.extend(input.text()?.map(|text| (input.param.name, text)));
        }
        Ok(spelt)
    }

    /// Appends a template with its placeholders filled in.
    fn fill(&self, template: &str, out: &mut String) -> Result<()> {
        let mut rest = template;
        while let Some((literal, after)) = rest.split_once('{') {
            let (name, after) = after.split_once('}').unwrap_or((after, ""));
            let input = self.params.iter().find(|set| set.is(Location::Path, name));
            out.extend([
                literal,
                input.map_or(Ok(None), Input::text)?.unwrap_or_default(),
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
        for (_, pairs) in self.spelt(Location::Query)? {
            query.extend([if query.is_empty() { "" } else { "&" }, pairs]);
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
        self.params
            .iter()
            .flat_map(|input| &input.secrets)
            .cloned()
            .collect()
    }

    pub(super) fn add_headers(&self, headers: &mut HeaderMap) -> Result<()> {
        // A wrong one would cut the body short in silence.
        for framing in [CONTENT_LENGTH, TRANSFER_ENCODING] {
            if self
                .headers
                .iter()
                .any(|(name, _)| framing == name.as_str())
            {
                return Err(Error::invalid(format!(
                    "the header `{framing}` follows from the body, and cannot be set"
                )));
            }
        }
        let cookies: Vec<_> = self
            .spelt(Location::Cookie)?
            .into_iter()
            .map(|(_, pair)| pair)
            .collect();
        let cookies = cookies.join("; ");
        let cookie = (!cookies.is_empty()).then_some((COOKIE.as_str(), cookies.as_str()));
        let extra = self
            .headers
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()));
        for (name, text) in self
            .spelt(Location::Header)?
            .into_iter()
            .chain(cookie)
            .chain(extra)
        {
            let name = HeaderName::from_bytes(name.as_bytes())
                .map_err(|_| Error::invalid("a header's name holds a character that it cannot"))?;
            let mut value =
                header_value(text).map_err(|error| error.within(format!("`{name}`")))?;
            value.set_sensitive(true);
            headers.insert(name, value);
        }
        Ok(())
    }
}

impl Input {
    fn is(&self, location: Location, name: &str) -> bool {
        self.param.location == location && self.param.name == name
    }

    fn text(&self) -> Result<Option<&str>> {
        self.spelt
            .as_ref()
            .map(Option::as_deref)
            .map_err(Error::clone)
    }
}
