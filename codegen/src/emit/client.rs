//! The API-specific part of the client: its table, its constructors and its credential setters.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Docs, code};
use super::readme::{self, base_url_variable};
use super::render::{self, index};
use super::scope::{Scope, ident};
use crate::model::{Api, Credential, ErrorBody, Scheme, Security, Type, Variable};

pub(super) fn file(api: &Api) -> String {
    let scope = Scope::new(api);
    let [client, builder, result] = scope.names(["Client", "ClientBuilder", "Result"]);
    let constructors = constructors(api, &builder, &result);
    let mut items = vec![
        table(api, &scope),
        quote! { impl #client { #constructors } },
    ];
    let credentials = api.credentials.iter().enumerate();
    let credentials = credentials.map(|(at, each)| credential_setter(at, each, &scope));
    let variables = api.server.variables.iter().map(variable_setter);
    let mut setters: Vec<_> = credentials.chain(variables).collect();
    let fetches_token = |each: &Credential| matches!(each.scheme, Scheme::ClientCredentials(_));
    if api.credentials.iter().any(fetches_token) {
        setters.push(quote! {
            /// Sets where tokens are fetched, in place of the schema's URL. A path is resolved
            /// against the origin of the base URL.
            pub fn token_url(self, url: impl Into<String>) -> Self { self.token_endpoint(url.into()) }
        });
    }
    items.extend((!setters.is_empty()).then(|| quote! { impl<M> #builder<M> { #(#setters)* } }));
    let docs = Docs::new("Where this API is, and how a client signs in to it.");
    render::file(docs, &scope, "", items)
}

pub(super) fn blocking_file(api: &Api) -> String {
    let scope = Scope::new(api);
    let constructors = constructors(api, &quote! { ClientBuilder }, &scope.name("Result"));
    let items = vec![quote! {
        pub use crate::runtime::blocking::{Blocking, Client};

        /// The settings of a blocking client.
        pub type ClientBuilder = crate::ClientBuilder<Blocking>;

        impl Client { #constructors }
    }];
    let about = "The client for code that is not async, with the same methods and behaviour.";
    render::file(Docs::new(about), &scope, "", items)
}

fn constructors(api: &Api, builder: &TokenStream, result: &TokenStream) -> TokenStream {
    let builder_docs = Docs::new("Begins a client with the default settings.").list(
        "The schema lists these servers. The first is used unless `base_url` is set:",
        (api.server.listed.iter()).map(|(url, about)| (code(url), &**about)),
    );
    let intro = Docs::new("Builds a client from these environment variables:");
    let env_docs = readme::variables(intro, api);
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
    let (ty, server) = (scope.name("Api"), &api.server.url);
    let base_url_variable = base_url_variable(api);
    let variables = api.server.variables.iter();
    let variables = variables.map(|Variable { name, default, .. }| quote! { (#name, #default) });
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
    let security = security(&api.security);
    let requires_credentials = api.package.requires_credentials;
    let error_body = scope.option(api.error_body.as_ref().map(|it| error_body(it, scope)));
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
    let about = match &credential.scheme {
        Scheme::Header(name) => &format!(
            "Sends the header {}, with nothing added to the value.",
            code(name)
        ),
        Scheme::Query(name) => &format!("Sends the query parameter {}.", code(name)),
        Scheme::Cookie(name) => &format!("Sends the cookie {}.", code(name)),
        Scheme::Bearer => "Sends a bearer token.",
        Scheme::Basic => "Signs in with HTTP basic authentication.",
        Scheme::ClientCredentials(_) => {
            "Signs in with OAuth client credentials. A token is fetched on first use, and renewed \
             before it expires or when the server refuses it."
        }
    };
    let docs = Docs::new(about).text(&credential.docs);
    let (name, at) = (ident(&credential.setter), index(at));
    let secret = scope.ty(&Type::Secret);
    let parts: Vec<_> = credential
        .scheme
        .parts()
        .iter()
        .map(|it| ident(it))
        .collect();
    quote! {
        #docs
        pub fn #name(self, #(#parts: impl Into<#secret>),*) -> Self { self.credential(#at, vec![#(#parts.into()),*]) }
    }
}

fn variable_setter(variable: &Variable) -> TokenStream {
    let (name, setter) = (&variable.name, ident(&variable.setter));
    let (shown, default) = (code(name), code(&variable.default));
    let about = format!("Sets {shown} in the default base URL. It is {default} otherwise.");
    let docs = Docs::new(&about).text(&variable.docs);
    quote! { #docs pub fn #setter(self, value: impl Into<String>) -> Self { self.variable(#name, value.into()) } }
}
