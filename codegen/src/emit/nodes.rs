//! The runtime's tables of the element, attribute or key that holds each value.

use proc_macro2::TokenStream;
use quote::quote;

use super::scope::{Scope, ident};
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
        let key = Some(key).filter(|key| *key != name);
        for (method, text) in [
            ("key", key),
            ("namespace", node.namespace.as_ref()),
            ("prefix", node.prefix.as_ref()),
            ("wrapper", node.wrapper.as_ref()),
        ] {
            let method = ident(method);
            tokens.extend(text.map(|text| quote! { .#method(#text) }));
        }
    }
    for (method, texts) in [("aliases", &node.aliases), ("tags", &node.tags)] {
        let method = ident(method);
        tokens.extend((!texts.is_empty()).then(|| quote! { .#method(&[#(#texts),*]) }));
    }
    if !node.value_prefixes.is_empty() {
        let pairs = node.value_prefixes.iter().map(|each| {
            let (prefix, uri) = (&each.prefix, each.namespace.as_deref().unwrap_or_default());
            quote! { (#prefix, #uri) }
        });
        tokens.extend(quote! { .value_prefixes(&[#(#pairs),*]) });
    }
    if let Some(inner) = node.inner() {
        let method = ident(match node.content {
            Content::Repeated(_) => "repeated",
            Content::Wrapped(_) => "wraps",
            Content::Nested(_) => "around",
            Content::Envelope(_) => "holds",
            Content::Map(_) | Content::Value => "map",
        });
        let inner = self::node(inner, scope);
        tokens.extend(quote! { .#method(&#inner) });
    }
    if !node.envelope.is_empty() {
        let properties = node.envelope.iter().map(|each| self::node(each, scope));
        tokens.extend(quote! { .among(&[#(#properties),*]) });
    }
    tokens.extend(spelling(&node.spelling));
    let flags = [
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
    ];
    let flags = flags
        .into_iter()
        .filter(|(_, is_set)| *is_set)
        .map(|(method, _)| ident(method));
    quote! { #tokens #(.#flags())* }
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
