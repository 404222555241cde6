//! An operation's table of where its bodies report success and failure.

use proc_macro2::TokenStream;
use quote::quote;

use super::scope::Scope;
use super::{calls, nodes};
use crate::model::{BodyPath, OutcomeField, OutcomeRule};

/// The call that adds the rule to an operation's `Spec`, unless it says nothing.
pub(super) fn setter(rule: &OutcomeRule, scope: &Scope<'_>) -> Option<TokenStream> {
    if rule.fields.is_empty() {
        return None;
    }
    let fields = rule.fields.iter().map(|each| field(each, scope));
    let message = calls::list("message", rule.message.iter().map(|it| path(it, scope)));
    let code = calls::list("code", rule.code.iter().map(|it| path(it, scope)));
    let ty = scope.name("OutcomeRule");
    Some(quote! { .outcome(#ty::new(&[#(#fields),*]) #message #code) })
}

fn field(field: &OutcomeField, scope: &Scope<'_>) -> TokenStream {
    let ty = scope.name("OutcomeField");
    let (path, success) = (path(&field.path, scope), &field.success);
    let failure = (field.failure.as_ref()).map(|values| quote! { .failure(&[#(#values),*]) });
    let in_result = field.is_in_result.then(|| quote! { .in_result() });
    let may_be_absent = field.may_be_absent.then(|| quote! { .may_be_absent() });
    quote! { #ty::new(#path, &[#(#success),*]) #failure #in_result #may_be_absent }
}

fn path(path: &BodyPath, scope: &Scope<'_>) -> TokenStream {
    let nodes = path.iter().map(|node| nodes::node(node, scope));
    quote! { &[#(#nodes),*] }
}
