//! The files of `operations`. An operation only describes its request and names its result.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::arguments::{Arguments, converts, is_id};
use super::docs::{Docs, code, one_line};
use super::paging::paged;
use super::params::param;
use super::scope::{Home, Scope, Shared, ident};
use super::{client, links, nodes, operation_docs, outcome, render};
use crate::model::{
    Api, AreaId, Carrier, Format, Header, Input, Media, Node, Operation, OtherBody, Type,
};

/// About how many lines an operation takes.
pub(super) fn lines(operation: &Operation) -> usize {
    let inputs = operation
        .inputs
        .iter()
        .map(|input| 8 + input.docs.len() / 50);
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
    let heading = scope
        .docs("")
        .markdown(&about)
        .text(&shared.api.areas[area.0].docs);
    let methods = operations
        .iter()
        .flat_map(|operation| methods(operation, &scope));
    let mut items = vec![quote! { #heading impl<M: #mode> #client<M> { #(#methods)* } }];
    let mut known = Setters::default();
    for operation in operations {
        items.extend([
            marker(operation, &scope),
            setters(operation, &mut known, &scope),
            headers(operation, &scope),
        ]);
        items.extend(
            operation
                .paging
                .as_ref()
                .map(|paging| paged(operation, paging, &scope)),
        );
    }
    render::file(Docs::default().markdown(&about), &scope, "", items)
}

/// The operation's method and, if its body is an argument, one for each other media type.
fn methods(operation: &Operation, scope: &Scope<'_>) -> Vec<TokenStream> {
    let others = operation
        .other_bodies
        .iter()
        .filter(|_| operation.requires_body());
    let bodies = [None].into_iter().chain(others.map(Some));
    bodies
        .map(|other| method(operation, other, scope))
        .collect()
}

fn method(operation: &Operation, other: Option<&OtherBody>, scope: &Scope<'_>) -> TokenStream {
    let (marker, request) = (ident(&operation.marker), scope.name("Request"));
    let (name, docs) = match other {
        Some(body) => (
            ident(&body.name),
            operation_docs::other_body(operation, body),
        ),
        None => (
            ident(&operation.name),
            operation_docs::method(operation, scope),
        ),
    };
    let deprecated = operation
        .deprecated
        .then(|| quote! { #[deprecated = "the API has deprecated this operation"] });
    let required = operation.inputs.iter().filter(|input| input.required);
    let mut arguments = Arguments::new(scope);
    let (mut statements, mut built) = (Vec::new(), quote! { #request::new(self) });
    for each in required {
        let (statement, next) = match (&each.carrier, other) {
            (Carrier::Body(_), Some(body)) => {
                other_body(built, &each.name, body, &mut arguments, scope)
            }
            _ => {
                let (statement, call) = input(each, &mut arguments, scope);
                (statement, quote! { #built #call })
            }
        };
        statements.extend(statement);
        built = next;
    }
    let signature = arguments.signature(Some(quote! { &self }));
    quote! {
        #docs
        #deprecated
        pub fn #name #signature -> #request<#marker, M> {
            #(#statements)*
            #built
        }
    }
}

/// Adds an input to the arguments. Gives any statement that converts it, and the call that puts it
/// in the request.
fn input(
    input: &Input,
    arguments: &mut Arguments<'_, '_>,
    scope: &Scope<'_>,
) -> (Option<TokenStream>, TokenStream) {
    let name = ident(&input.name);
    let value = arguments.add(&name, &input.ty);
    let Carrier::Param(each) = &input.carrier else {
        return (None, quote! { .with_body(#value) });
    };
    let param = param(each, scope);
    let inner = match &input.ty {
        Type::List(item) => item,
        ty => ty,
    };
    if converts(inner, scope.api) {
        // The result of a conversion needs a type annotation.
        let ty = scope.ty(&input.ty);
        let statement = quote! { let #name: #ty = #value; };
        (Some(statement), quote! { .with(#param, #name) })
    } else if matches!(input.ty, Type::List(_)) && !is_id(inner, scope.api) {
        (None, quote! { .with_list(#param, #name) })
    } else {
        (None, quote! { .with(#param, #value) })
    }
}

/// As [`input`], for a body in another media type. It gives `request` with that body.
fn other_body(
    request: TokenStream,
    name: &str,
    body: &OtherBody,
    arguments: &mut Arguments<'_, '_>,
    scope: &Scope<'_>,
) -> (Option<TokenStream>, TokenStream) {
    let (name, ty, media_type) = (ident(name), scope.ty(&body.media.ty), scope.name("Media"));
    let value = arguments.add(&name, &body.media.ty);
    let table = scope.table(media(&body.media, scope));
    let (conversion, value) =
        match converts(&body.media.ty, scope.api) || matches!(body.media.ty, Type::List(_)) {
            true => (quote! { let #name: #ty = #value; }, quote! { #name }),
            false => (quote! {}, value),
        };
    let statements = quote! { const MEDIA: #media_type = #table; #conversion };
    (
        Some(statements),
        quote! { crate::runtime::request::with_other_body(#request, &MEDIA, #value) },
    )
}

pub(super) fn marker(operation: &Operation, scope: &Scope<'_>) -> TokenStream {
    let (marker, name) = (ident(&operation.marker), &operation.name);
    let about = format!(
        "{}, which {} calls.",
        code(&operation.id),
        links::method(name)
    );
    let docs = Docs::default().markdown(&about).tokens();
    let [operation_trait, spec_type] = scope.names(["Operation", "Spec"]);
    let (output, body) = (
        scope.ty(&operation.output),
        scope.ty(operation.body().map_or(&Type::Unit, |body| &body.ty)),
    );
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

fn spec(operation: &Operation, scope: &Scope<'_>) -> TokenStream {
    let Operation {
        name, method, path, ..
    } = operation;
    let (ty, effect) = (
        scope.name("Spec"),
        ident(if operation.is_read { "read" } else { "write" }),
    );
    let server = operation.server.iter();
    let constants = operation.constants.iter().map(|(each, value)| {
        let each = param(each, scope);
        quote! { (#each, #value) }
    });
    let constants =
        (!operation.constants.is_empty()).then(|| quote! { .constants(&[#(#constants),*]) });
    let at_origin = operation.at_origin.then(|| quote! { .at_origin() });
    let security = operation
        .security
        .as_ref()
        .map(client::security)
        .map(|ways| quote! { .security(#ways) });
    let forbidden = operation
        .failures
        .iter()
        .find(|failure| failure.status == "403");
    let permission = forbidden
        .map(|failure| one_line(&failure.docs))
        .filter(|text| !text.is_empty());
    let permission = permission.map(|text| quote! { .permission(#text) });
    let body = operation
        .body()
        .map(|body| media(body, scope))
        .map(|body| quote! { .body(#body) });
    let is_default = matches!(&operation.replies[..], [only] if only.status == Some(200) && only.media.is_none());
    let replies = (!is_default).then(|| {
        let replies = operation.replies.iter().map(|reply| {
            let (status, ty) = (
                Literal::u16_unsuffixed(reply.status.unwrap_or_default()),
                scope.name("Media"),
            );
            let media = reply
                .media
                .as_ref()
                .map_or_else(|| quote! { #ty::EMPTY }, |each| media(each, scope));
            quote! { (#status, #media) }
        });
        quote! { .replies(&[#(#replies),*]) }
    });
    let errors = operation
        .error_bodies
        .iter()
        .map(|body| client::error_body(body, scope));
    let errors = (!operation.error_bodies.is_empty()).then(|| quote! { .errors(&[#(#errors),*]) });
    let outcome = (operation.outcome.as_ref()).and_then(|rule| outcome::setter(rule, scope));
    quote! { #ty::#effect(#name, #method, #path) #(.server(#server))* #at_origin #constants #security #permission #body #replies #errors #outcome }
}

fn media(media: &Media, scope: &Scope<'_>) -> TokenStream {
    let plain = plain_media(media.format, &media.media_type, &media.root, scope);
    let styles = media.styles.iter().map(|style| param(style, scope));
    let styles = (!media.styles.is_empty()).then(|| quote! { .styles(&[#(#styles),*]) });
    let parts = media.parts.iter().map(|part| {
        let (key, media) = (
            &part.key,
            plain_media(part.format, &part.media_type, &part.root, scope),
        );
        quote! { (#key, #media) }
    });
    let parts = (!media.parts.is_empty()).then(|| quote! { .parts(&[#(#parts),*]) });
    let takes_anything = media.takes_anything.then(|| quote! { .takes_anything() });
    quote! { #plain #styles #parts #takes_anything }
}

fn plain_media(format: Format, media_type: &str, root: &Node, scope: &Scope<'_>) -> TokenStream {
    let (ty, root) = (scope.name("Media"), nodes::node(root, scope));
    match (format, media_type) {
        (Format::Xml, "application/xml") => quote! { #ty::xml(&#root) },
        (Format::Json, "application/json") => quote! { #ty::json(&#root) },
        (format, media_type) => {
            let (format_type, format) = (scope.name("Format"), format_ident!("{format:?}"));
            quote! { #ty::new(#format_type::#format, #media_type, &#root) }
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
        let is_same = |other: &Input| match (&each.carrier, &other.carrier) {
            (Carrier::Param(own), Carrier::Param(theirs)) => {
                own == theirs && each.ty == other.ty && each.docs == other.docs
            }
            _ => false,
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
    let docs = scope
        .docs(&each.docs)
        .or(|| match &each.carrier {
            Carrier::Param(param) => {
                let location = param.location.keyword();
                format!("Sets the {location} parameter {}.", code(&param.name))
            }
            Carrier::Body(_) => "Sets the body.".to_owned(),
        })
        .tokens();
    let (name, mut arguments) = (ident(&each.name), Arguments::new(scope));
    let (statement, call) = input(each, &mut arguments, scope);
    let signature = arguments.signature(Some(quote! { self }));
    quote! { #docs pub fn #name #signature -> Self { #statement self #call } }
}

fn setters<'a>(
    operation: &'a Operation,
    known: &mut Setters<'a>,
    scope: &Scope<'_>,
) -> TokenStream {
    let body_setter = |body: &OtherBody| {
        let docs = operation_docs::other_body(operation, body);
        let (name, mut arguments) = (ident(&body.name), Arguments::new(scope));
        let (statements, call) = other_body(quote! { self }, "body", body, &mut arguments, scope);
        let signature = arguments.signature(Some(quote! { self }));
        quote! { #docs pub fn #name #signature -> Self { #statements #call } }
    };
    let optional = operation.inputs.iter().filter(|input| !input.required);
    let other_bodies = operation
        .other_bodies
        .iter()
        .filter(|_| !operation.requires_body());
    let setters: Vec<_> = optional
        .map(|each| known.of(each, scope))
        .chain(other_bodies.map(body_setter))
        .collect();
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
        let docs = Docs::default()
            .markdown(&format!("The header {}.", code(wire_name)))
            .text(&header.docs)
            .tokens();
        let (ty, read) = match &header.ty {
            list @ Type::List(_) => (list.clone(), "list_header"),
            Type::Timestamp => (Type::Timestamp.optional(), "time_header"),
            scalar => (scalar.clone().optional(), "header"),
        };
        let (result, ty, read) = (scope.name("Result"), scope.ty(&ty), ident(read));
        quote! { #docs #[inline] pub fn #name(&self) -> #result<#ty> { self.#read(#wire_name) } }
    };
    let (marker, response, getters) = (
        ident(&operation.marker),
        scope.name("Response"),
        operation.headers.iter().map(getter),
    );
    quote! { impl #response<#marker> { #(#getters)* } }
}
