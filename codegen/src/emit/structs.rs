//! Objects: the struct, its constructor and setters, and its place on the wire.

use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::arguments::Arguments;
use super::docs::code;
use super::nodes;
use super::scope::{Scope, ident};
use crate::model::{Field, Presence, Type, TypeDef};

pub(super) fn object(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> Vec<TokenStream> {
    let mut items = vec![declaration(def, fields, scope), builder(def, fields, scope)];
    if has_no_arguments(fields) && !derives_default(fields) {
        let (name, default) = (ident(&def.name), scope.name("Default"));
        items.push(
            quote! { impl #default for #name { #[inline] fn default() -> Self { Self::new() } } },
        );
    }
    items.push(table(def, fields, scope));
    items
}

fn has_no_arguments(fields: &[Field]) -> bool {
    fields.iter().all(|field| field.argument.is_none())
}

/// The fields that `new` takes, in the order of its arguments.
pub(super) fn constructor_arguments(fields: &[Field]) -> impl Iterator<Item = &Field> {
    let mut arguments: Vec<_> = fields.iter().filter(|it| it.argument.is_some()).collect();
    arguments.sort_by_key(|field| field.argument);
    arguments.into_iter()
}

fn derives_default(fields: &[Field]) -> bool {
    has_no_arguments(fields) && !fields.iter().any(is_constant)
}

fn is_constant(field: &Field) -> bool {
    matches!(field.presence, Presence::Constant(_))
}

fn declaration(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    let (name, docs) = (ident(&def.name), scope.type_docs(def));
    let default = derives_default(fields).then(|| quote! { Default, });
    let fields = fields.iter().map(|field| self::field(field, scope));
    quote! {
        #docs
        #[derive(Debug, Clone, #default PartialEq)]
        #[non_exhaustive]
        pub struct #name { #(#fields),* }
    }
}

/// Marks a value that is stored in its JSON form, because serde's own form of it would differ.
pub(super) fn json_form(ty: &Type) -> Option<TokenStream> {
    matches!(
        ty.leaf(),
        Type::F64 | Type::Decimal | Type::Bytes | Type::File
    )
    .then(|| quote! { as JsonForm })
}

fn field(field: &Field, scope: &Scope<'_>) -> TokenStream {
    let (name, key) = (ident(&field.name), &field.key);
    let docs = scope
        .docs(&field.docs)
        .or(|| format!("The property {}.", code(key)));
    let mut ty = scope.ty(&field.ty);
    let holder = match field.presence {
        Presence::Optional => Some(scope.name("Option")),
        Presence::Nullable => Some(scope.name("Nullable")),
        _ => None,
    };
    if let Some(holder) = holder {
        ty = quote! { #holder<#ty> };
    }
    quote! { #docs pub #name: #ty }
}

fn builder(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    let name = ident(&def.name);
    let constructor = constructor(fields, scope);
    let setters = fields.iter().filter(|field| !is_constant(field));
    let setters = setters.map(|field| match (&field.presence, &field.ty) {
        (Presence::Extra, Type::Map(ty)) => setter_by_name(fields, field, ty, scope),
        _ => setter(field, scope),
    });
    quote! { impl #name { #constructor #(#setters)* } }
}

fn constructor(fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    if derives_default(fields) {
        return quote! {
            /// A value with nothing set.
            #[inline]
            pub fn new() -> Self { Self::default() }
        };
    }
    let mut arguments = Arguments::new(scope);
    let given = constructor_arguments(fields).map(|field| {
        let value = arguments.add(&ident(&field.name), &field.ty);
        (field.name.as_str(), value)
    });
    let mut given: HashMap<_, _> = given.collect();
    let values = fields.iter().map(|field| {
        let name = ident(&field.name);
        let value = given.remove(field.name.as_str());
        let value = value.unwrap_or_else(|| match &field.presence {
            Presence::Constant(text) => quote! { #text.to_owned() },
            Presence::Optional => scope.name("None"),
            _ => {
                let default = scope.name("Default");
                quote! { #default::default() }
            }
        });
        if name == value.to_string() {
            value
        } else {
            quote! { #name: #value }
        }
    });
    let signature = arguments.signature(None);
    quote! {
        /// A value with its required properties, and nothing else set.
        #[inline]
        pub fn new #signature -> Self { Self { #(#values),* } }
    }
}

fn setter(field: &Field, scope: &Scope<'_>) -> TokenStream {
    let name = ident(&field.name);
    let method = format_ident!("with_{}", field.name);
    let (mut arguments, receiver) = (Arguments::new(scope), Some(quote! { mut self }));
    let value = held(field, arguments.add(&ident("value"), &field.ty), scope);
    let signature = arguments.signature(receiver);
    let clearer = (field.presence == Presence::Nullable).then(|| clearer(field, scope));
    let docs = format!(" Sets `{}`.", field.name);
    quote! {
        #[doc = #docs]
        #[inline]
        #[must_use]
        pub fn #method #signature -> Self {
            self.#name = #value;
            self
        }

        #clearer
    }
}

/// Wraps a value in the `Option` or the `Nullable` that the field has.
fn held(field: &Field, value: TokenStream, scope: &Scope<'_>) -> TokenStream {
    match field.presence {
        Presence::Optional => scope.option(Some(value)),
        Presence::Nullable => {
            let nullable = scope.name("Nullable");
            quote! { #nullable::Value(#value) }
        }
        _ => value,
    }
}

fn clearer(field: &Field, scope: &Scope<'_>) -> TokenStream {
    let (name, nullable) = (ident(&field.name), scope.name("Nullable"));
    let method = format_ident!("clear_{}", field.name);
    let docs = format!(
        " Sets `{}` to null, which is sent, unlike an absent value.",
        field.name
    );
    quote! {
        #[doc = #docs]
        #[inline]
        #[must_use]
        pub fn #method(mut self) -> Self {
            self.#name = #nullable::Null;
            self
        }
    }
}

/// The setter of `extra`, the map of additional properties, whose values are of the type `ty`.
/// A name that belongs to a field of that type sets the field, so that only the last value is sent.
fn setter_by_name(fields: &[Field], extra: &Field, ty: &Type, scope: &Scope<'_>) -> TokenStream {
    let mut arguments = Arguments::new(scope);
    let key = arguments.add(&ident("name"), &Type::String);
    let value = arguments.add(&ident("value"), ty);
    let signature = arguments.signature(Some(quote! { mut self }));
    let (map, ignores_case) = (ident(&extra.name), extra.node.ignores_case);

    let mut seen = HashSet::new();
    let arms = fields.iter().filter_map(|field| {
        let name = ident(&field.name);
        let key = match ignores_case {
            true => field.key.to_lowercase(),
            false => field.key.clone(),
        };
        match field.presence {
            Presence::Extra | Presence::Constant(_) => None,
            _ if field.ty != *ty || !seen.insert(key.clone()) => None,
            _ => {
                let value = held(field, value.clone(), scope);
                Some(quote! { #key => self.#name = #value })
            }
        }
    });
    let arms: Vec<_> = arms.collect();
    let docs = match (ignores_case, arms.is_empty()) {
        (true, _) => " Sets a property by its name, in any letter case. The last value wins.",
        (false, true) => " Adds a property that the schema does not name.",
        (false, false) => {
            " Sets a property by its name, which the schema need not list. The last value wins."
        }
    };
    let wire = ignores_case.then(|| scope.name("wire"));
    let body = match (wire, arms.is_empty()) {
        (None, true) => quote! { self.#map.insert(#key, #value); },
        (Some(wire), true) => quote! { #wire::insert_ignoring_case(&mut self.#map, #key, #value); },
        (None, false) => quote! {
            let name = #key;
            match name.as_str() { #(#arms,)* _ => _ = self.#map.insert(name, #value) }
        },
        (Some(wire), false) => quote! {
            let name = #key;
            match name.to_lowercase().as_str() {
                #(#arms,)*
                _ => #wire::insert_ignoring_case(&mut self.#map, name, #value)
            }
        },
    };
    quote! {
        #[doc = #docs]
        #[must_use]
        pub fn with #signature -> Self {
            #body
            self
        }
    }
}

/// The table from which the runtime implements the struct's traits.
fn table(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    let (model, name) = (scope.name("model"), ident(&def.name));
    let root = nodes::node(&def.root, scope);
    let rows = fields.iter().map(|field| {
        let presence = ident(match field.presence {
            Presence::Required | Presence::Constant(_) => "required",
            Presence::Optional => "optional",
            Presence::Nullable => "nullable",
            Presence::Defaulted => "defaulted",
            Presence::Extra => "extra",
        });
        let (name, json_form) = (ident(&field.name), json_form(&field.ty));
        let node = nodes::node(&field.node, scope);
        quote! { #presence #name #json_form => #node }
    });
    quote! { #model::object! { #name => #root, #(#rows),* } }
}
