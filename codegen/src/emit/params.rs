//! A parameter's row in the runtime's tables.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::nodes;
use super::scope::{Scope, ident};
use crate::model::Param;

pub(super) fn param(param: &Param, scope: &Scope<'_>) -> TokenStream {
    let (ty, location, name) = (
        scope.name("Param"),
        ident(param.location.keyword()),
        &param.name,
    );
    let style = param.style.map(|(style, explode)| {
        let (ty, style) = (scope.name("Style"), format_ident!("{style:?}"));
        quote! { .style(#ty::#style, #explode) }
    });
    let flags = [
        ("refuses_empty", param.refuses_empty),
        ("allows_reserved", param.allows_reserved),
    ];
    let flags = flags
        .into_iter()
        .filter(|(_, is_set)| *is_set)
        .map(|(method, _)| ident(method));
    let spelling = nodes::spelling(&param.spelling).map(|call| {
        let node = scope.name("Node");
        quote! { .spelled_as(const { &#node::ANY #call }) }
    });
    quote! { #ty::#location(#name) #style #(.#flags())* #spelling }
}
