//! The command-line client: an executable, and the tables that describe the API to the runtime's engine.

mod help;
mod input_rules;
mod shapes;

use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::docs::{Docs, code, one_line};
use super::render::{self, text_literal};
use super::scope::{Scope, ident};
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
    let module = |area: &AreaId| ident(&api.areas[area.0].module);
    let modules = cli.areas.iter().map(|(area, _)| module(area));
    let areas = cli.areas.iter().map(|(area, name)| {
        let (about, module) = (help.summary(&api.areas[area.0].docs), module(area));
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
    let (name, version) = (&cli.name, &api.package.version);
    let about = format!("{} from the command line.", one_line(&api.package.title));
    let scope = Scope::new(api);
    let named = cli.namings.iter().map(|naming| {
        let kind = Type::Named(naming.kind);
        let (ty, shape) = (scope.ty(&kind), shapes.of(&kind));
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
                service: cli::Service {
                    api: &crate::client::API,
                    start_mock: crate::mock::MockServer::start_blocking,
                    regions: &[#(#regions),*],
                },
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
    render::file(Docs::new(&about), &scope, "", items)
}

fn naming(api: &Api, cli: &Cli, naming: &Naming) -> TokenStream {
    let Naming {
        noun,
        id,
        names,
        label,
        ..
    } = naming;
    let kind = &api.def(naming.kind).name;
    let command = &cli.commands[naming.operation].name;
    let filters = naming
        .filters
        .iter()
        .map(|(path, parameter)| quote! { (#path, #parameter) });
    let parent = optional(&naming.parent);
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
    let scope = Scope::new(api);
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
        quote! { use crate::runtime::cli::{Command, Definitions, Endpoint, Input, RequestPart, Reader, Rule, Rules, Shape}; },
        quote! { pub(crate) static COMMANDS: &[Command] = &[#(#commands),*]; },
    ];
    let about = format!(
        "The commands for the operations tagged {}.",
        code(&api.areas[area.0].tag)
    );
    let allow = "#![allow(unused_imports, clippy::needless_update, reason = \"areas differ in what they use\")]";
    render::file(Docs::new(&about), &scope, allow, items)
}

fn command(
    operation: &Operation,
    command: &Command,
    cli: &Cli,
    shapes: &Shapes<'_>,
    help: &Help,
    scope: &Scope<'_>,
) -> TokenStream {
    let Command { name, columns, .. } = command;
    let short_name = optional(&command.short_name);
    let (summary, description) = help.summary_and_description(operation);
    let evidence = operation.evidence.map_or("", |it| it.meaning());
    let is_deprecated = operation.deprecated;
    let is_destructive = operation.destructive || operation.method == "DELETE";
    let inputs = operation.inputs.iter();
    let inputs = inputs.map(|each| input(each, shapes, help, scope));
    let output = shapes.of(&operation.output);
    let items = operation.paging.iter().flat_map(|paging| &paging.items);
    let items = items.map(|member| &member.of(&scope.api.types).key);
    let example = operation
        .body()
        .filter(|body| matches!(body.format, Format::Xml | Format::Json | Format::Form))
        .and_then(|body| body.examples.first());
    let example = text_literal(example.map_or("", |example| &example.body));
    let rules = match &command.rules {
        Some(rules) => input_rules::table(rules, cli),
        None => quote! { &Rules::NONE },
    };
    let (operations, marker) = (scope.name("operations"), ident(&operation.marker));
    let endpoint = match operation.paging {
        Some(_) => quote! { Endpoint::paged },
        None => quote! { Endpoint::of },
    };
    quote! {
        Command {
            name: #name,
            short_name: #short_name,
            summary: #summary,
            description: #description,
            evidence: #evidence,
            is_deprecated: #is_deprecated,
            is_destructive: #is_destructive,
            inputs: &[#(#inputs),*],
            output: #output,
            items: &[#(#items),*],
            columns: &[#(#columns),*],
            example: #example,
            rules: #rules,
            endpoint: #endpoint::<#operations::#marker>(),
        }
    }
}

fn input(input: &Input, shapes: &Shapes<'_>, help: &Help, scope: &Scope<'_>) -> TokenStream {
    let (name, place, docs, param) = match &input.carrier {
        Carrier::Body(_) => ("", "body", String::new(), None),
        Carrier::Param(param) => (
            param.name.as_str(),
            param.location.keyword(),
            help.line(&input.docs),
            Some(params::param(param, scope)),
        ),
    };
    let (place, param) = (ident(&place.to_upper_camel_case()), optional(&param));
    let (shape, ty, is_required) = (shapes.of(&input.ty), scope.ty(&input.ty), input.required);
    quote! {
        Input {
            name: #name,
            place: RequestPart::#place,
            shape: #shape,
            is_required: #is_required,
            docs: #docs,
            param: #param,
            reader: Reader::of::<#ty>(),
        }
    }
}

fn optional(value: &Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote! { Some(#value) },
        None => quote! { None },
    }
}
