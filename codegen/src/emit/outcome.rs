//! An operation's table of where its bodies report success and failure.

use proc_macro2::TokenStream;
use quote::quote;

use super::nodes;
use super::scope::{Scope, ident};
use crate::model::{BodyPath, OutcomeField, OutcomeRule};

/// The call that adds the rule to an operation's `Spec`, unless it says nothing.
pub(super) fn setter(rule: &OutcomeRule, scope: &Scope<'_>) -> Option<TokenStream> {
    if rule.fields.is_empty() {
        return None;
    }
    let fields = rule.fields.iter().map(|each| field(each, scope));
    let places = [("message", &rule.message), ("code", &rule.code)];
    let places = places.into_iter().filter(|(_, paths)| !paths.is_empty());
    let places = places.map(|(method, paths)| {
        let (method, paths) = (ident(method), paths.iter().map(|each| path(each, scope)));
        quote! { .#method(&[#(#paths),*]) }
    });
    let ty = scope.name("OutcomeRule");
    Some(quote! { .outcome(#ty::new(&[#(#fields),*]) #(#places)*) })
}

fn field(field: &OutcomeField, scope: &Scope<'_>) -> TokenStream {
    let (ty, path, success) = (
        scope.name("OutcomeField"),
        path(&field.path, scope),
        &field.success,
    );
    let failure = (field.failure.as_ref()).map(|values| quote! { .failure(&[#(#values),*]) });
    let in_result = field.is_in_result.then(|| quote! { .in_result() });
    let may_be_absent = field.may_be_absent.then(|| quote! { .may_be_absent() });
    quote! { #ty::new(#path, &[#(#success),*]) #failure #in_result #may_be_absent }
}

fn path(path: &BodyPath, scope: &Scope<'_>) -> TokenStream {
    let nodes = path.iter().map(|node| nodes::node(node, scope));
    quote! { &[#(#nodes),*] }
}
