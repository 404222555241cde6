//! Keeps the runtime's methods from colliding with generated ones on the types that have both.
//!
//! Some method names are reserved in `lower`. For every other, the generated method keeps its name,
//! and that crate's copy of the runtime has `name_` in its place. The runtime therefore calls such
//! a method only by its path, as in `ClientBuilder::strict(builder)`, and adds no private method to
//! these types.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::sync::LazyLock;

use super::source;
use crate::model::Api;
use crate::rust_source::{RustSource, edited, is_word};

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
                let setters = operations.flat_map(|each| each.options());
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
            let all = source::files().flat_map(|(_, text)| declared(&text));
            let public = all.filter(|method| method.is_public);
            public.map(|method| (method.owner, method.name)).collect()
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
    let (methods, mut edits) = (declared(&text), Vec::new());
    for Rename { owner, from, to } in renames {
        let mut rename_after = |prefix: &str, within: Range<usize>| {
            for (at, found) in text[within.clone()].match_indices(&format!("{prefix}{from}")) {
                let (before, end) = (&text[..within.start + at], within.start + at + found.len());
                let is_foreign = before.ends_with("http::") || before.ends_with("reqwest::");
                if !(is_foreign || before.ends_with(is_word) || text[end..].starts_with(is_word)) {
                    edits.push((end - from.len()..end, to.clone()));
                }
            }
        };
        rename_after(&format!("{}::", owner.name()), 0..text.len());
        for method in methods.iter().filter(|method| method.owner == *owner) {
            rename_after("Self::", method.range.clone());
            if method.name == *from {
                rename_after("fn ", method.range.clone());
            }
        }
    }
    edited(&text, edits)
}

/// A method that the runtime gives to an [`Owner`].
struct Method {
    owner: Owner,
    name: String,
    is_public: bool,
    /// Where it is in its file, with its docs.
    range: Range<usize>,
}

/// The methods that one file declares.
fn declared(text: &str) -> Vec<Method> {
    // Few files have any, and only those are parsed.
    let starts = memchr::memmem::find_iter(text.as_bytes(), "\nimpl").filter(|at| {
        let head = text[*at..].split('{').next().unwrap_or_default();
        Owner::ALL.iter().any(|owner| head.contains(owner.name()))
    });
    let (source, mut methods) = (LazyCell::new(|| RustSource::new(text)), Vec::new());
    for start in starts {
        let owner = source.parse_at(start).and_then(|(it, _)| owner_of(&it));
        let Some((owner, brace)) = owner.zip(source.code[start..].find('{')) else {
            continue;
        };
        let mut at = start + brace + 1;
        while let Some((member, end)) = source.parse_at(at) {
            if let syn::ImplItem::Fn(function) = member {
                methods.push(Method {
                    owner,
                    name: function.sig.ident.to_string(),
                    is_public: matches!(function.vis, syn::Visibility::Public(_)),
                    range: at..end,
                });
            }
            at = end;
        }
    }
    methods
}

fn owner_of(block: &syn::ItemImpl) -> Option<Owner> {
    let (None, syn::Type::Path(ty)) = (&block.trait_, &*block.self_ty) else {
        return None;
    };
    let name = &ty.path.segments.last()?.ident;
    Owner::ALL.into_iter().find(|owner| name == owner.name())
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
            for Method { owner, name, .. } in declared(&text).iter().filter(|it| !it.is_public) {
                let is_reserved = reserved(*owner).split(' ').any(|each| each == name);
                assert!(is_reserved, "{path}: make `{name}` a free function");
                checked += 1;
            }
        }
        assert_ne!(checked, 0);
    }
}
