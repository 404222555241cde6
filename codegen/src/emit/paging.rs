//! The `Paged` impl of an operation.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::calls;
use super::params::param;
use super::scope::{Scope, ident};
use crate::model::{Cursor, Member, Operation, PageFact, PageStyle, Paging, Presence, Type};

pub(super) fn paged(operation: &Operation, paging: &Paging, scope: &Scope<'_>) -> TokenStream {
    let [paged, paging_type, progress, vec] = scope.names(["Paged", "Paging", "Progress", "Vec"]);
    let (marker, item) = (ident(&operation.marker), scope.ty(&paging.item));
    let table = scope.table(table(paging, scope));
    let (slice, items) = items(operation, paging, scope);
    let fact = |method, fact: &Option<PageFact>| match fact {
        Some(PageFact::Property(path)) => calls::value(method, Some(property(path, scope))),
        _ => None,
    };
    let facts = [fact("mark", &paging.mark), fact("total", &paging.total)];
    quote! {
        impl #paged for #marker {
            type Item = #item;
            const PAGING: #paging_type = #table;

            #[inline]
            fn progress(page: &Self::Output) -> #progress { #progress::of(#slice) #(#facts)* }

            #[inline]
            fn into_items(page: Self::Output) -> #vec<Self::Item> { #items }
        }
    }
}

fn table(paging: &Paging, scope: &Scope<'_>) -> TokenStream {
    let counted = |style, each, first| {
        let (style, cursor) = (ident(style), cursor(each, scope));
        let first = Literal::i64_unsuffixed(first);
        quote! { #style(#cursor, #first) }
    };
    let style = match &paging.style {
        PageStyle::Token(each) => {
            let cursor = cursor(each, scope);
            quote! { token(#cursor) }
        }
        PageStyle::Number { cursor, first } => counted("number", cursor, *first),
        PageStyle::Offset { cursor, first } => counted("offset", cursor, *first),
        PageStyle::Url => quote! { url() },
        PageStyle::Link => quote! { link() },
    };
    let header = |method, fact: &Option<PageFact>| match fact {
        Some(PageFact::Header(name)) => calls::value(method, Some(name)),
        _ => None,
    };
    let mark = header("mark_header", &paging.mark);
    let total = header("total_header", &paging.total);
    let size = calls::value("size", paging.size.as_ref().map(|it| cursor(it, scope)));
    let ty = scope.name("Paging");
    quote! { #ty::#style #mark #total #size }
}

fn cursor(cursor: &Cursor, scope: &Scope<'_>) -> TokenStream {
    let ty = scope.name("Cursor");
    match cursor {
        Cursor::Param(each) => {
            let param = param(each, scope);
            quote! { #ty::Param(#param) }
        }
        Cursor::Body(keys) => quote! { #ty::Body(&[#(#keys),*]) },
    }
}

/// The items of `page`, borrowed as a slice and moved into a `Vec`.
fn items(operation: &Operation, paging: &Paging, scope: &Scope<'_>) -> (TokenStream, TokenStream) {
    let convert = |ty: &Type| matches!(ty, Type::Named(_)).then(|| quote! { .into() });
    let Some(last) = paging.items.last() else {
        let convert = convert(&operation.output);
        return (quote! { page }, quote! { page #convert });
    };
    let convert = convert(&last.of(&scope.api.types).ty);
    let (mut moved, mut is_option) = (quote! { page }, false);
    for member in &paging.items {
        let field = member.of(&scope.api.types);
        let (name, is_optional) = (ident(&field.name), field.presence == Presence::Optional);
        moved = match (is_option, is_optional) {
            (false, _) => quote! { #moved.#name },
            (true, false) => quote! { #moved.map(|it| it.#name) },
            (true, true) => quote! { #moved.and_then(|it| it.#name) },
        };
        is_option |= is_optional;
    }
    if !is_option {
        return (quote! { &#moved }, quote! { #moved #convert });
    }
    let borrowed = property(&paging.items, scope);
    (
        quote! { #borrowed.map_or(&[][..], |items| items) },
        quote! { #moved.unwrap_or_default() #convert },
    )
}

/// An `Option` of a reference to the value that `path` leads to from `page`.
fn property(path: &[Member], scope: &Scope<'_>) -> TokenStream {
    // Until a property is optional, the expression is a place. From then on it is an `Option`.
    let (mut value, mut is_option) = (quote! { page }, false);
    for member in path {
        let field = member.of(&scope.api.types);
        let name = ident(&field.name);
        let is_optional = matches!(field.presence, Presence::Optional | Presence::Nullable);
        value = match (is_option, is_optional) {
            (false, false) => quote! { #value.#name },
            (false, true) => quote! { #value.#name.as_ref() },
            (true, false) => quote! { #value.map(|it| &it.#name) },
            (true, true) => quote! { #value.and_then(|it| it.#name.as_ref()) },
        };
        is_option |= is_optional;
    }
    if is_option {
        return value;
    }
    scope.option(Some(quote! { &#value }))
}
