//! The schema's examples, each as a constant that the mock server can send and a test that it decodes.

use std::collections::{HashMap, HashSet};

use heck::ToSnakeCase;
use proc_macro2::Ident;
use quote::quote;

use super::docs::Docs;
use super::render::{self, index, text_literal};
use super::scope::{Scope, gate, ident};
use crate::model::{Api, AreaId, Example, Media, Operation, Type, numbered};

#[derive(Clone, Copy)]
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
    let mut add = |stem: &str, area, subject, body: Option<&'a Media>| {
        for example in body.iter().flat_map(|body| &body.examples) {
            let label = deunicode::deunicode(&example.name).to_snake_case();
            let name = format!("{stem} {label}").to_snake_case();
            let name = numbered(&name, "_", |name| taken.insert(name.to_owned()));
            cases.push(Case {
                name,
                area,
                subject,
                example,
            });
        }
    };
    for operation in &api.operations {
        let (name, area) = (&operation.name, operation.area);
        let subject = Subject::Request(operation);
        add(&format!("{name} request"), area, subject, operation.body());
        for (at, reply) in operation.replies.iter().enumerate() {
            let (subject, body) = (Subject::Reply(operation, at), reply.media.as_ref());
            add(&format!("{name} response"), area, subject, body);
        }
    }
    for hook in &api.webhooks {
        let subject = Subject::Webhook(&hook.body.ty);
        add("webhook", hook.area, subject, Some(&hook.body));
    }
    cases
}

pub(super) fn file(api: &Api) -> String {
    let scope = Scope::new(api);
    let mut items = vec![quote! {
        #[cfg(test)]
        fn assert_clean(outcome: crate::Result<crate::runtime::inspect::Inspection>) {
            assert_eq!(outcome.unwrap().warnings, Vec::<String>::new());
        }
    }];
    for case in cases(api) {
        let (name, constant) = (ident(&case.name), case.constant());
        let body = text_literal(&case.example.body);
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
        let gate = gate(api.feature_of(case.area).as_slice());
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
    render::file(Docs::new(about), &scope, allow, items)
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
