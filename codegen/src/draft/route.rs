//! Reads an argument such as `GET /users/{id}?page=1 get_user`.

use percent_encoding::percent_decode_str;

use super::scalar::Scalar;
use super::words;
use crate::diagnostic::Error;

const METHODS: [&str; 7] = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

/// The names of query parameters whose value is the name of the operation, and no one's data.
const SELECTORS: [&str; 10] = [
    "action",
    "cmd",
    "command",
    "function",
    "method",
    "op",
    "operation",
    "request",
    "verb",
    "wsfunction",
];

const READ_VERBS: [&str; 8] = [
    "describe", "fetch", "find", "get", "is", "list", "read", "search",
];

const WRITE_VERBS: [&str; 32] = [
    "activate",
    "add",
    "cancel",
    "change",
    "create",
    "delete",
    "destroy",
    "disable",
    "edit",
    "enable",
    "end",
    "insert",
    "join",
    "modify",
    "publish",
    "purchase",
    "put",
    "reactivate",
    "register",
    "reissue",
    "remove",
    "renew",
    "resend",
    "reset",
    "revoke",
    "save",
    "send",
    "set",
    "start",
    "stop",
    "submit",
    "update",
];

pub(super) struct Route {
    pub method: &'static str,
    /// The scheme and the host, if the argument is a whole URL.
    pub origin: Option<String>,
    /// With a placeholder for each segment that was plainly a record's ID.
    pub path: String,
    /// The parts of the query that say which operation is meant, such as `Action=ListUsers`.
    pub selectors: Vec<String>,
    pub query: Vec<QueryParameter>,
    pub name: Option<String>,
}

#[derive(Clone)]
pub(super) struct QueryParameter {
    pub name: String,
    pub ty: Scalar,
    pub is_list: bool,
    /// Whether its value was written as a placeholder, as in `?id={id}`.
    pub is_required: bool,
}

impl QueryParameter {
    /// Adds it to `all`, or widens the parameter there that has its name.
    pub(super) fn add_to(self, all: &mut Vec<Self>) {
        match all.iter_mut().find(|known| known.name == self.name) {
            Some(known) => {
                known.is_list |= self.is_list;
                known.is_required &= self.is_required;
                if known.ty != self.ty {
                    known.ty = Scalar::Text;
                }
            }
            None if self.name.is_empty() => {}
            None => all.push(self),
        }
    }
}

impl Route {
    /// `None` if the argument does not begin with a method, and so names a file.
    pub(super) fn parse(argument: &str) -> Option<Result<Self, Error>> {
        let mut parts = argument.split_whitespace();
        let (first, target) = (parts.next()?, parts.next());
        let is_path = target.is_some_and(|it| it.starts_with('/') || it.contains("://"));
        let is_named = |it: &&str| *it == first || (is_path && it.eq_ignore_ascii_case(first));
        let method = METHODS.into_iter().find(is_named)?;
        let rest: Vec<_> = parts.filter(|part| !part.starts_with("HTTP/")).collect();
        let is_name = |name: &str| !words::of(name).is_empty() && !name.contains(['/', '=', '&']);
        let route = match (target, &rest[..]) {
            (Some(target), []) => Self::new(method, target, None),
            (Some(target), [name]) if is_name(name) => Self::new(method, target, Some(name)),
            _ => Err("an operation is a method, a path and perhaps a name, in one argument"),
        };
        Some(route.map_err(|cause| {
            let shown = without_values(argument);
            let help = "write it in quotes, as in 'GET /users/{id} get_user'";
            Error::plain(format!("`{shown}` cannot be read: {cause}"), help)
        }))
    }

    fn new(method: &'static str, target: &str, name: Option<&str>) -> Result<Self, &'static str> {
        let target = target.split('#').next().unwrap_or_default();
        let (address, query) = target.split_once('?').unwrap_or((target, ""));
        let (origin, path) = match address.split_once("://") {
            Some((scheme, rest)) => {
                let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
                // A user and a password stay out of the draft.
                let host = authority.rsplit('@').next().unwrap_or_default();
                (Some(format!("{scheme}://{host}")), path)
            }
            None => (None, address.strip_prefix('/').unwrap_or(address)),
        };
        let mut route = Self {
            method,
            origin,
            path: template(path)?,
            selectors: Vec::new(),
            query: Vec::new(),
            name: name.map(str::to_owned),
        };
        let pairs = query.split('&').filter(|pair| !pair.is_empty());
        pairs.for_each(|pair| route.add_to_query(pair));
        Ok(route)
    }

    fn add_to_query(&mut self, pair: &str) {
        let decoded = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let Some((name, value)) = pair.split_once('=') else {
            return self.selectors.push(pair.to_owned());
        };
        let is_word = value.starts_with(|c: char| c.is_ascii_alphabetic())
            && (value.chars()).all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
        if is_word && words::is_any(name, &SELECTORS) {
            return self.selectors.push(pair.to_owned());
        }
        let (name, value) = (decoded(name), decoded(value));
        let ty = match Scalar::of_xml(&value) {
            Scalar::Boolean if value.contains(char::is_uppercase) => Scalar::Text,
            _ if words::is_code_name(&name) => Scalar::Text,
            ty => ty,
        };
        let is_repeated = self.query.iter().any(|known| known.name == name);
        let parameter = QueryParameter {
            is_list: is_repeated || name.ends_with("[]"),
            is_required: value.starts_with('{') && value.ends_with('}'),
            name,
            ty,
        };
        parameter.add_to(&mut self.query);
    }

    /// Its key under `paths`.
    pub(super) fn key(&self) -> String {
        match self.selectors.is_empty() {
            true => self.path.clone(),
            false => format!("{}?{}", self.path, self.selectors.join("&")),
        }
    }

    pub(super) fn placeholders(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for (name, _) in self.path.split('{').filter_map(|it| it.split_once('}')) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The segments that say something about the operation, without any file ending.
    fn segments(&self) -> Vec<&str> {
        const ENDINGS: [&str; 8] = [
            ".xml", ".json", ".php", ".asmx", ".aspx", ".cgi", ".do", ".svc",
        ];
        let selected = self.selectors.iter().filter_map(|it| it.split_once('='));
        let selected: Vec<_> = selected.map(|(_, value)| value).collect();
        if !selected.is_empty() {
            return selected;
        }
        let segments = self.path.split('/').map(|segment| {
            let stem = ENDINGS.iter().find_map(|end| segment.strip_suffix(end));
            stem.unwrap_or(segment)
        });
        let segments = segments.filter(|it| !it.is_empty() && !is_api_prefix(it));
        let flags = self.selectors.iter().map(String::as_str);
        segments.chain(flags).collect()
    }

    /// Its name, or else one such as `get_users_by_id`.
    pub(super) fn operation_id(&self) -> String {
        if let Some(name) = &self.name {
            return name.clone();
        }
        let mut words = words::of(&self.segments().join(" ").replace('{', " by "));
        let is_verb = |word: &String| [&READ_VERBS[..], &WRITE_VERBS].concat().contains(&&**word);
        if !words.iter().any(is_verb) {
            words.insert(0, self.method.to_lowercase());
        }
        words.join("_")
    }

    /// What the operation is about, as its path has it: `users` for `/users/{id}`.
    pub(super) fn noun(&self) -> String {
        let mut segments = self.segments().into_iter();
        let last = segments.rfind(|it| !it.contains('{')).unwrap_or_default();
        let mut words = words::of(last.rsplit('.').next().unwrap_or_default());
        words.retain(|word| !READ_VERBS.contains(&&**word) && !WRITE_VERBS.contains(&&**word));
        words.join("_")
    }

    /// Whether the path names one record.
    pub(super) fn ends_in_placeholder(&self) -> bool {
        self.segments().last().is_some_and(|it| it.contains('{'))
    }

    /// Whether the operation seems to list what its noun names.
    pub(super) fn is_listing(&self) -> bool {
        let is_read = self.method == "GET" || words::has_any(&self.operation_id(), &READ_VERBS);
        is_read && !self.ends_in_placeholder() && words::is_plural(&self.noun())
    }

    /// Whether this is a GET that seems to change something, and so must not be sent twice.
    pub(super) fn is_write_by_get(&self) -> bool {
        let name = self.operation_id();
        self.method == "GET"
            && words::has_any(&name, &WRITE_VERBS)
            && !words::has_any(&name, &READ_VERBS)
    }
}

/// An argument up to where a key, a password or an address may begin.
fn without_values(argument: &str) -> &str {
    let before_query = argument.split('?').next().unwrap_or_default();
    match before_query.split_once('@') {
        Some((before, _)) => before.trim_end_matches(|c: char| c != '/' && c != ' '),
        None => before_query,
    }
}

/// Whether a segment is one such as `api` or `v2`.
fn is_api_prefix(segment: &str) -> bool {
    let version = segment.strip_prefix('v').unwrap_or(segment);
    let is_version = version.starts_with(|c: char| c.is_ascii_digit())
        && (version.chars()).all(|c| c.is_ascii_digit() || c == '.' || c == '-');
    is_version || ["api", "rest"].contains(&segment)
}

/// The path with `{name}` for `:name`, and for an ID that was left in it.
fn template(path: &str) -> Result<String, &'static str> {
    let (mut template, mut previous) = (String::new(), "");
    for segment in path.split('/') {
        let decoded = percent_decode_str(segment).decode_utf8_lossy();
        let is_id = Scalar::of_string(&segment.to_ascii_lowercase()) == Scalar::Uuid
            || (decoded.contains('@') && !decoded.starts_with('@'))
            || (Scalar::of_xml(segment) == Scalar::Integer
                && !previous.is_empty()
                && !["api", "rest", "v", "version"].contains(&previous));
        template.push('/');
        match segment.strip_prefix(':').filter(|name| !name.is_empty()) {
            Some(name) => template += &format!("{{{name}}}"),
            None if is_id => {
                let mut name = "id".to_owned();
                while template.contains(&format!("{{{name}}}")) || has_placeholder(path, &name) {
                    let kind = words::of(&words::singular(previous)).join("_");
                    name = format!("{kind}_{name}");
                }
                template += &format!("{{{name}}}");
            }
            None if has_sound_braces(segment) => template.push_str(segment),
            None => return Err("a placeholder in the path is not a name in braces"),
        }
        previous = segment;
    }
    Ok(template)
}

fn has_placeholder(path: &str, name: &str) -> bool {
    let mut segments = path.split('/');
    path.contains(&format!("{{{name}}}")) || segments.any(|it| it.strip_prefix(':') == Some(name))
}

fn has_sound_braces(segment: &str) -> bool {
    let mut parts = segment.split('{');
    let is_closed = |part: &str| part.matches('}').count() == 1 && !part.starts_with('}');
    !parts.next().unwrap_or_default().contains('}') && parts.all(is_closed)
}
