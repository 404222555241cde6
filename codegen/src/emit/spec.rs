//! An operation's `Spec`: the table from which the runtime makes its requests and reads its responses.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::docs::one_line;
use super::params::param;
use super::scope::{Scope, ident};
use super::{calls, client, nodes, outcome};
use crate::model::{Format, Media, Node, Operation, Reply};

pub(super) fn spec(operation: &Operation, scope: &Scope<'_>) -> TokenStream {
    let (name, method, path) = (&operation.name, &operation.method, &operation.path);
    let ty = scope.name("Spec");
    let effect = ident(if operation.is_read { "read" } else { "write" });
    let constants = operation.constants.iter().map(|(each, value)| {
        let each = param(each, scope);
        quote! { (#each, #value) }
    });
    let forbidden = operation.failures.iter().find(|it| it.status == "403");
    let permission = forbidden.map(|failure| one_line(&failure.docs));
    let replies = match &operation.replies[..] {
        // This is the runtime's default.
        [only] if only.status == Some(200) && only.media.is_none() => &[],
        all => all,
    };
    let errors = operation.error_bodies.iter();
    let calls = [
        calls::value("server", operation.server.as_ref()),
        operation.at_origin.then(|| quote! { .at_origin() }),
        calls::list("constants", constants),
        calls::value(
            "security",
            operation.security.as_ref().map(client::security),
        ),
        calls::value("permission", permission.filter(|text| !text.is_empty())),
        calls::value("body", operation.body().map(|body| media(body, scope))),
        calls::list("replies", replies.iter().map(|each| reply(each, scope))),
        calls::list("errors", errors.map(|it| client::error_body(it, scope))),
        (operation.outcome.as_ref()).and_then(|rule| outcome::setter(rule, scope)),
    ];
    quote! { #ty::#effect(#name, #method, #path) #(#calls)* }
}

fn reply(reply: &Reply, scope: &Scope<'_>) -> TokenStream {
    let status = Literal::u16_unsuffixed(reply.status.unwrap_or_default());
    let ty = scope.name("Media");
    match reply.media.as_ref().map(|each| media(each, scope)) {
        Some(media) => quote! { (#status, #media) },
        None => quote! { (#status, #ty::EMPTY) },
    }
}

pub(super) fn media(media: &Media, scope: &Scope<'_>) -> TokenStream {
    let plain = plain_media(media.format, &media.media_type, &media.root, scope);
    let styles = calls::list("styles", media.styles.iter().map(|it| param(it, scope)));
    let parts = media.parts.iter().map(|part| {
        let key = &part.key;
        let media = plain_media(part.format, &part.media_type, &part.root, scope);
        quote! { (#key, #media) }
    });
    let parts = calls::list("parts", parts);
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
