//! Enums of values, unions, and the enums of operations that have several responses.

use heck::ToSnakeCase;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::docs::code;
use super::nodes;
use super::render::index;
use super::scope::{Scope, ident};
use crate::model::{Enum, EnumValue, OneOrMany, Type, TypeDef, UNRECOGNIZED, Union, Variant};

pub(super) fn enumeration(
    def: &TypeDef,
    enumeration: &Enum,
    scope: &Scope<'_>,
) -> Vec<TokenStream> {
    let (name, docs, unrecognized) = (ident(&def.name), scope.type_docs(def), ident(UNRECOGNIZED));
    let (model, root) = (scope.name("model"), nodes::node(&def.root, scope));
    let (raw, copy, table) = match enumeration.is_integer {
        true => (Type::I64, quote! { Copy, }, ident("integer_enum")),
        false => (Type::String, quote! {}, ident("string_enum")),
    };
    let raw = scope.ty(&raw);
    let variants = enumeration.values.iter().map(|value| {
        let sent = format!("Sent as {}.", code(&value.text));
        let (docs, name) = (scope.docs(&value.docs).markdown(&sent), ident(&value.name));
        quote! { #docs #name }
    });
    let rows = enumeration.values.iter().map(|value| {
        let sent = match enumeration.is_integer {
            true => Literal::i64_unsuffixed(value.text.parse().unwrap_or_default()),
            false => Literal::string(&value.text),
        };
        let (name, label) = (ident(&value.name), label(value));
        quote! { #name => (#sent, #label) }
    });
    vec![
        quote! {
            #docs
            #[derive(Debug, Clone, #copy PartialEq, Eq, Hash)]
            #[non_exhaustive]
            pub enum #name {
                #(#variants,)*
                /// A value that this version of the crate does not know. It is written back unchanged.
                #unrecognized(#raw),
            }
        },
        quote! { #model::#table! { #name => #root, #(#rows),* } },
    ]
}

/// A value's name for people: the words of its variant, as in `Employment ended`. A code such as
/// `PDF`, `en-US` or `42` that has no name in the schema reads best as it is.
pub(super) fn label(value: &EnumValue) -> String {
    let letters = |text: &str| -> String {
        let kept = text.chars().filter(char::is_ascii_alphanumeric);
        kept.map(|c| c.to_ascii_lowercase()).collect()
    };
    let (text, name) = (value.text.as_str(), letters(&value.name));
    let is_derived = ["", "value", "minus"]
        .iter()
        .any(|prefix| name.strip_prefix(prefix) == Some(&letters(text)));
    let is_words = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text
            .chars()
            .all(|c| c.is_ascii_alphabetic() || "_- ".contains(c));
    let is_code = text.len() <= 3 && text == text.to_ascii_uppercase()
        || text.contains('-') && text != text.to_ascii_lowercase();
    if is_derived && (!is_words || is_code) || !text.is_ascii() {
        return text.to_owned();
    }
    let mut words = value.name.to_snake_case().replace('_', " ");
    if let Some(first) = words.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    words
}

/// `Wire` for a union or for an operation's responses. `read` sees `decoder` and `node`.
fn wire_impl(
    def: &TypeDef,
    scope: &Scope<'_>,
    read: TokenStream,
    write: TokenStream,
    more: Option<TokenStream>,
) -> TokenStream {
    let (name, root) = (ident(&def.name), nodes::root(&def.root, scope));
    let [wire_trait, node, decoder, result, value] =
        scope.names(["Wire", "Node", "Decoder", "Read", "Value"]);
    quote! {
        impl #wire_trait for #name {
            #root

            #[inline]
            fn read(decoder: &mut #decoder<'_>, node: &'static #node) -> #result<Self> { #read }

            #[inline]
            fn value(&self) -> #value<'_> { #write }

            #more
        }
    }
}

fn variant(variant: &Variant, scope: &Scope<'_>) -> TokenStream {
    let docs = scope.docs(&variant.docs);
    let docs = docs.or(|| format!("The alternative {}.", code(&variant.id)));
    let (name, ty) = (ident(&variant.name), scope.ty(&variant.ty));
    if variant.ty == Type::Unit {
        quote! { #docs #name }
    } else {
        quote! { #docs #name(#ty) }
    }
}

pub(super) fn union(def: &TypeDef, union: &Union, scope: &Scope<'_>) -> Vec<TokenStream> {
    let (name, docs, unrecognized) = (ident(&def.name), scope.type_docs(def), ident(UNRECOGNIZED));
    let [model, wire_trait, table, value, untyped] =
        scope.names(["model", "Wire", "Union", "Value", "Untyped"]);
    let variants = union.variants.iter().map(|each| variant(each, scope));
    let names: Vec<_> = union.variants.iter().map(|it| ident(&it.name)).collect();
    let indexes: Vec<_> = (0..names.len()).map(index).collect();
    let branches = union.variants.iter().map(|it| nodes::node(&it.node, scope));
    let discriminator = union
        .discriminator
        .as_ref()
        .map(|it| nodes::node(it, scope));
    let discriminator = scope.option(discriminator.map(|node| quote! { &#node }));
    let choices = scope
        .table(quote! { &#table { discriminator: #discriminator, branches: &[#(#branches),*] } });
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
                const UNION: &'static #table = #choices;
            }
        },
        wire_impl(def, scope, read, write, gathering(union, scope)),
        quote! { #model::serde_via!(#name as JsonForm); },
    ]
}

/// The members of `Wire` for a one-or-many union, which becomes a list at its second element.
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

pub(super) fn responses(
    def: &TypeDef,
    variants: &[Variant],
    scope: &Scope<'_>,
) -> Vec<TokenStream> {
    let name = ident(&def.name);
    let docs = scope.type_docs(def);
    let [wire_trait, ok, value] = scope.names(["Wire", "Ok", "Value"]);
    let (mut reads, mut writes) = (Vec::new(), Vec::new());
    for (at, variant) in variants.iter().enumerate() {
        let (name, index) = (ident(&variant.name), index(at));
        let pattern = match at + 1 == variants.len() {
            true => quote! { _ },
            false => quote! { #index },
        };
        if variant.ty == Type::Unit {
            reads.push(quote! { #pattern => #ok(Self::#name) });
            writes.push(quote! { Self::#name => #value::reply(#index, &()) });
        } else {
            reads.push(quote! { #pattern => #wire_trait::read(decoder, node).map(Self::#name) });
            writes.push(quote! { Self::#name(value) => #value::reply(#index, value) });
        }
    }
    let read = quote! { match decoder.reply() { #(#reads,)* } };
    let write = quote! { match self { #(#writes,)* } };
    let variants = variants.iter().map(|each| variant(each, scope));
    vec![
        quote! {
            #docs
            #[derive(Debug, Clone, PartialEq)]
            #[non_exhaustive]
            pub enum #name { #(#variants),* }
        },
        wire_impl(def, scope, read, write, None),
    ]
}
