//! The table of an operation's `x-input`.

use proc_macro2::TokenStream;
use quote::quote;

use super::optional;
use crate::model::{Cli, Definitions, InputRules, ValueRule};

pub(super) fn table(rules: &InputRules, cli: &Cli) -> TokenStream {
    let words = |list: &[String]| Vec::from_iter(list.iter().map(|word| quote! { #word }));
    let once = rules.once.iter().map(|set| quote! { &[#(#set),*] });
    let assumed = rules.assumed.iter();
    let assumed = assumed.map(|(header, cells)| quote! { (#header, &[#(#cells),*]) });
    let values = rules.values.iter().map(|(column, rule)| {
        let rule = value_rule(rule, cli);
        quote! { (#column, #rule) }
    });
    let lists = [
        (quote!(key), words(&rules.key)),
        (quote!(once), once.collect()),
        (quote!(gather), words(&rules.gather)),
        (quote!(assumed), assumed.collect()),
        (quote!(filters), words(&rules.filters)),
        (quote!(values), values.collect()),
    ];
    let lists = lists.iter().filter(|(_, items)| !items.is_empty());
    let lists = lists.map(|(name, items)| quote! { #name: &[#(#items),*], });
    let defines = rules.defines.as_ref().map(definitions);
    quote! { &Rules { #(#lists)* #defines ..Rules::NONE } }
}

fn value_rule(rule: &ValueRule, cli: &Cli) -> TokenStream {
    match rule {
        ValueRule::Alias(name) => quote! { Rule::Alias(#name) },
        ValueRule::AlsoSentAs(other) => quote! { Rule::AlsoSentAs(#other) },
        ValueRule::Email => quote! { Rule::Email },
        ValueRule::Keep => quote! { Rule::Keep },
        ValueRule::NotBefore(other) => quote! { Rule::NotBefore(#other) },
        ValueRule::RequiredWhen(other, values) => {
            quote! { Rule::RequiredWhen(#other, &[#(#values),*]) }
        }
        ValueRule::Replaces {
            operation,
            list,
            count,
        } => {
            let (command, count) = (&cli.commands[*operation].name, optional(count));
            quote! { Rule::Replaces { command: #command, list: #list, count: #count } }
        }
    }
}

fn definitions(defines: &Definitions) -> TokenStream {
    let Definitions { name, at, .. } = defines;
    let label = optional(&defines.label);
    let required = optional(&defines.required);
    quote! {
        defines: Some(Definitions { name: #name, label: #label, required: #required, at: &[#(#at),*] }),
    }
}
