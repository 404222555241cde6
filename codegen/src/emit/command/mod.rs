//! The command-line client: an executable, and the tables that describe the API to the runtime's engine.

mod help;
mod input_rules;
mod shapes;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::docs::{Docs, code, one_line};
use super::render::{self, text_literal};
use super::scope::{Home, Scope, ident};
use super::{Files, params};
use crate::model::{Api, AreaId, Carrier, Cli, Command, Format, Input, Naming, Operation, Type};
use crate::runtime::conditions::{self, Atom};
use help::Help;
use shapes::Shapes;

/// The files, by their paths within the crate.
pub(super) fn files(api: &Api, cli: &Cli) -> Files {
    let help = Help::new(api, cli);
    let shapes = Shapes::new(api);
    let mut files = Files::from([
        (format!("src/bin/{}.rs", cli.name), main(api, cli)),
        (
            "src/command/mod.rs".to_owned(),
            program(api, cli, &shapes, &help),
        ),
        ("src/command/shapes.rs".to_owned(), shapes.file(&help)),
    ]);
    for (area, _) in &cli.areas {
        files.insert(
            format!("src/command/areas/{}.rs", api.areas[area.0].module),
            commands(api, cli, *area, &shapes, &help),
        );
    }
    let jobs = cli.jobs.iter().flatten();
    let jobs = jobs.map(|(path, text)| (format!("src/bin/jobs/{path}"), text.clone()));
    // Their tests run where they are written.
    let known = |atom: Atom<'_>| matches!(atom, Atom::Test).then_some(false);
    files.extend(conditions::resolve_all(jobs.collect(), &known));
    files
}

fn main(api: &Api, cli: &Cli) -> String {
    let (module, call) = match cli.jobs {
        Some(_) => ("#[rustfmt::skip]\nmod jobs;\n\n", "main_with(&jobs::JOBS)"),
        None => ("", "main()"),
    };
    format!(
        "//! The command `{}`.\n\n{module}fn main() -> std::process::ExitCode {{\n    {}::command::{call}\n}}\n",
        cli.name,
        api.package.name.replace('-', "_"),
    )
}

/// The manifest's section for the executable.
pub(super) fn target(cli: &Cli) -> String {
    format!(
        "[[bin]]\nname = \"{0}\"\npath = \"src/bin/{0}.rs\"\nrequired-features = [\"cli\"]\ndoc = false\ntest = false\n\n",
        cli.name
    )
}

fn program(api: &Api, cli: &Cli, shapes: &Shapes<'_>, help: &Help) -> String {
    let modules: Vec<_> = cli
        .areas
        .iter()
        .map(|(area, _)| ident(&api.areas[area.0].module))
        .collect();
    let areas = cli
        .areas
        .iter()
        .zip(&modules)
        .map(|((area, name), module)| {
            let about = help.summary(&api.areas[area.0].docs);
            quote! { cli::Area { name: #name, about: #about, commands: areas::#module::COMMANDS } }
        });
    let namings = cli
        .namings
        .iter()
        .map(|naming| self::naming(api, cli, naming));
    let regions = api.server.regions.iter().map(|region| {
        let (url, about) = (&region.url, help.summary(&region.docs));
        let variables = region
            .variables
            .iter()
            .map(|(name, default)| quote! { (#name, #default) });
        quote! { cli::Region { url: #url, about: #about, variables: &[#(#variables),*] } }
    });
    let (name, version, about) = (
        &cli.name,
        &api.package.version,
        format!("{} from the command line.", one_line(&api.package.title)),
    );
    let scope = Scope::new(api, Home::Elsewhere, []);
    let named = cli.namings.iter().map(|naming| {
        let kind = Type::Named(naming.kind);
        let (ty, shape) = (scope.ty(&kind), shapes.of(&kind, true));
        quote! { impl cli::Named for #ty { const SHAPE: &'static cli::Shape = #shape; } }
    });
    let items = vec![
        quote! { mod areas { #(pub(super) mod #modules;)* } },
        quote! { mod shapes; },
        quote! { use crate::runtime::cli; },
        quote! { pub use crate::runtime::cli::job; },
        quote! {
            /// Runs the command that the process's arguments name.
            pub fn main() -> std::process::ExitCode { main_with(&job::Jobs::new(&[])) }

            /// The same, with handwritten commands.
            pub fn main_with(jobs: &job::Jobs) -> std::process::ExitCode { cli::main(&PROGRAM, jobs) }

            static PROGRAM: cli::Program = cli::Program {
                name: #name,
                version: #version,
                about: #about,
                service: cli::Service::new(&crate::client::API, crate::mock::MockServer::start_blocking, &[#(#regions),*]),
                areas: &[#(#areas),*],
                namings: &[#(#namings),*],
            };

            #(#named)*
        },
    ];
    let about = format!(
        "The command {}. It is not part of the library's public API.",
        code(name)
    );
    render::file(Docs::default().markdown(&about), &scope, "", items)
}

fn naming(api: &Api, cli: &Cli, naming: &Naming) -> TokenStream {
    let Naming {
        noun,
        id,
        names,
        label,
        ..
    } = naming;
    let (kind, command) = (
        &api.def(naming.kind).name,
        &cli.commands[naming.operation].name,
    );
    let filters = naming
        .filters
        .iter()
        .map(|(path, parameter)| quote! { (#path, #parameter) });
    let parent = match &naming.parent {
        Some(path) => quote! { Some(#path) },
        None => quote! { None },
    };
    quote! {
        cli::Naming {
            kind: #kind,
            noun: #noun,
            command: #command,
            id: #id,
            names: &[#(#names),*],
            label: &[#(#label),*],
            parent: #parent,
            filters: &[#(#filters),*],
        }
    }
}

fn commands(api: &Api, cli: &Cli, area: AreaId, shapes: &Shapes<'_>, help: &Help) -> String {
    let scope = Scope::new(api, Home::Elsewhere, []);
    let own = api
        .operations
        .iter()
        .zip(&cli.commands)
        .filter(|(operation, _)| operation.area == area);
    let commands: Vec<_> = own
        .map(|(operation, command)| self::command(operation, command, cli, shapes, help, &scope))
        .collect();
    let items = vec![
        quote! { use crate::command::shapes; },
        quote! { use crate::runtime::cli::{Command, Definitions, Endpoint, Input, Place, Reader, Rule, Rules, Shape}; },
        quote! { pub(crate) static COMMANDS: &[Command] = &[#(#commands),*]; },
    ];
    let about = format!(
        "The commands for the operations tagged {}.",
        code(&api.areas[area.0].tag)
    );
    let allow = "#![allow(unused_imports, clippy::needless_update, reason = \"areas differ in what they use\")]";
    render::file(Docs::default().markdown(&about), &scope, allow, items)
}

fn command(
    operation: &Operation,
    command: &Command,
    cli: &Cli,
    shapes: &Shapes<'_>,
    help: &Help,
    scope: &Scope<'_>,
) -> TokenStream {
    let (name, columns) = (&command.name, &command.columns);
    let short_name = command
        .short_name
        .as_ref()
        .map(|name| quote! { short_name: Some(#name), });
    let has_summary = !operation.summary.trim().is_empty();
    let summary = help.summary(if has_summary {
        &operation.summary
    } else {
        &operation.description
    });
    let description =
        Some(help.text(&operation.description)).filter(|text| !text.is_empty() && *text != summary);
    let description = description.map(|text| quote! { description: #text, });
    let summary = if summary.is_empty() {
        one_line(&operation.id)
    } else {
        summary
    };
    let evidence = operation
        .evidence
        .map(|evidence| evidence.meaning())
        .map(|meaning| quote! { evidence: #meaning, });
    let deprecated = operation
        .deprecated
        .then(|| quote! { is_deprecated: true, });
    let destructive = (operation.destructive || operation.method == "DELETE")
        .then(|| quote! { is_destructive: true, });
    let inputs: Vec<_> = operation
        .inputs
        .iter()
        .map(|each| input(each, shapes, help, scope))
        .collect();
    let inputs = (!inputs.is_empty()).then(|| quote! { inputs: &[#(#inputs),*], });
    let columns = (!columns.is_empty()).then(|| quote! { columns: &[#(#columns),*], });
    let rules = command
        .rules
        .as_ref()
        .map(|rules| input_rules::table(rules, cli));
    let rules = rules.map(|rules| quote! { rules: #rules, });
    let body = operation
        .body()
        .filter(|body| matches!(body.format, Format::Xml | Format::Json | Format::Form));
    let example = body
        .and_then(|body| body.examples.first())
        .map(|example| text_literal(&example.body))
        .map(|text| quote! { example: #text, });
    let items = operation.paging.iter().flat_map(|paging| &paging.items);
    let keys: Vec<_> = items
        .map(|member| &member.of(&scope.api.types).key)
        .collect();
    let items = (!keys.is_empty()).then(|| quote! { items: &[#(#keys),*], });
    let (operations, marker, output) = (
        scope.name("operations"),
        ident(&operation.marker),
        shapes.of(&operation.output, true),
    );
    let endpoint = ident(if operation.paging.is_some() {
        "paged"
    } else {
        "of"
    });
    quote! {
        Command {
            #short_name summary: #summary, #description #evidence #deprecated #destructive #inputs #items #columns #example #rules
            ..Command::new(#name, Endpoint::#endpoint::<#operations::#marker>(), #output)
        }
    }
}

fn input(input: &Input, shapes: &Shapes<'_>, help: &Help, scope: &Scope<'_>) -> TokenStream {
    let (place, name, sent_as) = match &input.carrier {
        Carrier::Body(_) => (format_ident!("Body"), "", None),
        Carrier::Param(param) => {
            let (place, tokens) = (
                heck::AsUpperCamelCase(param.location.keyword()),
                params::param(param, scope),
            );
            (
                format_ident!("{}", place.to_string()),
                param.name.as_str(),
                Some(quote! { .sent_as(#tokens) }),
            )
        }
    };
    let (shape, ty) = (shapes.of(&input.ty, true), scope.ty(&input.ty));
    let required = input.required.then(|| quote! { .required() });
    let docs = Some(help.line(&input.docs))
        .filter(|docs| !docs.is_empty() && sent_as.is_some())
        .map(|docs| quote! { .docs(#docs) });
    quote! { Input::new(Place::#place, #name, #shape, Reader::of::<#ty>()) #sent_as #required #docs }
}
