//! The arguments and flags that an operation's inputs give.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ValueHint};

use super::super::catalog::Program;
use super::super::input::{self, Field, Form, Role};
use super::super::shape::Shape;
use super::super::text;
use super::help;

/// The ID of a field's argument, which no flag of our own has.
pub fn field_id(index: usize) -> String {
    format!("field-{index}")
}

/// The ID of the flag of a filter that the command applies itself.
pub fn filter_id(name: &str) -> String {
    format!("filter-{name}")
}

/// The ID of the arguments that stand for the flag of [`Form::listed_argument`].
pub const LISTED: &str = "listed";

pub fn arguments(program: &Program, form: &Form) -> Vec<Arg> {
    let fields = form.fields.iter().enumerate();
    let listed = form.listed_argument().map(|index| {
        let field = &form.fields[index];
        Arg::new(LISTED)
            .value_name(help::value_name(program, field).replace(",...", ""))
            .help(format!("The same as --{}.", field.flag))
            .action(ArgAction::Append)
    });
    let fields = fields.map(|(index, field)| argument(program, field).id(field_id(index)));
    fields.chain(listed).collect()
}

/// The flags of the filters that the server lacks.
pub fn filters(program: &Program, form: &Form) -> Vec<Arg> {
    let flag = |name: &str| {
        Arg::new(filter_id(name))
            .long(text::dashed(name))
            .help_heading("Values")
    };
    let results = form.result_filters().map(|(path, shape)| {
        let help = format!(
            "Only records whose `{path}` is {}. All are read to find them.",
            input::expected(shape)
        );
        flag(path)
            .value_name("VALUE,...")
            .action(ArgAction::Append)
            .help(help)
    });
    let trees = form.tree_filters(program).map(|(index, name)| {
        let help = format!(
            "Also those below the ones in --{}.",
            form.fields[index].flag
        );
        flag(&name).action(ArgAction::SetTrue).help(help)
    });
    results.chain(trees).collect()
}

fn argument(program: &Program, field: &Field) -> Arg {
    let choices = match field.shape.item() {
        Shape::Enum(choices) => choices.iter().map(|it| text::dashed(it.name)).collect(),
        _ => Vec::new(),
    };
    let arg = Arg::new("")
        .help(help::field(program, field))
        .value_parser(Suggesting(choices))
        .hide_possible_values(true)
        .allow_negative_numbers(true);
    if field.role == Role::Argument {
        return arg.value_name(field.placeholder());
    }
    let action = if field.repeats() && field.role != Role::Secret {
        ArgAction::Append
    } else {
        ArgAction::Set
    };
    let dotted = Some(&field.column).filter(|column| {
        column.contains('.')
            && field.role == Role::Flag
            && !column.contains(['=', ' '])
            && !column.starts_with('-')
    });
    let arg = arg
        .long(field.flag.clone())
        .aliases(field.aliases.iter().chain(dotted).cloned())
        .action(action)
        .help_heading("Values");
    let arg = arg.value_name(help::value_name(program, field));
    match (field.role, field.shape) {
        (Role::Secret, _) | (_, Shape::File) => arg.value_hint(ValueHint::FilePath),
        (_, Shape::Bool) => arg.num_args(0..=1).default_missing_value("true"),
        _ => arg,
    }
}

/// Takes any text, and offers these values to completion. They have too many spellings for clap to check.
#[derive(Clone)]
struct Suggesting(Vec<String>);

impl TypedValueParser for Suggesting {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().cloned().map(PossibleValue::new)) as _)
    }
}
