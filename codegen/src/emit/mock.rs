//! The files of `mock`: the table of the server's examples, and each operation's request as a
//! test's closure receives it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::docs::{Docs, code};
use super::examples::{ResponseExample, response_examples};
use super::render::{self, index};
use super::scope::{Scope, gate, ident};
use super::{links, params};
use crate::model::{Api, AreaId, Carrier, Format, Input, Kind, Operation, Type};

pub(super) const ABOUT_REQUESTS: &str = "Each operation's parameters and body, as a closure given \
     to [`Stub::handles`](crate::mock::Stub::handles()) receives them.";

pub(super) fn file(api: &Api) -> String {
    let examples = response_examples(api);
    let entries = api.operations.iter().map(|operation| {
        let own = examples.get(operation.id.as_str()).into_iter().flatten();
        // After the first success, an example that no request selects would never be sent.
        let may_show_failures = operation.outcome.is_some();
        let own = own
            .enumerate()
            .filter(|(at, each)| *at == 0 || may_show_failures || !each.example.when.is_empty())
            .map(|(_, each)| example(each));
        let gate = gate(api.feature_of(operation.area).as_slice());
        let marker = ident(&operation.marker);
        quote! { #gate Canned::of::<crate::operations::#marker>(&[#(#own),*]) }
    });
    let items = vec![quote! {
        pub mod requests;

        #[allow(unused_imports, reason = "there may be no example")]
        use crate::runtime::mock::{Canned, Example};
        pub use crate::runtime::mock::{MockFailure, MockOperation, MockServer, RecordedRequest, Stub};

        impl MockServer {
            /// Starts a server on a free port of loopback.
            ///
            /// # Panics
            ///
            /// If it cannot get a port or a thread.
            pub async fn start() -> Self { Self::launch(&crate::client::API, CANNED).await }

            /// As [`start`](Self::start), for a test that is not async.
            pub fn start_blocking() -> Self { Self::launch_blocking(&crate::client::API, CANNED) }
        }

        static CANNED: &[Canned] = &[#(#entries),*];
    }];
    let about =
        "A server on loopback for testing code that uses this crate. Begin at [`MockServer`].";
    let scope = Scope::new(api);
    render::file(Docs::new(about), &scope, "", items)
}

fn example(each: &ResponseExample<'_>) -> TokenStream {
    let (reply, media_type, body) = (index(each.reply), &each.example.media_type, &each.constant);
    let when = &each.example.when;
    let pairs = when.iter().map(|(name, value)| quote! { (#name, #value) });
    let when = (!when.is_empty()).then(|| quote! { .when(&[#(#pairs),*]) });
    quote! { Example::new(#reply, #media_type, crate::examples::#body) #when }
}

/// About how many lines an operation's request takes.
pub(super) fn lines(operation: &Operation) -> usize {
    15 + 4 * operation.inputs.len()
}

pub(super) fn about_requests(api: &Api, area: AreaId) -> String {
    let tag = code(&api.areas[area.0].tag);
    format!("The requests of the operations tagged {tag}.")
}

pub(super) fn requests_file(api: &Api, area: AreaId, operations: Vec<&Operation>) -> String {
    let markers = operations.iter().map(|operation| operation.marker.as_str());
    let scope = Scope::declaring(api, markers);
    let items = operations
        .iter()
        .map(|each| request(each, &scope))
        .collect();
    let docs = Docs::new(&about_requests(api, area));
    render::file(docs, &scope, "", items)
}

fn request(operation: &Operation, scope: &Scope<'_>) -> TokenStream {
    let method = links::method(&operation.name);
    let about = format!("A call of {method}, as the mock server received it.");
    let docs = Docs::new(&about);
    let fields = operation.inputs.iter().map(|input| field(input, scope));

    // An object in a query may take all the pairs that the other parameters have left.
    let mut inputs = Vec::from_iter(&operation.inputs);
    inputs.sort_by_key(|input| structure(&input.ty, scope.api) == Structure::Object);
    let reader = ident(if inputs.is_empty() { "_" } else { "request" });
    let values = inputs.into_iter().map(|input| {
        let (name, value) = (ident(&input.name), read(input, scope));
        quote! { #name: #value }
    });

    let (marker, operations) = (ident(&operation.marker), scope.name("operations"));
    let [handled, reader_type, result, ok] =
        scope.names(["MockOperation", "Reader", "Result", "Ok"]);
    let value = match operation.inputs.is_empty() {
        true => quote! { #ok(#marker {}) },
        false => scope
            .table(quote! { #ok(#marker { #(#values),* }) })
            .into_token_stream(),
    };
    quote! {
        #docs
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct #marker { #(#fields),* }

        impl #handled for #operations::#marker {
            type Request = #marker;

            fn read(#reader: &mut #reader_type<'_>) -> #result<#marker> {
                #value
            }
        }
    }
}

fn field(input: &Input, scope: &Scope<'_>) -> TokenStream {
    let ty = match input.required {
        true => input.ty.clone(),
        false => input.ty.clone().optional(),
    };
    let (about, ty) = match &input.carrier {
        Carrier::Param(param) => {
            let (location, name) = (param.location.keyword(), code(&param.name));
            (format!("The {location} parameter {name}."), ty)
        }
        Carrier::Body(media) if media.format == Format::Multipart => {
            ("The multipart body, undecoded.".to_owned(), Type::Bytes)
        }
        Carrier::Body(_) => ("The body.".to_owned(), ty),
    };
    let docs = Docs::new(&about);
    let (name, ty) = (ident(&input.name), scope.ty(&ty));
    quote! { #docs pub #name: #ty }
}

fn read(input: &Input, scope: &Scope<'_>) -> TokenStream {
    match &input.carrier {
        Carrier::Param(param) => {
            let method = ident(if input.required {
                "required"
            } else {
                "optional"
            });
            let structure =
                quote::format_ident!("{}", format!("{:?}", structure(&input.ty, scope.api)));
            let (param, structure_type) = (params::param(param, scope), scope.name("Structure"));
            quote! { request.#method(#param, #structure_type::#structure)? }
        }
        Carrier::Body(media) if media.format == Format::Multipart => quote! { request.raw_body() },
        Carrier::Body(_) if input.required => quote! { request.body()? },
        Carrier::Body(_) => quote! { request.optional_body()? },
    }
}

/// Named as in the runtime.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Structure {
    Scalar,
    List,
    Object,
}

fn structure(ty: &Type, api: &Api) -> Structure {
    match ty {
        Type::List(_) => Structure::List,
        Type::Map(_) => Structure::Object,
        Type::Option(inner) | Type::Boxed(inner) => structure(inner, api),
        Type::Named(id) => match &api.def(*id).kind {
            Kind::List(_) => Structure::List,
            Kind::Object(_) => Structure::Object,
            Kind::Alias(inner) => structure(inner, api),
            // A one-or-many union is read as a list, so that no item is lost.
            Kind::Union(union) if union.one_or_many.is_some() => Structure::List,
            _ => Structure::Scalar,
        },
        _ => Structure::Scalar,
    }
}
