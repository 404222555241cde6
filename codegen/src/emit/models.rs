//! The files of `models`: one for each area, and one for the types that several share.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Docs, code};
use super::scope::{Home, Scope, gate, ident};
use super::{enums, nodes, render, structs, wrappers};
use crate::model::{Api, AreaId, Kind, TypeDef};

pub(super) fn file(api: &Api, area: Option<AreaId>) -> String {
    let scope = Scope::new(
        api,
        Home::Models(area),
        api.types.iter().map(|def| def.name.as_str()),
    );
    let mut defs: Vec<_> = api.types.iter().filter(|def| def.area == area).collect();
    defs.sort_by_key(|def| &def.name);
    // An area's own file is behind its feature as a whole.
    let is_gated = area.is_none() && defs.iter().any(|def| !def.features.is_empty());
    let gated = |def: &TypeDef| {
        let gate = if is_gated {
            gate(&def.features)
        } else {
            quote! {}
        };
        items(def, &scope)
            .into_iter()
            .map(move |item| quote! { #gate #item })
    };
    let items = defs.into_iter().flat_map(gated).collect();
    let about = area.map_or_else(
        || "The types that belong to no one area.".to_owned(),
        |area| {
            format!(
                "The types of the operations tagged {}.",
                code(&api.areas[area.0].tag)
            )
        },
    );
    let allow = "#![allow(unused_imports, reason = \"which are used depends on the features\")]";
    render::file(
        Docs::default().markdown(&about),
        &scope,
        if is_gated { allow } else { "" },
        items,
    )
}

fn items(def: &TypeDef, scope: &Scope<'_>) -> Vec<TokenStream> {
    match &def.kind {
        Kind::Object(fields) => structs::object(def, fields, scope),
        Kind::Enum(enumeration) => enums::enumeration(def, enumeration, scope),
        Kind::Union(union) => enums::union(def, union, scope),
        Kind::Outcome(variants) => enums::outcome(def, variants, scope),
        Kind::Newtype(ty) => wrappers::newtype(def, ty, scope),
        Kind::List(list) => wrappers::list(def, list, scope),
        Kind::Alias(ty) => {
            let (name, docs, ty) = (ident(&def.name), docs(def).tokens(), scope.ty(ty));
            vec![quote! { #docs pub type #name = #ty; }]
        }
    }
}

pub(super) fn docs(def: &TypeDef) -> Docs {
    Docs::of(&def.docs, || format!("The schema {}.", code(&def.id)))
}

/// `Wire` for a type that needs only `read`, which sees `decoder` and perhaps `node`, and `value`.
pub(super) fn wire_impl(
    def: &TypeDef,
    scope: &Scope<'_>,
    uses_node: bool,
    read: TokenStream,
    write: TokenStream,
) -> TokenStream {
    wire_impl_with(def, scope, uses_node, read, write, None)
}

/// As [`wire_impl`], with further members.
pub(super) fn wire_impl_with(
    def: &TypeDef,
    scope: &Scope<'_>,
    uses_node: bool,
    read: TokenStream,
    write: TokenStream,
    more: Option<TokenStream>,
) -> TokenStream {
    let (name, root) = (ident(&def.name), nodes::root(&def.root, scope));
    let [wire_trait, node_type, decoder, result, value] =
        scope.names(["Wire", "Node", "Decoder", "Read", "Value"]);
    let node = if uses_node {
        quote! { node }
    } else {
        quote! { _ }
    };
    quote! {
        impl #wire_trait for #name {
            #root

            fn read(decoder: &mut #decoder<'_>, #node: &'static #node_type) -> #result<Self> { #read }

            fn value(&self) -> #value<'_> { #write }

            #more
        }
    }
}
