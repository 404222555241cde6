//! A small function that calls one operation, for its rustdoc and for the README.

use std::fmt::Write;

use super::scope::{Scope, ident};
use super::structs::constructor_arguments;
use super::table;
use crate::model::{Api, Input, Operation, Presence, Type, View};

/// Where the function gets its client.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Argument,
    Environment,
}

/// The function's parameters and statements so far.
struct Snippet<'a> {
    scope: Scope<'a>,
    /// The names of its variables.
    taken: Vec<String>,
    parameters: Vec<String>,
    statements: String,
}

/// The Rust source. What only the caller can know, such as an ID, is a parameter of the function.
pub(super) fn source(operation: &Operation, api: &Api, start: Start) -> String {
    let mut snippet = Snippet {
        scope: Scope::new(api),
        taken: ["client", "items"].map(str::to_owned).into(),
        parameters: Vec::new(),
        statements: String::new(),
    };
    snippet.scope.names(["Client", "Result"]);
    match start {
        Start::Argument => snippet.parameters.push("client: &Client".to_owned()),
        Start::Environment => snippet.statements += "    let client = Client::from_env()?;\n",
    }
    let arguments = Vec::from_iter(operation.arguments().map(|it| snippet.argument(it)));
    let call = format!("{}({})", ident(&operation.name), arguments.join(", "));
    if operation.paging.is_some() {
        snippet.chain("let mut items = client", &[&call, "items()"]);
        snippet.statements += "    while let Some(item) = items.next().await {\n";
        snippet.statements += "        println!(\"{:?}\", item?);\n    }\n";
    } else if operation.output == Type::Unit {
        snippet.chain("client", &[&call, "send()", "await?"]);
    } else {
        snippet.chain("let result = client", &[&call, "send()", "await?"]);
        snippet.statements += "    println!(\"{result:?}\");\n";
    }
    let imports = snippet.scope.outside_imports();
    let (parameters, statements) = (snippet.parameters, snippet.statements);
    let signature = call_layout("async fn example", &parameters, " -> Result<()> {", 0);
    format!("{imports}\n{signature}\n{statements}    Ok(())\n}}\n")
}

/// A call or a signature on one line, or with a line for each argument if that is too long.
fn call_layout(head: &str, arguments: &[String], tail: &str, indent: usize) -> String {
    let flat = format!("{head}({}){tail}", arguments.join(", "));
    if indent + flat.len() <= 88 {
        return flat;
    }
    let margin = " ".repeat(indent);
    let lines = arguments.iter().fold(String::new(), |lines, argument| {
        lines + &margin + "    " + argument + ",\n"
    });
    format!("{head}(\n{lines}{margin}){tail}")
}

impl Snippet<'_> {
    fn variable(&mut self, preferred: &str) -> String {
        let mut name = preferred.to_owned();
        while self.taken.contains(&name) {
            name.push('_');
        }
        self.taken.push(name.clone());
        ident(&name).to_string()
    }

    fn spelt(&self, ty: &Type) -> String {
        table::flat(self.scope.ty(ty))
    }

    /// Adds a parameter, and gives its name.
    fn parameter(&mut self, name: &str, ty: &Type) -> String {
        let ty = match ty {
            Type::String => "&str".to_owned(),
            Type::Boxed(inner) => self.spelt(inner),
            ty => self.spelt(ty),
        };
        let name = self.variable(name);
        self.parameters.push(format!("{name}: {ty}"));
        name
    }

    /// The variable for an input. A struct is built in place, to show its constructor and a setter.
    fn argument(&mut self, input: &Input) -> String {
        let (Type::Named(_), View::Object(fields)) =
            (&input.ty, View::of(&input.ty, &self.scope.api.types))
        else {
            return self.parameter(&input.name, &input.ty);
        };
        let name = self.variable(&input.name);
        let arguments = constructor_arguments(fields).map(|it| self.parameter(&it.name, &it.ty));
        let arguments: Vec<_> = arguments.collect();
        let optional = fields.iter().find(|f| f.presence == Presence::Optional);
        let head = format!("let {name} = {}::new", self.spelt(&input.ty));
        if let Some(field) = optional.filter(|_| arguments.is_empty()) {
            let value = self.parameter(&field.name, &field.ty);
            let setter = format!("with_{}({value})", field.name);
            self.chain(&format!("{head}()"), &[&setter]);
        } else {
            let call = call_layout(&head, &arguments, ";", 4);
            let _ = writeln!(self.statements, "    {call}");
        }
        name
    }

    fn chain(&mut self, head: &str, calls: &[&str]) {
        let length = head.len() + calls.iter().map(|call| call.len() + 1).sum::<usize>();
        let dot = if length < 84 { "." } else { "\n        ." };
        let _ = writeln!(self.statements, "    {head}{dot}{};", calls.join(dot));
    }
}
