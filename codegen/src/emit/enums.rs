//! Enums of values, unions, and the outcomes of operations.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::docs::{Docs, code};
use super::models::{docs, wire_impl, wire_impl_with};
use super::nodes;
use super::render::index;
use super::scope::{Scope, ident};
use crate::model::{Enum, OneOrMany, Type, TypeDef, UNRECOGNIZED, Union, Variant};

pub(super) fn enumeration(
    def: &TypeDef,
    enumeration: &Enum,
    scope: &Scope<'_>,
) -> Vec<TokenStream> {
    let (name, docs, unrecognized) = (ident(&def.name), docs(def).tokens(), ident(UNRECOGNIZED));
    let [serialize, deserialize, from, fmt] =
        scope.names(["Serialize", "Deserialize", "From", "fmt"]);
    let raw = scope.ty(if enumeration.is_integer {
        &Type::I64
    } else {
        &Type::String
    });
    let raw_name = raw.to_string().replace(' ', "");
    let copy = enumeration.is_integer.then(|| quote! { Copy, });
    let variants = enumeration.values.iter().map(|value| {
        let sent = format!("Sent as {}.", code(&value.text));
        let (docs, name) = (
            Docs::default().text(&value.docs).markdown(&sent).tokens(),
            ident(&value.name),
        );
        quote! { #docs #name }
    });
    let declaration = quote! {
        #docs
        #[derive(Debug, Clone, #copy PartialEq, Eq, Hash, #serialize, #deserialize)]
        #[serde(from = #raw_name, into = #raw_name)]
        #[non_exhaustive]
        pub enum #name {
            #(#variants,)*
            /// A value that this version of the crate does not know. It is written back unchanged.
            #unrecognized(#raw),
        }
    };
    let (mut items, outward, shown) = match enumeration.is_integer {
        true => (
            integer_impls(def, enumeration, scope),
            quote! { value.as_i64() },
            quote! { &self.as_i64() },
        ),
        false => (
            string_impls(def, enumeration, scope),
            quote! { value.as_str().to_owned() },
            quote! { self.as_str() },
        ),
    };
    items.insert(0, declaration);
    items
        .push(quote! { impl #from<#name> for #raw { fn from(value: #name) -> Self { #outward } } });
    items.push(quote! {
        impl #fmt::Display for #name {
            fn fmt(&self, f: &mut #fmt::Formatter<'_>) -> #fmt::Result { #fmt::Display::fmt(#shown, f) }
        }
    });
    items
}

fn string_impls(def: &TypeDef, enumeration: &Enum, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, unrecognized) = (ident(&def.name), ident(UNRECOGNIZED));
    let [from, string, option, some, none, value] =
        scope.names(["From", "String", "Option", "Some", "None", "Value"]);
    let names: Vec<_> = enumeration
        .values
        .iter()
        .map(|value| ident(&value.name))
        .collect();
    let texts: Vec<_> = enumeration.values.iter().map(|value| &value.text).collect();
    vec![
        quote! {
            impl #name {
                /// The value as it is sent.
                pub fn as_str(&self) -> &str {
                    match self { #(Self::#names => #texts,)* Self::#unrecognized(text) => text, }
                }

                fn known(text: &str) -> #option<Self> {
                    match text { #(#texts => #some(Self::#names),)* _ => #none, }
                }
            }
        },
        wire_impl(
            def,
            scope,
            false,
            quote! { decoder.enumerated(Self::known, Self::#unrecognized) },
            quote! { #value::str(self.as_str()) },
        ),
        quote! { impl #from<#string> for #name { fn from(text: #string) -> Self { Self::known(&text).unwrap_or(Self::#unrecognized(text)) } } },
        quote! { impl #from<&str> for #name { fn from(text: &str) -> Self { text.to_owned().into() } } },
    ]
}

fn integer_impls(def: &TypeDef, enumeration: &Enum, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, unrecognized) = (ident(&def.name), ident(UNRECOGNIZED));
    let [from, ok, value] = scope.names(["From", "Ok", "Value"]);
    let names: Vec<_> = enumeration
        .values
        .iter()
        .map(|value| ident(&value.name))
        .collect();
    let numbers = enumeration
        .values
        .iter()
        .map(|value| Literal::i64_unsuffixed(value.text.parse().unwrap_or_default()));
    let numbers: Vec<_> = numbers.collect();
    let read = quote! {
        let value = Self::from(i64::read(decoder, node)?);
        if let Self::#unrecognized(number) = value {
            decoder.unrecognized_value(&number);
        }
        #ok(value)
    };
    vec![
        quote! {
            impl #name {
                /// The value as it is sent.
                pub const fn as_i64(self) -> i64 {
                    match self { #(Self::#names => #numbers,)* Self::#unrecognized(number) => number, }
                }
            }
        },
        wire_impl(
            def,
            scope,
            true,
            read,
            quote! { #value::Integer(self.as_i64().into()) },
        ),
        quote! {
            impl #from<i64> for #name {
                fn from(number: i64) -> Self {
                    match number { #(#numbers => Self::#names,)* _ => Self::#unrecognized(number), }
                }
            }
        },
    ]
}

fn variant(variant: &Variant, scope: &Scope<'_>) -> TokenStream {
    let docs = Docs::of(&variant.docs, || {
        format!("The alternative {}.", code(&variant.id))
    })
    .tokens();
    let (name, ty) = (ident(&variant.name), scope.ty(&variant.ty));
    if variant.ty == Type::Unit {
        quote! { #docs #name }
    } else {
        quote! { #docs #name(#ty) }
    }
}

pub(super) fn union(def: &TypeDef, union: &Union, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, docs, unrecognized) = (ident(&def.name), docs(def).tokens(), ident(UNRECOGNIZED));
    let [
        serialize,
        serializer,
        deserialize,
        deserializer,
        wire,
        wire_trait,
        table,
        value,
        untyped,
    ] = scope.names([
        "Serialize",
        "Serializer",
        "Deserialize",
        "Deserializer",
        "wire",
        "Wire",
        "Union",
        "Value",
        "Untyped",
    ]);
    let variants = union.variants.iter().map(|each| variant(each, scope));
    let names: Vec<_> = union
        .variants
        .iter()
        .map(|variant| ident(&variant.name))
        .collect();
    let indexes: Vec<_> = (0..names.len()).map(index).collect();
    let branches = union
        .variants
        .iter()
        .map(|variant| nodes::node(&variant.node, scope));
    let discriminator = union.discriminator.as_ref().map_or_else(
        || scope.name("None"),
        |node| {
            let (some, node) = (scope.name("Some"), nodes::node(node, scope));
            quote! { #some(&#node) }
        },
    );
    let read = quote! {
        decoder.choose(Self::UNION, node, |decoder, index, node| match index {
            #(#indexes => #wire_trait::read(decoder, node).map(Self::#names),)*
            _ => #wire_trait::read(decoder, node).map(Self::#unrecognized),
        })
    };
    let write = quote! {
        match self {
            #(Self::#names(value) => #value::branch(Self::UNION, #indexes, value),)*
            Self::#unrecognized(value) => value.value(),
        }
    };
    vec![
        quote! {
            #docs
            #[derive(Debug, Clone, PartialEq)]
            #[non_exhaustive]
            pub enum #name {
                #(#variants,)*
                /// An alternative that this version of the crate does not know. It is written back unchanged.
                #unrecognized(#untyped),
            }
        },
        quote! {
            impl #name {
                const UNION: &'static #table = &#table { discriminator: #discriminator, branches: &[#(#branches),*] };
            }
        },
        wire_impl_with(def, scope, true, read, write, gathering(union, scope)),
        quote! {
            impl #serialize for #name {
                fn serialize<S: #serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                    #wire::bridge::serialize(self, serializer)
                }
            }
        },
        quote! {
            impl<'de> #deserialize<'de> for #name {
                fn deserialize<D: #deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                    #wire::bridge::deserialize(deserializer)
                }
            }
        },
    ]
}

/// The members of `Wire` by which a second element turns one value into a list.
fn gathering(union: &Union, scope: &Scope<'_>) -> Option<TokenStream> {
    let OneOrMany { one, many } = union.one_or_many?;
    let first = match union.variants[one].ty {
        Type::Boxed(_) => quote! { *first },
        _ => quote! { first },
    };
    let item = index(one);
    let [one, many] = [one, many].map(|at| ident(&union.variants[at].name));
    let [option, some, none, ok, decoder, node, read] =
        scope.names(["Option", "Some", "None", "Ok", "Decoder", "Node", "Read"]);
    Some(quote! {
        const GATHERS: bool = true;

        fn read_into(place: &mut #option<Self>, decoder: &mut #decoder<'_>, node: &'static #node) -> #read<()> {
            let item = &Self::UNION.branches[#item];
            *place = #some(match place.take() {
                #none => Self::read(decoder, node)?,
                #some(Self::#one(first)) => Self::#many(decoder.one_more(vec![#first], item)?),
                #some(Self::#many(items)) => Self::#many(decoder.one_more(items, item)?),
                #some(_) => return std::result::Result::Err(decoder.twice()),
            });
            #ok(())
        }
    })
}

pub(super) fn outcome(def: &TypeDef, variants: &[Variant], scope: &Scope<'_>) -> Vec<TokenStream> {
    let name = ident(&def.name);
    let docs = docs(def).tokens();
    let [wire_trait, ok, value] = scope.names(["Wire", "Ok", "Value"]);
    let (reads, writes): (Vec<_>, Vec<_>) = variants
        .iter()
        .enumerate()
        .map(|(at, variant)| {
            let (name, index) = (ident(&variant.name), index(at));
            let pattern = if at + 1 == variants.len() {
                quote! { _ }
            } else {
                quote! { #index }
            };
            match variant.ty {
                Type::Unit => (
                    quote! { #pattern => #ok(Self::#name) },
                    quote! { Self::#name => #value::reply(#index, &()) },
                ),
                _ => (
                    quote! { #pattern => #wire_trait::read(decoder, node).map(Self::#name) },
                    quote! { Self::#name(value) => #value::reply(#index, value) },
                ),
            }
        })
        .unzip();
    let variants = variants.iter().map(|each| variant(each, scope));
    vec![
        quote! {
            #docs
            #[derive(Debug, Clone, PartialEq)]
            #[non_exhaustive]
            pub enum #name { #(#variants),* }
        },
        wire_impl(
            def,
            scope,
            true,
            quote! { match decoder.reply() { #(#reads,)* } },
            quote! { match self { #(#writes,)* } },
        ),
    ]
}
