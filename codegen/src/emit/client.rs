//! The API-specific part of the client: its table, its constructors and its credential setters.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Docs, code};
use super::readme::{self, base_url_variable};
use super::render::{self, index};
use super::scope::{Home, Scope, ident};
use crate::model::{Api, Credential, ErrorBody, Scheme, Security, Type, Variable};

pub(super) fn file(api: &Api) -> String {
    let scope = Scope::new(api, Home::Elsewhere, []);
    let [client, builder, result] = scope.names(["Client", "ClientBuilder", "Result"]);
    let constructors = constructors(api, &builder, &result);
    let mut items = vec![
        table(api, &scope),
        quote! { impl #client { #constructors } },
    ];
    let credentials = api
        .credentials
        .iter()
        .enumerate()
        .map(|(at, credential)| credential_setter(at, credential, &scope));
    let mut setters: Vec<_> = credentials
        .chain(api.server.variables.iter().map(variable_setter))
        .collect();
    if api
        .credentials
        .iter()
        .any(|credential| matches!(credential.scheme, Scheme::ClientCredentials(_)))
    {
        setters.push(quote! {
            /// Sets where tokens are fetched, in place of the schema's URL. A path is resolved
            /// against the origin of the base URL.
            pub fn token_url(self, url: impl Into<String>) -> Self { self.token_endpoint(url.into()) }
        });
    }
    items.extend((!setters.is_empty()).then(|| quote! { impl<M> #builder<M> { #(#setters)* } }));
    render::file(
        Docs::default().markdown("Where this API is, and how a client signs in to it."),
        &scope,
        "",
        items,
    )
}

pub(super) fn blocking_file(api: &Api) -> String {
    let scope = Scope::new(api, Home::Elsewhere, []);
    let constructors = constructors(api, &quote! { ClientBuilder }, &scope.name("Result"));
    let items = vec![quote! {
        pub use crate::runtime::blocking::{Blocking, Client};

        /// The settings of a blocking client.
        pub type ClientBuilder = crate::ClientBuilder<Blocking>;

        impl Client { #constructors }
    }];
    let about = "The client for code that is not async, with the same methods and behaviour.";
    render::file(Docs::default().markdown(about), &scope, "", items)
}

fn constructors(api: &Api, builder: &TokenStream, result: &TokenStream) -> TokenStream {
    let mut builder_docs = Docs::default().markdown("Begins a client with the default settings.");
    if !api.server.listed.is_empty() {
        let intro = Docs::markdown(
            builder_docs,
            "The schema lists these servers. The first is used unless `base_url` is set:",
        );
        builder_docs = api
            .server
            .listed
            .iter()
            .fold(intro, |docs, (url, about)| docs.item(&code(url), about));
    }
    let intro = Docs::default().markdown("Builds a client from these environment variables:");
    let env_docs = readme::variables(intro, api);
    let (builder_docs, env_docs) = (builder_docs.tokens(), env_docs.tokens());
    quote! {
        #builder_docs
        pub fn builder() -> #builder { #builder::new(&crate::client::API) }

        #env_docs
        pub fn from_env() -> #result<Self> { Self::builder().load_env().build() }
    }
}

pub(super) fn security(security: &Security) -> TokenStream {
    let ways = security.iter().map(|way| {
        let indexes = way.iter().copied().map(index);
        quote! { &[#(#indexes),*] }
    });
    quote! { &[#(#ways),*] }
}

pub(super) fn error_body(ErrorBody { root, names }: &ErrorBody, scope: &Scope<'_>) -> TokenStream {
    let ty = scope.name("ErrorBody");
    quote! { #ty::new(#root, &[#(#names),*]) }
}

fn table(api: &Api, scope: &Scope<'_>) -> TokenStream {
    let (ty, server, base_url_variable) =
        (scope.name("Api"), &api.server.url, base_url_variable(api));
    let variables = api
        .server
        .variables
        .iter()
        .map(|Variable { name, default, .. }| quote! { (#name, #default) });
    let credentials = api.credentials.iter().map(|Credential { setter, variables, scheme, .. }| {
        let [ty, scheme_type] = scope.names(["Credential", "Scheme"]);
        let scheme = match scheme {
            Scheme::Header(name) => quote! { Header(#name) },
            Scheme::Query(name) => quote! { Query(#name) },
            Scheme::Cookie(name) => quote! { Cookie(#name) },
            Scheme::Bearer => quote! { Bearer },
            Scheme::Basic => quote! { Basic },
            Scheme::ClientCredentials(url) => quote! { ClientCredentials(#url) },
        };
        quote! { #ty { setter: #setter, variables: &[#(#variables),*], scheme: #scheme_type::#scheme } }
    });
    let (security, requires_credentials) =
        (security(&api.security), api.package.requires_credentials);
    let error_body = api.error_body.as_ref().map_or_else(
        || scope.name("None"),
        |body| {
            let (some, body) = (scope.name("Some"), error_body(body, scope));
            quote! { #some(#body) }
        },
    );
    quote! {
        pub(crate) static API: #ty = #ty {
            user_agent: concat!(env!("CARGO_PKG_NAME"), "/", env!("CARGO_PKG_VERSION")),
            server: #server,
            variables: &[#(#variables),*],
            base_url_variable: #base_url_variable,
            credentials: &[#(#credentials),*],
            security: #security,
            requires_credentials: #requires_credentials,
            error_body: #error_body,
        };
    }
}

fn credential_setter(at: usize, credential: &Credential, scope: &Scope<'_>) -> TokenStream {
    let (about, parts): (_, &[_]) = match &credential.scheme {
        Scheme::Header(name) => (
            format!(
                "Sends the header {}, with nothing added to the value.",
                code(name)
            ),
            &["value"],
        ),
        Scheme::Query(name) => (
            format!("Sends the query parameter {}.", code(name)),
            &["value"],
        ),
        Scheme::Cookie(name) => (format!("Sends the cookie {}.", code(name)), &["value"]),
        Scheme::Bearer => ("Sends a bearer token.".to_owned(), &["token"]),
        Scheme::Basic => (
            "Signs in with HTTP basic authentication.".to_owned(),
            &["username", "password"],
        ),
        Scheme::ClientCredentials(_) => {
            let about = "Signs in with OAuth client credentials. A token is fetched on first use, and renewed \
                         before it expires or when the server refuses it.";
            (about.to_owned(), &["client_id", "client_secret"])
        }
    };
    let docs = Docs::default()
        .markdown(&about)
        .text(&credential.docs)
        .tokens();
    let (name, at, secret) = (
        ident(&credential.setter),
        index(at),
        scope.ty(&Type::Secret),
    );
    let parts: Vec<_> = parts.iter().map(|part| ident(part)).collect();
    quote! {
        #docs
        pub fn #name(self, #(#parts: impl Into<#secret>),*) -> Self { self.credential(#at, vec![#(#parts.into()),*]) }
    }
}

fn variable_setter(
    Variable {
        name,
        setter,
        default,
        docs,
    }: &Variable,
) -> TokenStream {
    let about = format!(
        "Sets {} in the default base URL. It is {} otherwise.",
        code(name),
        code(default)
    );
    let (docs, setter) = (
        Docs::default().markdown(&about).text(docs).tokens(),
        ident(setter),
    );
    quote! { #docs pub fn #setter(self, value: impl Into<String>) -> Self { self.variable(#name, value.into()) } }
}
