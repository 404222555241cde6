//! A parameter's row in the runtime's tables.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::scope::{Scope, ident};
use super::{calls, nodes};
use crate::model::Param;

pub(super) fn param(param: &Param, scope: &Scope<'_>) -> TokenStream {
    let (ty, name) = (scope.name("Param"), &param.name);
    let location = ident(param.location.keyword());
    let style = param.style.map(|(style, explode)| {
        let (ty, style) = (scope.name("Style"), format_ident!("{style:?}"));
        quote! { .style(#ty::#style, #explode) }
    });
    let flags = calls::flags(&[
        ("refuses_empty", param.refuses_empty),
        ("allows_reserved", param.allows_reserved),
    ]);
    let spelling = nodes::spelling(&param.spelling).map(|call| {
        let node = scope.name("Node");
        quote! { .spelled_as(const { &#node::ANY #call }) }
    });
    quote! { #ty::#location(#name) #style #flags #spelling }
}
