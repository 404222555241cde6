//! The files of `models`: one for each area, and one for the types that several share.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Docs, code};
use super::scope::{Home, Scope, Shared, gate, ident};
use super::split::Chunk;
use super::{enums, render, structs, wrappers};
use crate::model::{Api, AreaId, Kind, TypeDef};

/// About how many lines a type takes.
pub(super) fn lines(def: &TypeDef) -> usize {
    let members = match &def.kind {
        Kind::Object(fields) => fields.iter().map(|field| 12 + field.docs.len() / 80).sum(),
        Kind::Enum(enumeration) => 3 * enumeration.values.len(),
        kind => 6 * kind.parts().len(),
    };
    20 + def.docs.len() / 80 + members
}

pub(super) fn about(api: &Api, area: Option<AreaId>) -> String {
    match area {
        Some(area) => {
            let tag = code(&api.areas[area.0].tag);
            format!("The types of the operations tagged {tag}.")
        }
        None => "The types that belong to no one area.".to_owned(),
    }
}

pub(super) fn file(shared: &Shared<'_>, area: Option<AreaId>, chunk: Chunk<'_, TypeDef>) -> String {
    let mut defs = chunk.items;
    defs.sort_by_key(|def| &def.name);
    let home = Home::Models {
        is_nested: chunk.name.is_some(),
    };
    let scope = Scope::within(shared, home, defs.iter().map(|def| def.name.as_str()));
    // An area's own file is behind its feature as a whole.
    let is_gated = area.is_none() && defs.iter().any(|def| !def.features.is_empty());
    let gated = |def: &&TypeDef| {
        let gate = is_gated.then(|| gate(&def.features));
        let items = items(def, &scope).into_iter();
        items.map(move |item| quote! { #gate #item })
    };
    let items = defs.iter().flat_map(gated).collect();
    let allow = "#![allow(unused_imports, reason = \"which are used depends on the features\")]";
    let docs = Docs::new(&about(shared.api, area));
    render::file(docs, &scope, if is_gated { allow } else { "" }, items)
}

fn items(def: &TypeDef, scope: &Scope<'_>) -> Vec<TokenStream> {
    match &def.kind {
        Kind::Object(fields) => structs::object(def, fields, scope),
        Kind::Enum(enumeration) => enums::enumeration(def, enumeration, scope),
        Kind::Union(union) => enums::union(def, union, scope),
        Kind::Responses(variants) => enums::responses(def, variants, scope),
        Kind::Newtype(ty) => wrappers::newtype(def, ty, scope),
        Kind::List(list) => wrappers::list(def, list, scope),
        Kind::Alias(ty) => {
            let (name, docs, ty) = (ident(&def.name), scope.type_docs(def), scope.ty(ty));
            vec![quote! { #docs pub type #name = #ty; }]
        }
    }
}
