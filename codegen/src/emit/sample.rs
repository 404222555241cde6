//! A small function that calls one operation, for its rustdoc and for the README.

use std::fmt::Write;

use super::scope::{Home, Scope, ident};
use super::table;
use crate::model::{Api, Field, Input, Kind, Operation, Presence, Type};

/// Where the function gets its client.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    Argument,
    Environment,
}

/// The function's parameters and statements so far.
struct Sample<'a> {
    scope: Scope<'a>,
    /// The names of its variables.
    taken: Vec<String>,
    parameters: Vec<String>,
    statements: String,
}

/// The Rust source. What only the caller can know, such as an ID, is a parameter of the function.
pub(super) fn source(operation: &Operation, api: &Api, start: Start) -> String {
    let mut sample = Sample {
        scope: Scope::new(api, Home::Elsewhere, []),
        taken: ["client", "items"].map(str::to_owned).into(),
        parameters: Vec::new(),
        statements: String::new(),
    };
    sample.scope.names(["Client", "Result"]);
    match start {
        Start::Argument => sample.parameters.push("client: &Client".to_owned()),
        Start::Environment => sample.statements += "    let client = Client::from_env()?;\n",
    }
    let required = operation.inputs.iter().filter(|input| input.required);
    let arguments: Vec<_> = required.map(|input| sample.argument(input)).collect();
    let call = format!("{}({})", ident(&operation.name), arguments.join(", "));
    if operation.paging.is_some() {
        sample.chain("let mut items = client", &[&call, "items()"]);
        sample.statements += "    while let Some(item) = items.next().await {\n";
        sample.statements += "        println!(\"{:?}\", item?);\n    }\n";
    } else if operation.output == Type::Unit {
        sample.chain("client", &[&call, "send()", "await?"]);
    } else {
        sample.chain("let result = client", &[&call, "send()", "await?"]);
        sample.statements += "    println!(\"{result:?}\");\n";
    }
    let imports = sample.scope.outside_imports();
    let signature = call_layout(
        "async fn example",
        &sample.parameters,
        " -> Result<()> {",
        0,
    );
    format!(
        "{imports}\n{signature}\n{}    Ok(())\n}}\n",
        sample.statements
    )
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

impl Sample<'_> {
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
        let api = self.scope.api;
        let fields = match input.ty {
            Type::Named(id) => match &api.def(id).kind {
                Kind::Object(fields) => fields,
                _ => return self.parameter(&input.name, &input.ty),
            },
            _ => return self.parameter(&input.name, &input.ty),
        };
        let name = self.variable(&input.name);
        let mut required: Vec<&Field> = fields.iter().filter(|f| f.argument.is_some()).collect();
        required.sort_by_key(|field| field.argument);
        let arguments: Vec<_> = required
            .iter()
            .map(|field| self.parameter(&field.name, &field.ty))
            .collect();
        let optional = fields.iter().find(|f| f.presence == Presence::Optional);
        let setter = optional.filter(|_| arguments.is_empty()).map(|field| {
            let value = self.parameter(&field.name, &field.ty);
            format!("with_{}({value})", field.name)
        });
        let head = format!("let {name} = {}::new", self.spelt(&input.ty));
        match setter {
            Some(setter) => self.chain(&format!("{head}()"), &[&setter]),
            None => {
                _ = writeln!(
                    self.statements,
                    "    {}",
                    call_layout(&head, &arguments, ";", 4)
                )
            }
        }
        name
    }

    fn chain(&mut self, head: &str, calls: &[&str]) {
        let length = head.len() + calls.iter().map(|call| call.len() + 1).sum::<usize>();
        let dot = if length < 84 { "." } else { "\n        ." };
        let _ = writeln!(self.statements, "    {head}{dot}{};", calls.join(dot));
    }
}
