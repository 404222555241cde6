//! The table of each type that an operation takes or gives.

use std::collections::HashSet;

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::help::Help;
use crate::emit::docs::Docs;
use crate::emit::render;
use crate::emit::scope::{Scope, ident};
use crate::model::{Api, Field, Kind, List, Presence, Type, TypeDef, TypeId, Union, reachable};

pub(super) struct Shapes<'a> {
    api: &'a Api,
    /// The name of each type's table.
    names: Vec<Ident>,
    in_requests: HashSet<TypeId>,
    in_results: HashSet<TypeId>,
}

impl<'a> Shapes<'a> {
    pub(super) fn new(api: &'a Api) -> Self {
        let mut taken = HashSet::new();
        let names = api.types.iter().map(|def| {
            let mut name = def.name.to_shouty_snake_case();
            if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
                name.insert_str(0, "TYPE_");
            }
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            ident(&name)
        });
        let inputs = api.operations.iter().flat_map(|each| &each.inputs);
        let outputs = api.operations.iter().map(|each| &each.output);
        Self {
            api,
            names: names.collect(),
            in_requests: reachable(&api.types, inputs.map(|input| &input.ty)),
            in_results: reachable(&api.types, outputs),
        }
    }

    /// A reference to the shape of a type.
    pub(super) fn of(&self, ty: &Type) -> TokenStream {
        let variant = match ty {
            Type::Option(inner) | Type::Boxed(inner) => return self.of(inner),
            Type::Named(id) => {
                let name = &self.names[id.0];
                return match &self.api.def(*id).kind {
                    Kind::Alias(inner) => self.of(inner),
                    _ => quote! { &shapes::#name },
                };
            }
            Type::List(item) => {
                let item = self.of(item);
                return quote! { &Shape::List(#item) };
            }
            Type::Map(entry) => {
                let entry = self.of(entry);
                return quote! { &Shape::Map(#entry) };
            }
            Type::Unit => "Nothing",
            Type::String => "Text",
            Type::Secret => "Secret",
            Type::Bool => "Bool",
            Type::I32 => "I32",
            Type::I64 => "I64",
            Type::U64 => "U64",
            Type::F64 => "Number",
            Type::Uuid => "Uuid",
            Type::Date => "Date",
            Type::Timestamp => "Timestamp",
            Type::LocalTime => "LocalTime",
            Type::Bytes => "Bytes",
            Type::File => "File",
            Type::Untyped => "Any",
            // The command passes on the text, and the model's own parser checks it.
            other => {
                let example = other.scalar().map_or("", |row| row.example);
                return quote! { &Shape::Exact(#example) };
            }
        };
        let variant = ident(variant);
        quote! { &Shape::#variant }
    }

    pub(super) fn file(&self, help: &Help) -> String {
        let scope = Scope::new(self.api);
        let used = (0..self.api.types.len())
            .map(TypeId)
            .filter(|id| self.in_requests.contains(id) || self.in_results.contains(id));
        let tables = used.filter_map(|id| {
            let help = self.in_requests.contains(&id).then_some(help);
            let (name, shape) = (&self.names[id.0], self.definition(self.api.def(id), help)?);
            Some(quote! { pub(super) static #name: Shape = #shape; })
        });
        let imports = quote! {
            use crate::command::shapes;
            use crate::runtime::cli::{Choice, Pairs, Property, Shape};
        };
        let allow =
            "#![allow(dead_code, unused_imports, reason = \"APIs differ in what they use\")]";
        let about = Docs::new("The JSON form of each model, as the command reads and shows it.");
        render::file(
            about,
            &scope,
            allow,
            [imports].into_iter().chain(tables).collect(),
        )
    }

    /// `help` is given where the type's properties become flags, and so need their descriptions.
    fn definition(&self, def: &TypeDef, help: Option<&Help>) -> Option<TokenStream> {
        Some(match &def.kind {
            Kind::Alias(_) => return None,
            Kind::Object(fields) => {
                let properties = fields.iter().map(|field| self.property(field, help));
                quote! { Shape::Object(&[#(#properties),*]) }
            }
            Kind::Enum(values) => {
                let names = values.values.iter().map(|value| &value.name);
                let texts = values.values.iter().map(|value| &value.text);
                quote! { Shape::Enum(&[#(Choice::new(#names, #texts)),*]) }
            }
            Kind::Union(Union { variants, .. }) | Kind::Responses(variants) => {
                let branches = variants.iter().map(|variant| self.of(&variant.ty));
                quote! { Shape::Union(&[#(#branches),*]) }
            }
            Kind::Newtype(scalar) => {
                let (name, scalar) = (&def.name, self.of(scalar));
                quote! { Shape::Id(#name, #scalar) }
            }
            Kind::List(list) => self.list(list),
        })
    }

    fn list(&self, list: &List) -> TokenStream {
        let item = self.of(&list.item);
        let key = |name: &str| match &self.api.def(list.item.named_leaf()?).kind {
            Kind::Object(fields) => fields
                .iter()
                .find(|field| field.name == name)
                .map(|field| &field.key),
            _ => None,
        };
        let pairs = list.lookup.as_ref().and_then(|lookup| {
            let (name, value) = (key(&lookup.name_field)?, key(&lookup.value_field)?);
            let known = lookup.known.iter().map(|(name, _)| name);
            Some(quote! { Shape::Pairs(Pairs { item: #item, name: #name, value: #value, known: &[#(#known),*] }) })
        });
        pairs.unwrap_or_else(|| quote! { Shape::List(#item) })
    }

    fn property(&self, field: &Field, help: Option<&Help>) -> TokenStream {
        let (key, shape) = (&field.key, self.of(&field.ty));
        let docs = help
            .map(|help| help.line(&field.docs))
            .filter(|docs| !docs.is_empty())
            .map(|docs| quote! { .docs(#docs) });
        match (&field.presence, &field.ty) {
            (Presence::Constant(value), _) => quote! { Property::constant(#key, #value) },
            (Presence::Extra, Type::Map(entry)) => {
                let entry = self.of(entry);
                quote! { Property::extra(#entry) }
            }
            // A required list may be missing from a response, but a request must still have it.
            (presence, ty)
                if (*presence == Presence::Required || field.argument.is_some())
                    && !matches!(ty, Type::Option(_)) =>
            {
                quote! { Property::required(#key, #shape) #docs }
            }
            _ => quote! { Property::optional(#key, #shape) #docs },
        }
    }
}
