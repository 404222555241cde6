//! Selects nodes by JSONPath (RFC 9535), within a limit of work.

use std::cell::Cell;
use std::collections::HashSet;

use jsonpath_rust::parser::errors::JsonPathError;
use jsonpath_rust::parser::model::{JpQuery, Segment, Selector};
use jsonpath_rust::parser::parse_json_path;
use jsonpath_rust::query::JsonPathEvalContext;
use jsonpath_rust::query::queryable::Queryable;
use pest::error::InputLocation;

use super::value::{Data, Value};
use crate::diagnostic::nearest;
use crate::load::tree::{Node, NodeId, Scalar};

/// The parser backtracks, so its time multiplies with each level of brackets.
const MAX_NESTING: usize = 8;

const MAX_LENGTH: usize = 16 << 10;

/// A query may take this many steps, and [`STEPS_PER_NODE`] for each node of the file. Without a
/// limit, a short one such as `$..*..*..*..*` would fill the memory.
const BASE_STEPS: u64 = 100_000;
const STEPS_PER_NODE: u64 = 64;

/// A name that selects the node itself. It is a noncharacter, which no document uses as a key.
const SELF: &str = "\u{10FFFF}";

thread_local! {
    /// What is left to the running query. The crate reads nodes only through [`Queryable`], which
    /// has no room for such state.
    static STEPS: Cell<u64> = const { Cell::new(0) };
}

/// `None` once the steps have run out, which makes every node look empty and so ends the query.
fn spend(steps: usize) -> Option<()> {
    let left = STEPS.get().saturating_sub(steps as u64 + 1);
    STEPS.set(left);
    (left > 0).then_some(())
}

pub(super) struct Query {
    /// Its text in the overlay.
    pub node: NodeId,
    parsed: JpQuery,
}

/// The query took more steps than it may.
pub(super) struct TooCostly;

impl Query {
    /// `None` if it is no JSONPath, which is reported.
    pub(super) fn parse(node: Node<'_>) -> Option<Self> {
        let text = node.text().unwrap_or_default().trim();
        if text.len() > MAX_LENGTH || nesting(text) > MAX_NESTING {
            let limit = format!("{} KiB or {MAX_NESTING} levels", MAX_LENGTH >> 10);
            node.error(
                format!("this JSONPath is past the limit of {limit} of brackets"),
                "make several actions of it",
            );
            return None;
        }
        let report = |error| {
            let message = format!("this is not a JSONPath (RFC 9535): {}", cause(&error, text));
            node.error(message, syntax_hint(text));
        };
        let parsed = parse_json_path(text).and_then(|_| parse_json_path(&with_step_to_self(text)));
        let parsed = parsed.map_err(report).ok()?;
        Some(Self {
            node: node.id,
            parsed,
        })
    }

    /// What it selects in `root`, which has at most `nodes` nodes. A node may come several times.
    pub(super) fn select<'v>(
        &self,
        root: &'v Value,
        nodes: u64,
    ) -> Result<Vec<&'v Value>, TooCostly> {
        run(&self.parsed, root, nodes)
    }

    /// Says how far a query that selects nothing gets.
    pub(super) fn hint_for_no_match(&self, root: &Value, nodes: u64) -> String {
        let mut at = root;
        for segment in &self.parsed.segments {
            let step = JpQuery::new(vec![segment.clone()]);
            match (run(&step, at, nodes).as_deref(), segment, &at.data) {
                (Ok(&[only]), ..) => at = only,
                (Ok([]), Segment::Selector(Selector::Name(name)), Data::Object(entries)) => {
                    return match nearest(name, entries.keys().map(String::as_str)) {
                        Some(near) => format!("there is no `{name}`; did you mean `{near}`?"),
                        None if entries.contains_key("$ref") => format!(
                            "`{name}` would be behind a `$ref`, which is not followed: target what it refers to, \
                             and name any other file in `extends`"
                        ),
                        None => format!("there is no `{name}`; the document may have changed"),
                    };
                }
                _ => break,
            }
        }
        "correct it, or remove the action if the document no longer needs it".to_owned()
    }
}

fn run<'v>(query: &JpQuery, root: &'v Value, nodes: u64) -> Result<Vec<&'v Value>, TooCostly> {
    STEPS.set(BASE_STEPS + STEPS_PER_NODE * nodes);
    let found = query.execute_with_context(root, &mut JsonPathEvalContext::with_regex_cache());
    let found = found.unwrap_or_default().into_iter().map(|each| each.val);
    match STEPS.get() {
        0 => Err(TooCostly),
        _ => Ok(found.collect()),
    }
}

/// The positions that lead from `root` to each of `found`, once each and in the file's order.
pub(super) fn paths(root: &Value, found: &[&Value]) -> Vec<Vec<usize>> {
    fn visit(
        value: &Value,
        path: &mut Vec<usize>,
        wanted: &mut HashSet<*const Value>,
        paths: &mut Vec<Vec<usize>>,
    ) {
        if wanted.remove(&std::ptr::from_ref(value)) {
            paths.push(path.clone());
        }
        for (at, child) in value.children().enumerate() {
            if wanted.is_empty() {
                return;
            }
            path.push(at);
            visit(child, path, wanted, paths);
            path.pop();
        }
    }
    let mut wanted = found.iter().copied().map(std::ptr::from_ref).collect();
    let mut paths = Vec::new();
    visit(root, &mut Vec::new(), &mut wanted, &mut paths);
    paths
}

/// The crate takes a filter that applies directly to `@`, as in `@[?…]` or `@..[?…]`, for a test of
/// `@` and not of its children. After any step it is right, so each `@` gets one that stays in place.
fn with_step_to_self(text: &str) -> String {
    let mut changed = text.to_owned();
    let currents: Vec<_> = unquoted(text).filter(|(_, it)| *it == '@').collect();
    for (at, _) in currents.into_iter().rev() {
        changed.insert_str(at + 1, &format!("['{SELF}']"));
    }
    changed
}

/// The characters of a query that are outside its quoted names and strings, with their offsets.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quote, mut is_escaped) = (None, false);
    text.char_indices().filter(move |&(_, character)| {
        let was_quoted = quote.is_some();
        match (quote, character) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) if open == character => quote = None,
            (None, '\'' | '"') => quote = Some(character),
            _ => {}
        }
        !was_quoted && quote.is_none()
    })
}

fn nesting(text: &str) -> usize {
    let depths = unquoted(text).scan(0usize, |depth, (_, character)| {
        match character {
            '[' | '(' => *depth += 1,
            ']' | ')' => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or_default()
}

fn cause(error: &JsonPathError, text: &str) -> String {
    let JsonPathError::PestError(error) = error else {
        return error.to_string();
    };
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    match text.get(at..).unwrap_or_default() {
        _ if text.is_empty() => "it has no text".to_owned(),
        "" => "it ends too early".to_owned(),
        rest => {
            let rest: String = rest.chars().take(30).collect();
            format!("it cannot be read from `{}`", rest.escape_debug())
        }
    }
}

fn syntax_hint(text: &str) -> &'static str {
    let syntax: String = unquoted(text).map(|(_, it)| it).collect();
    if !text.starts_with('$') {
        "begin it with `$`, as in `$.paths['/pets'].get`"
    } else if syntax.contains(['-', '/', '{']) || syntax.contains(".$") {
        "put a name with `-`, `/` or `$` in brackets and quotes, as in `$.paths['/pets']['x-name']`"
    } else if syntax.contains("===") || syntax.contains(['~', '^']) {
        "`===`, `=~`, `~` and `^` belong to other dialects; RFC 9535 has `==`, `match()` and `search()`"
    } else {
        "a status is written `.responses['200']`, and a filter `.parameters[?@.name == 'id']`"
    }
}

impl Value {
    fn scalar(kind: Scalar, text: impl ToString) -> Self {
        Self {
            data: Data::Scalar(kind, text.to_string()),
            ..Self::default()
        }
    }

    fn text_of(&self, wanted: Scalar) -> Option<&str> {
        match &self.data {
            Data::Scalar(kind, text) if *kind == wanted => Some(text),
            _ => None,
        }
    }
}

impl Queryable for Value {
    fn get(&self, key: &str) -> Option<&Self> {
        spend(0)?;
        match &self.data {
            _ if key == SELF => Some(self),
            Data::Object(entries) => entries.get(key).map(|(_, value)| value),
            _ => None,
        }
    }

    fn as_array(&self) -> Option<&Vec<Self>> {
        match &self.data {
            // An index costs as many steps as a wildcard, since both call this method.
            Data::Array(items) => spend(items.len()).map(|()| items),
            _ => spend(0).and(None),
        }
    }

    fn as_object(&self) -> Option<Vec<(&str, &Self)>> {
        let Data::Object(entries) = &self.data else {
            return None;
        };
        // The crate copies each key into the path of what is below it.
        spend(entries.keys().map(|key| 1 + key.len() / 64).sum())?;
        let entries = entries.iter().map(|(key, (_, value))| (&**key, value));
        Some(entries.collect())
    }

    fn as_str(&self) -> Option<&str> {
        self.text_of(Scalar::String)
    }

    fn as_i64(&self) -> Option<i64> {
        self.text_of(Scalar::Number)?.parse().ok()
    }

    fn as_f64(&self) -> Option<f64> {
        self.text_of(Scalar::Number)?.parse().ok()
    }

    fn as_bool(&self) -> Option<bool> {
        Some(self.text_of(Scalar::Bool)?.eq_ignore_ascii_case("true"))
    }

    fn null() -> Self {
        Self::default()
    }

    /// The crate's grammar has functions beyond the RFC, such as `in`. They mean what it says.
    fn extension_custom(name: &str, arguments: Vec<std::borrow::Cow<'_, Self>>) -> Self {
        let [left, right] = &arguments[..] else {
            return Self::null();
        };
        let is_listed = |value: &Self| right.children().any(|item| item == value);
        Self::from(match name {
            "in" => is_listed(left),
            "nin" => !is_listed(left),
            "any_of" => left.children().any(is_listed),
            "none_of" => !left.children().any(is_listed),
            _ => left.children().all(is_listed),
        })
    }
}

/// Equality of JSON values, whatever their spelling and place.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (&self.data, &other.data) {
            (Data::Scalar(kind, left), Data::Scalar(other_kind, right)) if kind == other_kind => {
                match kind {
                    Scalar::Null => true,
                    Scalar::Bool => self.as_bool() == other.as_bool(),
                    Scalar::Number => self.as_f64() == other.as_f64(),
                    Scalar::String => left == right,
                }
            }
            (Data::Array(left), Data::Array(right)) => left == right,
            (Data::Object(left), Data::Object(right)) => {
                let mut entries = left.iter();
                left.len() == right.len()
                    && entries.all(|(key, (_, value))| other.get(key) == Some(value))
            }
            _ => false,
        }
    }
}

/// The literals of a filter.
macro_rules! literal {
    ($($ty:ty => $kind:ident),*) => {$(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Self {
                Self::scalar(Scalar::$kind, value)
            }
        }
    )*};
}

literal!(&str => String, String => String, bool => Bool, i64 => Number, f64 => Number);

impl From<Vec<Self>> for Value {
    fn from(items: Vec<Self>) -> Self {
        Self {
            data: Data::Array(items),
            ..Self::default()
        }
    }
}
