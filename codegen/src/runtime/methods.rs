//! Keeps the runtime's methods from colliding with generated ones on the types that have both.
//!
//! The methods of the first release are reserved in `lower`. For every later one, the generated
//! method keeps its name, and that crate's copy of the runtime has `name_` in its place. The
//! runtime therefore calls such a method only by its path, as in `ClientBuilder::strict(builder)`,
//! and adds no private method to these types.

use std::collections::{BTreeSet, HashSet};
use std::sync::LazyLock;

use super::source::{self, edited, is_word, masked};
use crate::model::Api;

/// A type of the runtime to which generated code adds methods.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Owner {
    Client,
    ClientBuilder,
    Request,
    Response,
}

impl Owner {
    const ALL: [Self; 4] = [
        Self::Client,
        Self::ClientBuilder,
        Self::Request,
        Self::Response,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Client => "Client",
            Self::ClientBuilder => "ClientBuilder",
            Self::Request => "Request",
            Self::Response => "Response",
        }
    }

    /// The names of the methods that this API adds.
    fn generated(self, api: &Api) -> HashSet<&str> {
        let operations = api.operations.iter();
        match self {
            Self::Client => operations.map(|each| each.name.as_str()).collect(),
            Self::ClientBuilder => {
                let credentials = api.credentials.iter().map(|each| each.setter.as_str());
                let variables = api.server.variables.iter().map(|each| each.setter.as_str());
                credentials.chain(variables).collect()
            }
            Self::Request => {
                let inputs = operations.flat_map(|each| &each.inputs);
                let setters = inputs.filter(|input| !input.required);
                setters.map(|input| input.name.as_str()).collect()
            }
            Self::Response => {
                let headers = operations.flat_map(|each| &each.headers);
                headers.map(|header| header.name.as_str()).collect()
            }
        }
    }

    /// The names of the runtime's public methods.
    pub(crate) fn methods(self) -> impl Iterator<Item = &'static str> {
        static ALL: LazyLock<BTreeSet<(Owner, String)>> = LazyLock::new(|| {
            let mut all = BTreeSet::new();
            for (_, text) in source::files().filter(|(_, text)| has_owner(text)) {
                for (owner, _, line) in impl_lines(&masked(text)) {
                    let name = declared(line).filter(|_| line.starts_with("    pub "));
                    all.extend(name.map(|name| (owner, name.to_owned())));
                }
            }
            all
        });
        let own = ALL.iter().filter(move |(owner, _)| *owner == self);
        own.map(|(_, name)| name.as_str())
    }
}

/// A method of the runtime that has another name in one crate.
pub(crate) struct Rename {
    pub owner: Owner,
    pub from: &'static str,
    pub to: String,
}

impl Rename {
    /// Says what has happened, in Markdown.
    pub(crate) fn explanation(&self) -> String {
        let (owner, Self { from, to, .. }) = (self.owner.name(), self);
        format!(
            "`{owner}::{from}` comes from this API's schema. The method that other clients have \
             under that name is `{owner}::{to}` here."
        )
    }
}

/// The runtime's methods whose names this API uses.
pub(crate) fn renames(api: &Api) -> Vec<Rename> {
    let mut renames = Vec::new();
    for owner in Owner::ALL {
        let generated = owner.generated(api);
        for from in owner.methods().filter(|name| generated.contains(name)) {
            let mut to = format!("{from}_");
            while generated.contains(to.as_str()) {
                to.push('_');
            }
            renames.push(Rename { owner, from, to });
        }
    }
    renames
}

/// One file of the runtime with methods renamed: their declarations, and their paths in code and
/// in doc links.
pub(super) fn renamed(text: String, renames: &[Rename]) -> String {
    let is_concerned = |it: &Rename| text.contains(it.owner.name()) && text.contains(it.from);
    if !renames.iter().any(is_concerned) {
        return text;
    }
    let (code, mut edits) = (masked(&text), Vec::new());
    let lines = impl_lines(&code);
    for Rename { owner, from, to } in renames {
        let mut rename_after = |prefix: &str, start: usize, part: &str| {
            for (at, found) in part.match_indices(&format!("{prefix}{from}")) {
                let (before, end) = (&part[..at], at + found.len());
                let is_foreign = before.ends_with("http::") || before.ends_with("reqwest::");
                if !(is_foreign || before.ends_with(is_word) || part[end..].starts_with(is_word)) {
                    edits.push((start + end - from.len()..start + end, to.clone()));
                }
            }
        };
        rename_after(&format!("{}::", owner.name()), 0, &text);
        for &(_, start, line) in lines.iter().filter(|(of, ..)| of == owner) {
            rename_after("Self::", start, &text[start..start + line.len()]);
            rename_after("fn ", start, line);
        }
    }
    edited(&text, edits)
}

/// The type of the inherent `impl` that this line begins, if it is an [`Owner`].
fn owner_of(line: &str) -> Option<Owner> {
    let rest = line.strip_prefix("impl")?;
    let mut depth = 0;
    let after_generics = |c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0 && c == ' '
    };
    let ty = &rest[rest.find(after_generics)? + 1..];
    let name = ty.split(['<', ' ', '\n']).next()?.rsplit("::").next()?;
    let owner = Owner::ALL.into_iter().find(|owner| owner.name() == name);
    owner.filter(|_| !ty.contains(" for "))
}

fn has_owner(text: &str) -> bool {
    let mut starts = memchr::memmem::find_iter(text.as_bytes(), "\nimpl");
    starts.any(|at| text[at + 1..].lines().next().and_then(owner_of).is_some())
}

/// The lines within the inherent `impl`s of the owners, each with its offset.
fn impl_lines(code: &str) -> Vec<(Owner, usize, &str)> {
    let (mut lines, mut owner, mut start) = (Vec::new(), None, 0);
    for line in code.split_inclusive('\n') {
        if line.starts_with("impl") || line.starts_with('}') {
            owner = owner_of(line);
        }
        lines.extend(owner.map(|owner| (owner, start, line)));
        start += line.len();
    }
    lines
}

/// The name of the method that this line of an `impl` begins.
fn declared(line: &str) -> Option<&str> {
    let member = line.strip_prefix("    ").filter(|l| !l.starts_with(' '))?;
    member.split_once("fn ")?.1.split(|c| !is_word(c)).next()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_method_is_renamed_with_its_paths_and_links() {
        let before = "\
/// See [`Request::pace`] and [`Request::paced`].
impl<O: Operation<Output: Send>, M> Request<O, M> {
    /// As [`Self::pace`].
    pub fn pace(self) -> Self {
        self.inner.pace(http::Request::pace)
    }
}

impl Other {
    pub fn pace(request: Request) {
        Request::pace(request);
    }
}
";
        let after = before
            .replace("[`Request::pace`]", "[`Request::pace_`]")
            .replace("Self::pace", "Self::pace_")
            .replace("fn pace(self)", "fn pace_(self)")
            .replace("Request::pace(request)", "Request::pace_(request)");
        let rename = Rename {
            owner: Owner::Request,
            from: "pace",
            to: "pace_".to_owned(),
        };
        assert_eq!(renamed(before.to_owned(), &[rename]), after);
    }

    /// Calls of a private method are not renamed, so a generated namesake would break the crate.
    #[test]
    fn the_runtime_adds_no_private_method_to_a_type_that_has_generated_ones() {
        let reserved = |owner| match owner {
            Owner::Client => "new",
            Owner::ClientBuilder => "build_with credential new token_endpoint variable",
            Owner::Request => "body_value call new with with_body with_list",
            Owner::Response => "header list_header new parse_header time_header",
        };
        let mut checked = 0;
        for (path, text) in source::files() {
            for (owner, _, line) in impl_lines(&masked(text)) {
                if let Some(name) = declared(line).filter(|_| !line.starts_with("    pub ")) {
                    let is_reserved = reserved(owner).split(' ').any(|each| each == name);
                    assert!(is_reserved, "{path}: make `{name}` a free function");
                    checked += 1;
                }
            }
        }
        assert_ne!(checked, 0);
    }
}
