//! The calls that set the optional parts of the runtime's tables.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::scope::ident;

/// `.method(value)`, if there is a value.
pub(super) fn value(method: &str, value: Option<impl ToTokens>) -> Option<TokenStream> {
    let (value, method) = (value?, ident(method));
    Some(quote! { .#method(#value) })
}

/// `.method(&[one, other])`, unless the list is empty.
pub(super) fn list(method: &str, items: impl IntoIterator<Item: ToTokens>) -> Option<TokenStream> {
    let mut items = items.into_iter().peekable();
    items.peek()?;
    value(method, Some(quote! { &[#(#items),*] }))
}

/// `.method()` for each flag that is set.
pub(super) fn flags(flags: &[(&str, bool)]) -> TokenStream {
    let methods = flags.iter().filter(|(_, is_set)| *is_set);
    let methods = methods.map(|(method, _)| ident(method));
    quote! { #(.#methods())* }
}
