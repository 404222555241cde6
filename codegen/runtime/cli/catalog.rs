//! The tables in which generated code describes its operations to the command.

use super::bridge::{Endpoint, Param, Reader, Service};
use super::rules::Rules;
use super::shape::Shape;
use super::text;

/// The engine's commands that keep their names at the top, even beside an operation of that name.
const RESERVED: [&str; 4] = ["completions", "decode", "doctor", "help"];

/// A whole command-line client.
pub struct Program {
    pub name: &'static str,
    pub version: &'static str,
    pub about: &'static str,
    pub service: Service,
    pub areas: &'static [Area],
    pub namings: &'static [Naming],
}

/// A group of commands.
pub struct Area {
    pub name: &'static str,
    pub about: &'static str,
    pub commands: &'static [Command],
}

/// One operation.
pub struct Command {
    /// The name of the client's method, with dashes.
    pub name: &'static str,
    pub short_name: Option<&'static str>,
    pub summary: &'static str,
    pub description: &'static str,
    pub evidence: &'static str,
    pub is_deprecated: bool,
    /// Whether the user is asked before it is sent.
    pub is_destructive: bool,
    pub inputs: &'static [Input],
    pub output: &'static Shape,
    /// The properties that lead to a page's items, if it is paged and the page is no list itself.
    pub items: &'static [&'static str],
    /// The columns that a table on a terminal shows, the most important first.
    pub columns: &'static [&'static str],
    /// The schema's example of the request's body.
    pub example: &'static str,
    pub rules: &'static Rules,
    pub endpoint: Endpoint,
}

/// A parameter, or the body.
pub struct Input {
    /// The name on the wire. It is empty for the body.
    pub name: &'static str,
    pub place: RequestPart,
    pub shape: &'static Shape,
    pub is_required: bool,
    pub docs: &'static str,
    /// `None` for the body.
    pub param: Option<Param>,
    pub reader: Reader,
}

/// The part of a request that holds an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RequestPart {
    Path,
    Query,
    Header,
    Cookie,
    Body,
}

/// How the records of one kind of ID are listed and named. Paths are those of columns.
pub struct Naming {
    /// The name of the ID's type.
    pub kind: &'static str,
    /// What one record is called in a message.
    pub noun: &'static str,
    /// The command that lists the records.
    pub command: &'static str,
    pub id: &'static str,
    /// The paths of the values that can be typed in place of the ID.
    pub names: &'static [&'static str],
    /// The paths of the values that are shown before the first name, such as a person's full name.
    pub label: &'static [&'static str],
    /// The path of the ID of the record above, if the records form a tree.
    pub parent: Option<&'static str>,
    /// The paths by which the list can be filtered, each with its parameter.
    pub filters: &'static [(&'static str, &'static str)],
}

/// A kind of ID whose records have names.
pub trait Named {
    const SHAPE: &'static Shape;
}

impl Program {
    /// The only area of an API that has no tags. Its commands also stand at the top.
    pub fn untagged(&self) -> Option<&'static Area> {
        match self.areas {
            [only] if only.name == "api" => Some(only),
            _ => None,
        }
    }

    /// Whether an operation needs no area before it.
    pub fn stands_at_top(&self, command: &Command) -> bool {
        let is_free = |name| !RESERVED.contains(&name) && name != "api";
        self.untagged().is_some() && is_free(command.name) && is_free(command.title())
    }

    /// What is typed for a job. It has the program's name in front if the API has taken its own.
    pub fn job_name(&self, name: &str) -> String {
        let is_taken = self.commands().any(|(area, command)| {
            area.name == name
                || (self.stands_at_top(command) && [command.name, command.title()].contains(&name))
        });
        match is_taken {
            true => format!("{}-{name}", self.name),
            false => name.to_owned(),
        }
    }

    pub fn commands(&self) -> impl Iterator<Item = (&'static Area, &'static Command)> + use<> {
        let areas = self.areas.iter();
        areas.flat_map(|area| area.commands.iter().map(move |command| (area, command)))
    }

    /// The words that name a command, such as `users add`.
    pub fn words_of(&self, command: &Command) -> String {
        let area = self.commands().find(|(_, each)| each.name == command.name);
        let area = area.map_or("", |(area, _)| area.name);
        format!("{area} {}", command.title())
    }

    /// The command that lists the records of a kind.
    pub fn lister(&self, naming: &Naming) -> Option<&'static Command> {
        let mut commands = self.commands().map(|(_, command)| command);
        commands.find(|command| command.name == naming.command)
    }

    /// How the IDs in a value of this shape are named, if they are.
    pub fn naming(&self, shape: &'static Shape) -> Option<&'static Naming> {
        let kind = shape.id_kind()?;
        self.namings.iter().find(|naming| naming.kind == kind)
    }
}

impl Naming {
    /// The parameter of the list that filters by the value at this path.
    pub fn filter_on(&self, path: &str) -> Option<&'static str> {
        let found = self.filters.iter().find(|(filtered, _)| *filtered == path);
        found.map(|(_, parameter)| *parameter)
    }

    /// The switch that adds the records below to a filter, such as `subdepartments`.
    pub fn descendants_flag(&self) -> Option<String> {
        self.parent
            .map(|_| format!("sub{}", text::plural(&text::dashed(self.noun))))
    }
}

impl Command {
    /// The name that help and messages use.
    pub fn title(&self) -> &'static str {
        self.short_name.unwrap_or(self.name)
    }

    /// Whether anything says that it changes data, so that a read-only run must refuse it.
    pub fn may_change(&self) -> bool {
        self.is_destructive || self.endpoint.may_change()
    }

    /// The body, and its index among the inputs.
    pub fn body(&self) -> Option<(usize, &'static Input)> {
        self.inputs
            .iter()
            .enumerate()
            .find(|(_, input)| input.place == RequestPart::Body)
    }

    /// The properties of the result that lead to its records: a page's items, or a lone list.
    pub fn records_key(&self) -> &'static [&'static str] {
        match (self.items, self.output) {
            ([], Shape::Object([only])) if matches!(only.shape, Shape::List(_)) => {
                std::slice::from_ref(&only.key)
            }
            (items, _) => items,
        }
    }

    /// The shape of one row of the result.
    pub fn record(&self) -> &'static Shape {
        let keys = self.records_key().iter();
        keys.fold(self.output, |shape, key| shape.child(key)).item()
    }

    pub fn returns_list(&self) -> bool {
        !self.records_key().is_empty() || self.output.is_list()
    }
}

impl RequestPart {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Path => "path",
            Self::Query => "query",
            Self::Header => "header",
            Self::Cookie => "cookie",
            Self::Body => "body",
        }
    }
}
