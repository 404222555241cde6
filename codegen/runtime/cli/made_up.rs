//! Results for `--mock` to give where the schema has no example.

use serde_json::{Map, Value as Json, json};

use super::bridge::{Connection, Model};
use super::catalog::{Command, Program};
use super::shape::{Presence, Shape};

/// After this many values, a result gets only its required properties.
const ENOUGH: usize = 100;

/// A result that needs more values than this is not made.
const TOO_MANY: usize = 10_000;

/// How deep optional properties are filled in.
const OPTIONAL_DEPTH: usize = 3;

/// Gives the mock a result for each operation that has no example.
pub fn fill(connection: &Connection, program: &Program) {
    for (_, command) in program.commands() {
        let make_up = || Some((result(command)?, empty_page(command)));
        connection.fill_mock(&command.endpoint, make_up);
    }
}

/// A result, or `None` if none can be made, as for a type that must contain itself.
fn result(command: &Command) -> Option<Model> {
    let make = |budget: usize| {
        let mut maker = Maker { budget, made: 0 };
        let json = match command.items {
            [] => maker.value(command.output, "text", 0)?,
            items => maker.last_page(command.output, items, 1, 0)?,
        };
        command.endpoint.read_result(&json).ok()
    };
    // An optional property may have rules that its shape does not show.
    make(ENOUGH).or_else(|| make(0))
}

/// The page after the last, for an operation that is paged.
fn empty_page(command: &Command) -> Option<Model> {
    let json = match command.items {
        [] => json!([]),
        items => Maker::default().last_page(command.output, items, 0, 0)?,
    };
    command.endpoint.read_result(&json).ok()
}

#[derive(Default)]
struct Maker {
    /// How many values may be made before optional properties are left out.
    budget: usize,
    made: usize,
}

impl Maker {
    /// A page of `count` items at the path `items`, with no token or link to another page.
    fn last_page(
        &mut self,
        page: &Shape,
        items: &[&str],
        count: usize,
        depth: usize,
    ) -> Option<Json> {
        let mut members = Map::new();
        for each in page.properties() {
            let is_object = matches!(each.shape, Shape::Object(_)) && depth < Shape::MAX_DEPTH;
            let value = match each.presence {
                _ if items == [each.key] => {
                    Json::Array(vec![self.value(each.shape.item(), each.key, 0)?; count])
                }
                _ if items.first() == Some(&each.key) => {
                    self.last_page(each.shape, &items[1..], count, depth + 1)?
                }
                Presence::Required if is_object => self.last_page(each.shape, &[], 0, depth + 1)?,
                Presence::Constant(value) => value.into(),
                Presence::Required if matches!(each.shape, Shape::Text) => "".into(),
                Presence::Required => self.value(each.shape, each.key, OPTIONAL_DEPTH)?,
                Presence::Optional | Presence::Extra => continue,
            };
            members.insert(each.key.to_owned(), value);
        }
        Some(members.into())
    }

    /// A value for the property `key`.
    fn value(&mut self, shape: &Shape, key: &str, depth: usize) -> Option<Json> {
        self.made += 1;
        if depth > 2 * Shape::MAX_DEPTH || self.made > TOO_MANY {
            return None;
        }
        let has_room = self.made < self.budget && depth < OPTIONAL_DEPTH;
        Some(match shape {
            Shape::Nothing => return None,
            Shape::Text | Shape::Secret | Shape::Any => format!("example {key}").into(),
            Shape::Exact(example) => (*example).into(),
            Shape::Bool => false.into(),
            Shape::Integer(..) => 1.into(),
            Shape::Number => 1.5.into(),
            Shape::Uuid => "3f2b8c1e-5a47-4d09-9c6e-7b1d0a4e8f52".into(),
            Shape::Date => "2026-03-31".into(),
            Shape::Timestamp => "2026-03-31T14:30:00Z".into(),
            Shape::LocalTime => "2026-03-31T14:30:00".into(),
            // `example` in base64.
            Shape::Bytes | Shape::File => "ZXhhbXBsZQ==".into(),
            Shape::Id(_, scalar) => self.value(scalar, key, depth)?,
            Shape::Enum(choices) => choices.first()?.value.into(),
            Shape::List(item) if has_room || depth == 0 => {
                Vec::from_iter(self.value(item, key, depth + 1)).into()
            }
            Shape::List(_) | Shape::Pairs(_) => json!([]),
            Shape::Map(_) => json!({}),
            Shape::Union(branches) => self.value(branches.first()?, key, depth + 1)?,
            Shape::Object(_) => {
                let mut members = Map::new();
                for each in shape.properties() {
                    let value = match each.presence {
                        Presence::Constant(value) => Some(value.into()),
                        Presence::Required => Some(self.value(each.shape, each.key, depth + 1)?),
                        _ if has_room => self.value(each.shape, each.key, depth + 1),
                        _ => None,
                    };
                    members.extend(value.map(|value| (each.key.to_owned(), value)));
                }
                members.into()
            }
        })
    }
}
