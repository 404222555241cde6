//! The types in which callers give values to constructors, setters and operations.
//!
//! A single ID is taken by value. With `impl Into<Id>`, the compiler could not infer the type in
//! `with_id(text.parse()?)`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::scope::{Scope, ident};
use crate::model::{Api, Kind, Type, numbered};

/// The signature of one function, as its arguments are added.
pub(super) struct Arguments<'s, 'a> {
    scope: &'s Scope<'a>,
    generics: Vec<Ident>,
    list: Vec<TokenStream>,
}

/// Whether an argument of this type is more convenient as anything that converts to it.
pub(super) fn converts(ty: &Type, api: &Api) -> bool {
    match ty {
        Type::Named(id) => matches!(api.def(*id).kind, Kind::List(_)),
        ty => matches!(
            ty,
            Type::String | Type::Secret | Type::Bytes | Type::Untyped
        ),
    }
}

pub(super) fn is_id(ty: &Type, api: &Api) -> bool {
    matches!(ty, Type::Named(id) if matches!(api.def(*id).kind, Kind::Newtype(_)))
}

impl<'s, 'a> Arguments<'s, 'a> {
    pub(super) fn new(scope: &'s Scope<'a>) -> Self {
        Self {
            scope,
            generics: Vec::new(),
            list: Vec::new(),
        }
    }

    /// Adds an argument, and gives the expression that makes it a value of `ty`.
    pub(super) fn add(&mut self, name: &Ident, ty: &Type) -> TokenStream {
        let scope = self.scope;
        let (given, value) = match ty {
            Type::List(item) if is_id(item, scope.api) => {
                let (ids, item, how) = (scope.name("IntoIds"), scope.ty(item), self.generic());
                let given = quote! { impl #ids<#item, #how> };
                (given, quote! { #name.into_ids() })
            }
            Type::List(item) => {
                let [iterator, into] = scope.names(["IntoIterator", "Into"]);
                let (item, convert) = match (scope.ty(item), converts(item, scope.api)) {
                    (item, true) => (quote! { impl #into<#item> }, quote! { .map(#into::into) }),
                    (item, false) => (item, quote! {}),
                };
                let given = quote! { impl #iterator<Item = #item> };
                (given, quote! { #name.into_iter() #convert .collect() })
            }
            Type::Boxed(inner) => {
                let boxed = scope.name("Box");
                (scope.ty(inner), quote! { #boxed::new(#name) })
            }
            _ if converts(ty, scope.api) => {
                let (into, ty) = (scope.name("Into"), scope.ty(ty));
                (quote! { impl #into<#ty> }, quote! { #name.into() })
            }
            _ => (scope.ty(ty), quote! { #name }),
        };
        self.list.push(quote! { #name: #given });
        value
    }

    /// A new type parameter, which hides none of the schema's types.
    fn generic(&mut self) -> Ident {
        let name = ident(&numbered("How", "", |name| {
            !self.scope.is_shadowed(name) && self.generics.iter().all(|taken| taken != name)
        }));
        self.generics.push(name.clone());
        name
    }

    /// The type parameters and the parenthesised arguments, after any `receiver`.
    pub(super) fn signature(self, receiver: Option<TokenStream>) -> TokenStream {
        let (generics, list) = (&self.generics, receiver.into_iter().chain(self.list));
        let generics = (!generics.is_empty()).then(|| quote! { <#(#generics),*> });
        quote! { #generics (#(#list),*) }
    }
}
