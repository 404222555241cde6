//! The schema's examples, each as a constant that the mock server can send and a test that it decodes.

use std::collections::{HashMap, HashSet};

use heck::ToSnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::Docs;
use super::render::{self, index, text_literal};
use super::scope::{Home, Scope, gate, ident};
use crate::model::{Api, AreaId, Example, Operation, Type};

enum Subject<'a> {
    Request(&'a Operation),
    Reply(&'a Operation, usize),
    Webhook(&'a Type),
}

/// One example, with the name of its test.
struct Case<'a> {
    name: String,
    area: AreaId,
    subject: Subject<'a>,
    example: &'a Example,
}

impl Case<'_> {
    fn constant(&self) -> Ident {
        ident(&self.name.to_ascii_uppercase())
    }
}

fn cases<'a>(api: &'a Api) -> Vec<Case<'a>> {
    let (mut cases, mut taken) = (Vec::new(), HashSet::new());
    let mut add = |owner: &str, role: &str, area, subject, example: &'a Example| {
        let label = deunicode::deunicode(&example.name).to_snake_case();
        let name = format!("{owner} {role} {label}").to_snake_case();
        let mut names =
            std::iter::once(name.clone()).chain((2..).map(|count| format!("{name}_{count}")));
        let name = names
            .find(|name| taken.insert(name.clone()))
            .unwrap_or_default();
        cases.push(Case {
            name,
            area,
            subject,
            example,
        });
    };
    for operation in &api.operations {
        for example in operation.body().into_iter().flat_map(|body| &body.examples) {
            add(
                &operation.name,
                "request",
                operation.area,
                Subject::Request(operation),
                example,
            );
        }
        for (at, reply) in operation.replies.iter().enumerate() {
            for example in reply.media.iter().flat_map(|media| &media.examples) {
                add(
                    &operation.name,
                    "response",
                    operation.area,
                    Subject::Reply(operation, at),
                    example,
                );
            }
        }
    }
    for webhook in &api.webhooks {
        for example in &webhook.body.examples {
            add(
                "webhook",
                "",
                webhook.area,
                Subject::Webhook(&webhook.body.ty),
                example,
            );
        }
    }
    cases
}

fn area_gate(api: &Api, area: AreaId) -> TokenStream {
    gate(api.feature_of(area).as_slice())
}

pub(super) fn file(api: &Api) -> String {
    let scope = Scope::new(api, Home::Elsewhere, []);
    let mut items = vec![quote! {
        #[cfg(test)]
        fn assert_clean(outcome: crate::Result<crate::runtime::inspect::Inspection>) {
            assert_eq!(outcome.unwrap().warnings, Vec::<String>::new());
        }
    }];
    for case in cases(api) {
        let (name, constant, body) = (
            ident(&case.name),
            case.constant(),
            text_literal(&case.example.body),
        );
        let marker = |operation: &Operation| {
            let (operations, marker) = (scope.name("operations"), ident(&operation.marker));
            quote! { #operations::#marker }
        };
        let decode = match case.subject {
            Subject::Request(operation) => {
                let marker = marker(operation);
                quote! { request::<#marker>(#constant.as_bytes()) }
            }
            Subject::Reply(operation, at) => {
                let (marker, at) = (marker(operation), index(at));
                quote! { response::<#marker>(#at, #constant.as_bytes()) }
            }
            Subject::Webhook(ty) => {
                let ty = scope.ty(ty);
                quote! { model::<#ty>(#constant.as_bytes()) }
            }
        };
        let gate = area_gate(api, case.area);
        items.push(quote! {
            pub(crate) const #constant: &str = #body;

            #gate
            #[test]
            fn #name() { assert_clean(crate::runtime::inspect::#decode); }
        });
    }
    let about = "The schema's examples. Each is tested to decode with no warning, and the mock server responds with them.";
    let allow =
        "#![allow(dead_code, unused_imports, reason = \"tests and the mock each use a part\")]";
    render::file(Docs::default().markdown(about), &scope, allow, items)
}

/// An example of a response, and the constant that holds its body.
pub(super) struct ResponseExample<'a> {
    /// The index of the response among the operation's.
    pub reply: usize,
    pub constant: Ident,
    pub example: &'a Example,
}

/// The examples of each operation's responses, in order, by the operation's ID.
pub(super) fn response_examples(api: &Api) -> HashMap<&str, Vec<ResponseExample<'_>>> {
    let mut examples = HashMap::<_, Vec<_>>::new();
    for case in cases(api) {
        if let Subject::Reply(operation, reply) = case.subject {
            let own = examples.entry(operation.id.as_str()).or_default();
            own.push(ResponseExample {
                reply,
                constant: case.constant(),
                example: case.example,
            });
        }
    }
    examples
}
