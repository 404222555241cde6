//! The types that wrap one other: IDs and named lists.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Docs, code};
use super::models::{docs, wire_impl};
use super::nodes;
use super::scope::{Scope, ident};
use super::structs::bridge;
use crate::model::{List, Lookup, Type, TypeDef};

/// `From` in both directions.
fn conversions(def: &TypeDef, inner: &TokenStream, scope: &Scope<'_>) -> [TokenStream; 2] {
    let (name, from) = (ident(&def.name), scope.name("From"));
    [
        quote! { impl #from<#inner> for #name { fn from(value: #inner) -> Self { Self(value) } } },
        quote! { impl #from<#name> for #inner { fn from(value: #name) -> Self { value.0 } } },
    ]
}

pub(super) fn newtype(def: &TypeDef, ty: &Type, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, docs, inner, label) = (
        ident(&def.name),
        docs(def).tokens(),
        scope.ty(ty),
        &def.name,
    );
    let [serialize, deserialize, fmt, from_str, wire, wire_trait, ok] = scope.names([
        "Serialize",
        "Deserialize",
        "fmt",
        "FromStr",
        "wire",
        "Wire",
        "Ok",
    ]);
    let (copy, read, methods) = if *ty == Type::String {
        let (argument, value) = scope.argument(ty, &ident("value"));
        let methods = quote! {
            /// Wraps a value.
            pub fn new(value: #argument) -> Self { Self(#value) }

            /// The value.
            pub fn as_str(&self) -> &str { &self.0 }
        };
        (
            None,
            quote! { #ok(Self(decoder.token()?.into_owned())) },
            methods,
        )
    } else {
        let methods = quote! {
            /// Wraps a value.
            pub const fn new(value: #inner) -> Self { Self(value) }

            /// The value.
            pub const fn get(self) -> #inner { self.0 }
        };
        (
            Some(quote! { Copy, }),
            quote! { #wire_trait::read(decoder, node).map(Self) },
            methods,
        )
    };
    let mut items = vec![
        quote! {
            #docs
            #[derive(Debug, Clone, #copy PartialEq, Eq, PartialOrd, Ord, Hash, #serialize, #deserialize)]
            #[serde(transparent)]
            pub struct #name(#inner);
        },
        quote! { impl #name { #methods } },
        wire_impl(
            def,
            scope,
            *ty != Type::String,
            read,
            quote! { self.0.value() },
        ),
        quote! {
            impl #fmt::Display for #name {
                fn fmt(&self, f: &mut #fmt::Formatter<'_>) -> #fmt::Result { #fmt::Display::fmt(&self.0, f) }
            }
        },
        quote! {
            impl #from_str for #name {
                type Err = crate::Error;

                fn from_str(text: &str) -> crate::Result<Self> { #wire::parse(text, #label) }
            }
        },
    ];
    items.extend(conversions(def, &inner, scope));
    items
}

pub(super) fn list(def: &TypeDef, list: &List, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, docs, item) = (ident(&def.name), docs(def).tokens(), scope.ty(&list.item));
    let list_type = Type::List(Box::new(list.item.clone()));
    let (inner, (argument, value)) = (
        scope.ty(&list_type),
        scope.argument(&list_type, &ident("items")),
    );
    let [serialize, deserialize, deref, deref_mut, into_iterator] = scope.names([
        "Serialize",
        "Deserialize",
        "Deref",
        "DerefMut",
        "IntoIterator",
    ]);
    let bridge = bridge(&list.item).map(|option| quote! { #[serde(#option)] });
    let lookup = list
        .lookup
        .as_ref()
        .map(|lookup| self::lookup(lookup, scope));
    let mut items = vec![
        quote! {
            #docs
            #[derive(Debug, Clone, Default, PartialEq, #serialize, #deserialize)]
            #[serde(transparent)]
            pub struct #name(#bridge #inner);
        },
        quote! {
            impl #name {
                /// A list of these items.
                pub fn new(items: #argument) -> Self { Self(#value) }

                #lookup
            }
        },
        list_wire(def, &inner, scope),
        quote! {
            impl #deref for #name {
                type Target = #inner;

                fn deref(&self) -> &Self::Target { &self.0 }
            }
        },
        quote! { impl #deref_mut for #name { fn deref_mut(&mut self) -> &mut Self::Target { &mut self.0 } } },
        quote! {
            impl #into_iterator for #name {
                type Item = #item;
                type IntoIter = std::vec::IntoIter<#item>;

                fn into_iter(self) -> Self::IntoIter { self.0.into_iter() }
            }
        },
        quote! {
            impl<'a> #into_iterator for &'a #name {
                type Item = &'a #item;
                type IntoIter = std::slice::Iter<'a, #item>;

                fn into_iter(self) -> Self::IntoIter { self.0.iter() }
            }
        },
    ];
    items.extend(conversions(def, &inner, scope));
    items
}

fn list_wire(def: &TypeDef, inner: &TokenStream, scope: &Scope<'_>) -> TokenStream {
    let (name, root) = (ident(&def.name), nodes::root(&def.root, scope));
    let [wire, wire_trait, node, decoder, read, value, option, some] = scope.names([
        "wire", "Wire", "Node", "Decoder", "Read", "Value", "Option", "Some",
    ]);
    quote! {
        impl #wire_trait for #name {
            #root

            fn read(decoder: &mut #decoder<'_>, node: &'static #node) -> #read<Self> {
                #wire_trait::read(decoder, node).map(Self)
            }

            fn read_into(place: &mut #option<Self>, decoder: &mut #decoder<'_>, node: &'static #node) -> #read<()> {
                #wire::read_wrapped::<#inner, Self>(place, decoder, node)
            }

            fn missing() -> #option<Self> { #some(Self::default()) }

            fn value(&self) -> #value<'_> { self.0.value() }
        }
    }
}

fn lookup(lookup: &Lookup, scope: &Scope<'_>) -> TokenStream {
    let [wire, option] = scope.names(["wire", "Option"]);
    let (name, value) = (ident(&lookup.name_field), ident(&lookup.value_field));
    let value = if lookup.value_is_optional {
        quote! { pair.#value.as_deref() }
    } else {
        let some = scope.name("Some");
        quote! { #some(&pair.#value) }
    };
    let accessors = lookup.known.iter().map(|(known, accessor)| {
        let docs = Docs::default()
            .markdown(&format!("The value of {}.", code(known)))
            .tokens();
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
