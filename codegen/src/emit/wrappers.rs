//! The newtypes: IDs and named lists.

use proc_macro2::TokenStream;
use quote::quote;

use super::arguments::{Arguments, is_id};
use super::docs::{Docs, code};
use super::nodes;
use super::scope::{Scope, ident};
use super::structs::json_form;
use crate::model::{List, Lookup, Type, TypeDef};

pub(super) fn newtype(def: &TypeDef, ty: &Type, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, docs, inner) = (ident(&def.name), scope.type_docs(def), scope.ty(ty));
    let (model, root) = (scope.name("model"), nodes::node(&def.root, scope));
    let is_string = *ty == Type::String;
    let methods = if is_string {
        let into = scope.name("Into");
        quote! {
            /// Wraps a value.
            pub fn new(value: impl #into<#inner>) -> Self { Self(value.into()) }

            /// The value.
            pub fn as_str(&self) -> &str { &self.0 }
        }
    } else {
        quote! {
            /// Wraps a value.
            pub const fn new(value: #inner) -> Self { Self(value) }

            /// The value.
            pub const fn get(self) -> #inner { self.0 }
        }
    };
    let copy = (!is_string).then(|| quote! { Copy, });
    let trimmed = is_string.then(|| quote! { trimmed });
    vec![
        quote! {
            #docs
            #[derive(Debug, Clone, #copy PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub struct #name(#inner);
        },
        quote! { impl #name { #methods } },
        quote! { #model::id! { #name(#inner) #trimmed => #root } },
    ]
}

pub(super) fn list(def: &TypeDef, list: &List, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, docs, item) = (ident(&def.name), scope.type_docs(def), scope.ty(&list.item));
    let (model, root) = (scope.name("model"), nodes::node(&def.root, scope));
    let list_type = Type::List(Box::new(list.item.clone()));
    let (inner, mut arguments) = (scope.ty(&list_type), Arguments::new(scope));
    let value = arguments.add(&ident("items"), &list_type);
    let (signature, json_form) = (arguments.signature(None), json_form(&list.item));
    let lookup = list.lookup.as_ref().map(|each| lookup(each, scope));
    let mut items = vec![
        quote! {
            #docs
            #[derive(Debug, Clone, Default, PartialEq)]
            pub struct #name(#inner);
        },
        quote! {
            impl #name {
                /// A list of these items.
                pub fn new #signature -> Self { Self(#value) }

                #lookup
            }
        },
        quote! { #model::list! { #name[#item] #json_form => #root } },
    ];
    if is_id(&list.item, scope.api) {
        items.push(quote! { #model::borrowed_ids!(#name[#item]); });
    }
    items
}

fn lookup(lookup: &Lookup, scope: &Scope<'_>) -> TokenStream {
    let [wire, option] = scope.names(["wire", "Option"]);
    let (name, value) = (ident(&lookup.name_field), ident(&lookup.value_field));
    let value = match lookup.value_is_optional {
        true => quote! { pair.#value.as_deref() },
        false => scope.option(Some(quote! { &pair.#value })),
    };
    let accessors = lookup.known.iter().map(|(known, accessor)| {
        let docs = Docs::new(&format!("The value of {}.", code(known)));
        let accessor = ident(accessor);
        quote! { #docs pub fn #accessor(&self) -> #option<&str> { self.get(#known) } }
    });
    quote! {
        /// The value of the first pair with this name, in any letter case. It may be empty.
        pub fn get(&self, name: &str) -> #option<&str> {
            let pair = self.0.iter().find(|pair| #wire::same_name(&pair.#name, name))?;
            #value
        }

        #(#accessors)*
    }
}
