//! The files of `operations`. An operation only describes its request and names its result.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::arguments::{Arguments, converts, is_id};
use super::docs::{Docs, code};
use super::paging::paged;
use super::params::param;
use super::scope::{Home, Scope, Shared, ident};
use super::spec::{media, spec};
use super::{links, operation_docs, render};
use crate::model::{Api, AreaId, Header, Input, Operation, OtherBody, Type};

/// About how many lines an operation takes.
pub(super) fn lines(operation: &Operation) -> usize {
    let inputs = operation.inputs.iter().map(|it| 8 + it.docs.len() / 50);
    50 + operation.description.len() / 80 + inputs.sum::<usize>() + 5 * operation.headers.len()
}

pub(super) fn about(api: &Api, area: AreaId) -> String {
    format!("The operations tagged {}.", code(&api.areas[area.0].tag))
}

pub(super) fn file(shared: &Shared<'_>, area: AreaId, operations: Vec<&Operation>) -> String {
    let markers = operations.iter().map(|operation| operation.marker.as_str());
    let scope = Scope::within(shared, Home::Elsewhere, markers);
    let [client, mode] = scope.names(["Client", "Mode"]);
    let about = about(shared.api, area);
    let heading = scope.docs("").markdown(&about);
    let heading = heading.text(&shared.api.areas[area.0].docs);
    let mut methods = Vec::new();
    for operation in &operations {
        methods.push(method(operation, None, &scope));
        if operation.requires_body() {
            let bodies = operation.other_bodies.iter();
            methods.extend(bodies.map(|body| method(operation, Some(body), &scope)));
        }
    }
    let mut items = vec![quote! { #heading impl<M: #mode> #client<M> { #(#methods)* } }];
    let mut known = Setters::default();
    for operation in operations {
        items.extend([
            marker(operation, &scope),
            setters(operation, &mut known, &scope),
            headers(operation, &scope),
        ]);
        if let Some(paging) = &operation.paging {
            items.push(paged(operation, paging, &scope));
        }
    }
    render::file(Docs::new(&about), &scope, "", items)
}

/// The operation's own method, or the one that takes an `other` body.
fn method(operation: &Operation, other: Option<&OtherBody>, scope: &Scope<'_>) -> TokenStream {
    let (marker, request) = (ident(&operation.marker), scope.name("Request"));
    let (name, docs) = match other {
        Some(body) => (&body.name, operation_docs::other_body(operation, body)),
        None => (&operation.name, operation_docs::method(operation, scope)),
    };
    let name = ident(name);
    let deprecated = operation
        .deprecated
        .then(|| quote! { #[deprecated = "the API has deprecated this operation"] });
    let mut function = Function::new(quote! { #request::new(self) }, scope);
    for input in operation.arguments() {
        match other.filter(|_| input.param().is_none()) {
            Some(body) => function.add_other_body(&input.name, body),
            None => function.add(input),
        }
    }
    let (signature, block) = function.finish(quote! { &self });
    quote! { #docs #deprecated pub fn #name #signature -> #request<#marker, M> #block }
}

/// A method or a setter that puts its arguments in a request, as they are added.
struct Function<'s, 'a> {
    scope: &'s Scope<'a>,
    arguments: Arguments<'s, 'a>,
    statements: TokenStream,
    /// The expression for the request with the arguments so far.
    request: TokenStream,
}

impl<'s, 'a> Function<'s, 'a> {
    fn new(request: TokenStream, scope: &'s Scope<'a>) -> Self {
        Self {
            scope,
            arguments: Arguments::new(scope),
            statements: TokenStream::new(),
            request,
        }
    }

    fn add(&mut self, input: &Input) {
        let (name, api) = (ident(&input.name), self.scope.api);
        let value = self.arguments.add(&name, &input.ty);
        let (item, is_list) = match &input.ty {
            Type::List(item) => (&**item, true),
            ty => (ty, false),
        };
        let call = match input.param().map(|each| param(each, self.scope)) {
            None => quote! { .with_body(#value) },
            Some(param) if converts(item, api) => {
                self.bind(&name, &input.ty, value);
                quote! { .with(#param, #name) }
            }
            Some(param) if is_list && !is_id(item, api) => quote! { .with_list(#param, #name) },
            Some(param) => quote! { .with(#param, #value) },
        };
        self.request.extend(call);
    }

    fn add_other_body(&mut self, name: &str, body: &OtherBody) {
        let (scope, name, ty) = (self.scope, ident(name), &body.media.ty);
        let mut value = self.arguments.add(&name, ty);
        let (media_type, table) = (scope.name("Media"), scope.table(media(&body.media, scope)));
        self.statements
            .extend(quote! { const MEDIA: #media_type = #table; });
        if converts(ty, scope.api) || matches!(ty, Type::List(_)) {
            self.bind(&name, ty, value);
            value = quote! { #name };
        }
        let request = &self.request;
        self.request =
            quote! { crate::runtime::request::with_other_body(#request, &MEDIA, #value) };
    }

    /// The result of a conversion needs a type annotation.
    fn bind(&mut self, name: &Ident, ty: &Type, value: TokenStream) {
        let ty = self.scope.ty(ty);
        self.statements.extend(quote! { let #name: #ty = #value; });
    }

    /// Its generics and arguments, and its block.
    fn finish(self, receiver: TokenStream) -> (TokenStream, TokenStream) {
        let (statements, request) = (self.statements, self.request);
        (
            self.arguments.signature(Some(receiver)),
            quote! { { #statements #request } },
        )
    }

    fn into_setter(self, name: &str, docs: Docs) -> TokenStream {
        let (name, (signature, block)) = (ident(name), self.finish(quote! { self }));
        quote! { #docs pub fn #name #signature -> Self #block }
    }
}

fn marker(operation: &Operation, scope: &Scope<'_>) -> TokenStream {
    let marker = ident(&operation.marker);
    let (id, method) = (code(&operation.id), links::method(&operation.name));
    let docs = Docs::new(&format!("{id}, which {method} calls."));
    let [operation_trait, spec_type] = scope.names(["Operation", "Spec"]);
    let output = scope.ty(&operation.output);
    let body = scope.ty(operation.body().map_or(&Type::Unit, |body| &body.ty));
    let spec = spec(operation, scope);
    let spec = scope.table(quote! { &#spec });
    quote! {
        #docs
        #[derive(Debug, Clone, Copy)]
        pub struct #marker;

        impl #operation_trait for #marker {
            type Output = #output;
            type Body = #body;
            const SPEC: &'static #spec_type = #spec;
        }
    }
}

/// The setters that a file has so far. Many APIs give all their operations the same parameters, and
/// a setter that repeats is printed only once.
#[derive(Default)]
struct Setters<'a>(HashMap<&'a str, Vec<(&'a Input, TokenStream)>>);

impl<'a> Setters<'a> {
    fn of(&mut self, each: &'a Input, scope: &Scope<'_>) -> TokenStream {
        let namesakes = self.0.entry(&each.name).or_default();
        let is_same = |other: &Input| {
            each.param() == other.param() && each.ty == other.ty && each.docs == other.docs
        };
        if let Some((_, printed)) = namesakes.iter().find(|(other, _)| is_same(other)) {
            return printed.clone();
        }
        let printed = render::printed_member(setter(each, scope), scope);
        namesakes.push((each, printed.clone()));
        printed
    }
}

fn setter(each: &Input, scope: &Scope<'_>) -> TokenStream {
    let docs = scope.docs(&each.docs).or(|| match each.param() {
        Some(param) => {
            let location = param.location.keyword();
            format!("Sets the {location} parameter {}.", code(&param.name))
        }
        None => "Sets the body.".to_owned(),
    });
    let mut function = Function::new(quote! { self }, scope);
    function.add(each);
    function.into_setter(&each.name, docs)
}

fn setters<'a>(
    operation: &'a Operation,
    known: &mut Setters<'a>,
    scope: &Scope<'_>,
) -> TokenStream {
    let mut setters: Vec<_> = operation.options().map(|it| known.of(it, scope)).collect();
    if !operation.requires_body() {
        for body in &operation.other_bodies {
            let mut function = Function::new(quote! { self }, scope);
            function.add_other_body("body", body);
            setters.push(
                function.into_setter(&body.name, operation_docs::other_body(operation, body)),
            );
        }
    }
    if setters.is_empty() {
        return quote! {};
    }
    let (marker, [request, mode]) = (ident(&operation.marker), scope.names(["Request", "Mode"]));
    let docs = format!(" The setters of {}.", links::method(&operation.name));
    quote! { #[doc = #docs] impl<M: #mode> #request<#marker, M> { #(#setters)* } }
}

fn headers(operation: &Operation, scope: &Scope<'_>) -> TokenStream {
    if operation.headers.is_empty() {
        return quote! {};
    }
    let getter = |header: &Header| {
        let (name, wire_name) = (ident(&header.name), &header.wire_name);
        let docs = Docs::new(&format!("The header {}.", code(wire_name))).text(&header.docs);
        let (ty, read) = match &header.ty {
            list @ Type::List(_) => (list.clone(), "list_header"),
            Type::Timestamp => (Type::Timestamp.optional(), "time_header"),
            scalar => (scalar.clone().optional(), "header"),
        };
        let (result, ty, read) = (scope.name("Result"), scope.ty(&ty), ident(read));
        quote! { #docs #[inline] pub fn #name(&self) -> #result<#ty> { self.#read(#wire_name) } }
    };
    let (marker, response) = (ident(&operation.marker), scope.name("Response"));
    let getters = operation.headers.iter().map(getter);
    quote! { impl #response<#marker> { #(#getters)* } }
}
