//! The runtime's tables of the element, attribute or key that holds each value.

use proc_macro2::TokenStream;
use quote::quote;

use super::calls;
use super::scope::Scope;
use crate::model::{Content, Node, Place, Spelling};

pub(super) fn node(node: &Node, scope: &Scope<'_>) -> TokenStream {
    let (ty, name) = (scope.name("Node"), &node.name);
    let key = node.key.as_ref().unwrap_or(name);
    let mut tokens = match node.place {
        Place::Element if name.is_empty() => quote! { #ty::ANY },
        Place::Element => quote! { #ty::element(#name) },
        Place::Attribute => quote! { #ty::attribute(#name) },
        Place::Text => quote! { #ty::text(#key) },
        Place::Cdata => quote! { #ty::cdata(#key) },
        Place::Inline => quote! { #ty::inline(#key) },
        Place::Extra => quote! { #ty::extra() },
    };
    if matches!(node.place, Place::Element | Place::Attribute) {
        tokens.extend(calls::value("key", Some(key).filter(|key| *key != name)));
        tokens.extend(calls::value("namespace", node.namespace.as_ref()));
        tokens.extend(calls::value("prefix", node.prefix.as_ref()));
        tokens.extend(calls::value("wrapper", node.wrapper.as_ref()));
    }
    let prefixes = node.value_prefixes.iter().map(|each| {
        let (prefix, uri) = (&each.prefix, each.namespace.as_deref().unwrap_or_default());
        quote! { (#prefix, #uri) }
    });
    let method = match node.content {
        Content::Repeated(_) => "repeated",
        Content::Wrapped(_) => "wraps",
        Content::Nested(_) => "around",
        Content::Envelope(_) => "holds",
        Content::Map(_) | Content::Value => "map",
    };
    let inner = node.inner().map(|inner| self::node(inner, scope));
    let envelope = node.envelope.iter().map(|each| self::node(each, scope));
    tokens.extend(calls::list("aliases", &node.aliases));
    tokens.extend(calls::list("tags", &node.tags));
    tokens.extend(calls::list("value_prefixes", prefixes));
    tokens.extend(calls::value(method, inner.map(|inner| quote! { &#inner })));
    tokens.extend(calls::list("among", envelope));
    tokens.extend(spelling(&node.spelling));
    tokens.extend(calls::flags(&[
        ("has_namesake", node.has_namesake),
        ("named_by_branch", node.named_by_branch),
        ("spreads", node.spreads),
        ("ignores_case", node.ignores_case),
        ("json_number", node.is_json_number),
        ("page_items", node.page_items),
        ("omits_empty", node.omits_empty),
        ("read_only", node.read_only),
        ("writes_wrapper", node.writes_wrapper),
        ("writes_null", node.writes_null),
        ("required", node.required),
    ]));
    tokens
}

/// The call that gives a node its spelling, unless that is the standard one.
pub(super) fn spelling(spelling: &Spelling) -> Option<TokenStream> {
    Some(match spelling {
        Spelling::Standard => return None,
        Spelling::SpacedTime => quote! { .spaced_time() },
        Spelling::HttpDate => quote! { .http_date() },
        Spelling::Date(pattern) => quote! { .date_as(#pattern) },
        Spelling::LocalTime(pattern) => quote! { .local_time_as(#pattern) },
        Spelling::Instant(pattern) => quote! { .instant_as(#pattern) },
        Spelling::UnixSeconds => quote! { .unix_seconds() },
        Spelling::UnixMilliseconds => quote! { .unix_milliseconds() },
        Spelling::Words(yes, no) => quote! { .boolean_as(#yes, #no) },
    })
}

/// The `ROOT` of a type, unless it is the default.
pub(super) fn root(root: &Node, scope: &Scope<'_>) -> Option<TokenStream> {
    (*root != Node::default()).then(|| {
        let (ty, root) = (scope.name("Node"), node(root, scope));
        let root = scope.table(quote! { &#root });
        quote! { const ROOT: &'static #ty = #root; }
    })
}
