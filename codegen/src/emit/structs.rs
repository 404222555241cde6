//! Objects: the struct, its constructor and setters, and its place on the wire.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::docs::{Docs, code};
use super::nodes;
use super::scope::{Scope, ident};
use crate::model::{Field, Presence, Type, TypeDef};

pub(super) fn object(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> Vec<TokenStream> {
    let mut items = vec![declaration(def, fields, scope), builder(def, fields, scope)];
    if has_no_arguments(fields) && !derives_default(fields) {
        let (name, default) = (ident(&def.name), scope.name("Default"));
        items.push(quote! { impl #default for #name { fn default() -> Self { Self::new() } } });
    }
    items.push(wire(def, fields, scope));
    items
}

fn has_no_arguments(fields: &[Field]) -> bool {
    fields.iter().all(|field| field.argument.is_none())
}

fn derives_default(fields: &[Field]) -> bool {
    has_no_arguments(fields)
        && !fields
            .iter()
            .any(|field| matches!(field.presence, Presence::Constant(_)))
}

fn declaration(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    let (name, docs) = (ident(&def.name), super::models::docs(def).tokens());
    let default = derives_default(fields).then(|| quote! { Default, });
    let [serialize, deserialize] = scope.names(["Serialize", "Deserialize"]);
    let fields = fields.iter().map(|field| self::field(field, scope));
    quote! {
        #docs
        #[derive(Debug, Clone, #default PartialEq, #serialize, #deserialize)]
        #[non_exhaustive]
        pub struct #name { #(#fields),* }
    }
}

/// The serde option for a value whose derived form would not be its JSON form.
pub(super) fn bridge(ty: &Type) -> Option<TokenStream> {
    matches!(ty.leaf(), Type::F64 | Type::Bytes | Type::File)
        .then(|| quote! { with = "crate::runtime::wire::bridge" })
}

fn field(field: &Field, scope: &Scope<'_>) -> TokenStream {
    let (name, key) = (ident(&field.name), &field.key);
    let docs = Docs::of(&field.docs, || format!("The property {}.", code(key))).tokens();
    let mut ty = scope.ty(&field.ty);
    let mut options = Vec::new();
    options.extend(
        (field.name != *key && field.presence != Presence::Extra).then(|| quote! { rename = #key }),
    );
    match field.presence {
        Presence::Required | Presence::Constant(_) => {}
        Presence::Optional => {
            let option = scope.name("Option");
            let is_none = format!("{option}::is_none").replace(' ', "");
            options.extend(bridge(&field.ty).map(|_| quote! { default }));
            options.push(quote! { skip_serializing_if = #is_none });
            ty = quote! { #option<#ty> };
        }
        Presence::Defaulted => options.push(quote! { default }),
        Presence::Extra => options.push(quote! { flatten }),
    }
    options.extend(bridge(&field.ty));
    let serde = (!options.is_empty()).then(|| quote! { #[serde(#(#options),*)] });
    quote! { #docs #serde pub #name: #ty }
}

fn builder(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    let name = ident(&def.name);
    let constructor = constructor(fields, scope);
    let setters = fields
        .iter()
        .filter(|field| !matches!(field.presence, Presence::Constant(_)));
    let setters = setters.map(|field| setter(field, scope));
    quote! { impl #name { #constructor #(#setters)* } }
}

fn constructor(fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    if derives_default(fields) {
        return quote! {
            /// A value with nothing set.
            pub fn new() -> Self { Self::default() }
        };
    }
    let mut arguments: Vec<_> = fields
        .iter()
        .filter(|field| field.argument.is_some())
        .collect();
    arguments.sort_by_key(|field| field.argument);
    let arguments = arguments.into_iter().map(|field| {
        let name = ident(&field.name);
        let (ty, _) = scope.argument(&field.ty, &name);
        quote! { #name: #ty }
    });
    let values = fields.iter().map(|field| {
        let name = ident(&field.name);
        let value = match &field.presence {
            _ if field.argument.is_some() => scope.argument(&field.ty, &name).1,
            Presence::Constant(text) => quote! { #text.to_owned() },
            Presence::Optional => scope.name("None"),
            _ => {
                let default = scope.name("Default");
                quote! { #default::default() }
            }
        };
        if name == value.to_string() {
            value
        } else {
            quote! { #name: #value }
        }
    });
    quote! {
        /// A value with its required properties, and nothing else set.
        pub fn new(#(#arguments),*) -> Self { Self { #(#values),* } }
    }
}

fn setter(field: &Field, scope: &Scope<'_>) -> TokenStream {
    let name = ident(&field.name);
    let method = format_ident!("with_{}", field.name);
    if let (Presence::Extra, Type::Map(ty)) = (&field.presence, &field.ty) {
        let (key_type, key) = scope.argument(&Type::String, &ident("name"));
        let (value_type, value) = scope.argument(ty, &ident("value"));
        return quote! {
            /// Adds a property that the schema does not name.
            #[must_use]
            pub fn with(mut self, name: #key_type, value: #value_type) -> Self {
                self.#name.insert(#key, #value);
                self
            }
        };
    }
    let (ty, mut value) = scope.argument(&field.ty, &ident("value"));
    if field.presence == Presence::Optional {
        let some = scope.name("Some");
        value = quote! { #some(#value) };
    }
    let docs = format!(" Sets `{}`.", field.name);
    quote! {
        #[doc = #docs]
        #[must_use]
        pub fn #method(mut self, value: #ty) -> Self {
            self.#name = #value;
            self
        }
    }
}

fn wire(def: &TypeDef, fields: &[Field], scope: &Scope<'_>) -> TokenStream {
    let name = ident(&def.name);
    let [
        wire_trait,
        node,
        decoder_type,
        read,
        value,
        option,
        some,
        none,
        ok,
    ] = scope.names([
        "Wire", "Node", "Decoder", "Read", "Value", "Option", "Some", "None", "Ok",
    ]);
    let root = nodes::root(&def.root, scope);
    let nodes = fields.iter().map(|field| nodes::node(&field.node, scope));
    let names: Vec<_> = fields.iter().map(|field| ident(&field.name)).collect();
    let decoder = ident(if fields.iter().any(|field| field.name == "decoder") {
        "decoder_"
    } else {
        "decoder"
    });
    let slots = fields
        .iter()
        .zip(&names)
        .map(|(field, name)| match field.presence {
            Presence::Extra => {
                let wire = scope.name("wire");
                quote! { let mut #name = #wire::Entries::default(); }
            }
            _ => quote! { let mut #name = #none; },
        });
    let values = fields
        .iter()
        .zip(&names)
        .map(|(field, name)| match field.presence {
            Presence::Required | Presence::Constant(_) => {
                let wire = scope.name("wire");
                quote! { #name: #wire::present(#name)? }
            }
            Presence::Optional => quote! { #name },
            Presence::Defaulted => quote! { #name: #name.unwrap_or_default() },
            Presence::Extra => quote! { #name: #name.finish() },
        });
    quote! {
        impl #wire_trait for #name {
            #root
            const FIELDS: #option<&'static [#node]> = #some(&[#(#nodes),*]);

            fn read(#decoder: &mut #decoder_type<'_>, _: &'static #node) -> #read<Self> {
                #(#slots)*
                #decoder.object(Self::FIELDS, &mut [#(&mut #names),*])?;
                #ok(Self { #(#values),* })
            }

            fn value(&self) -> #value<'_> {
                #value::object(Self::FIELDS, [#(self.#names.value()),*])
            }
        }
    }
}
