//! Makes a small request for each operation, from the IDs in earlier responses.

use std::collections::HashMap;

use serde_json::{Map, Value as Json};

use super::super::bridge::Prepared;
use super::super::catalog::{Command, Program};
use super::super::datum::Datum;
use super::super::shape::{Presence, Shape};
use super::super::text;

/// The names under which APIs take the size of a page.
const PAGE_SIZES: [&str; 9] = [
    "pagesize",
    "perpage",
    "limit",
    "maxresults",
    "maxitems",
    "maxkeys",
    "maxrecords",
    "size",
    "top",
];
const PAGE_SIZE: u8 = 5;

/// How many values are kept for each kind or name.
const KEPT: usize = 8;

/// What earlier responses have shown.
#[derive(Default)]
pub struct Pool {
    values: HashMap<Slot, Vec<String>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Slot {
    /// What the user has given for a parameter of this name.
    Given(String),
    /// IDs of a kind.
    Kind(&'static str),
    /// Values under a key, with their kind if they are IDs. A `courseId` suits a parameter of that
    /// name better than just any item of content does.
    Key(Option<&'static str>, String),
}

pub struct Probe {
    pub request: Prepared,
    /// Whether it holds a value that the server may rightly refuse.
    pub is_guess: bool,
}

/// Builds one request.
struct Planner<'p> {
    pool: &'p Pool,
    attempt: usize,
    is_guess: bool,
    /// Whether the request differs from that of the attempt before.
    is_new: bool,
    /// Whether it is still to get a filter, because it would otherwise read a whole account at once.
    wants_filter: bool,
}

/// `userIds[]` and `user_id` share their key.
fn singular(name: &str) -> String {
    text::key(name).trim_end_matches('s').to_owned()
}

impl Pool {
    pub fn give(&mut self, name: &str, value: &str) {
        self.keep(Slot::Given(singular(name)), value.trim());
    }

    pub fn learn(&mut self, program: &Program, command: &Command, result: &Datum<'_>) {
        self.collect(result, command.output, "");
        // One login narrows a list of people more than one department does.
        for naming in program
            .namings
            .iter()
            .filter(|naming| naming.command == command.name)
        {
            let records = command
                .records_key()
                .iter()
                .try_fold(result, |object, key| object.member(key))
                .unwrap_or(result)
                .items();
            for (path, parameter) in naming.filters.iter().filter(|(path, _)| *path != naming.id) {
                let value = records
                    .first()
                    .and_then(|record| record.text_at(command.record(), path));
                value.inspect(|value| self.keep(Slot::Key(None, singular(parameter)), value));
            }
        }
    }

    fn collect(&mut self, datum: &Datum<'_>, shape: &'static Shape, key: &str) {
        match (datum, shape) {
            (Datum::List(items), _) => items
                .iter()
                .take(KEPT)
                .for_each(|item| self.collect(item, shape.item(), key)),
            (Datum::Object(members), _) => members
                .iter()
                .for_each(|(key, value)| self.collect(value, shape.child(key), key)),
            (Datum::Text(_) | Datum::Number(_), _) => {
                let text = datum.text().unwrap_or_default();
                self.keep(Slot::Key(shape.id_kind(), singular(key)), &text);
                shape
                    .id_kind()
                    .inspect(|kind| self.keep(Slot::Kind(kind), &text));
            }
            _ => {}
        }
    }

    fn keep(&mut self, slot: Slot, value: &str) {
        let kept = self.values.entry(slot).or_default();
        if kept.len() < KEPT && !value.trim().is_empty() && kept.iter().all(|other| other != value)
        {
            kept.push(value.to_owned());
        }
    }

    /// The values that may suit an input, the likeliest first.
    fn candidates(&self, shape: &'static Shape, name: &str) -> Vec<&str> {
        let by_key = Slot::Key(shape.id_kind(), singular(name));
        // Where IDs have no types of their own, the `petId` of a path is often the `id` of a pet.
        let fallback = shape
            .id_kind()
            .map(Slot::Kind)
            .or_else(|| text::without_id(name).map(|_| Slot::Key(None, "id".to_owned())));
        let mut values = Vec::new();
        for value in [Slot::Given(singular(name)), by_key]
            .iter()
            .chain(&fallback)
            .filter_map(|slot| self.values.get(slot))
            .flatten()
        {
            values.extend((!values.contains(&value.as_str())).then_some(value.as_str()));
        }
        values
    }

    /// The request for an operation, or why there is none. Later attempts take other IDs.
    pub fn probe(&self, command: &'static Command, attempt: usize) -> Result<Probe, String> {
        let wants_filter = !command.endpoint.is_paged() && command.returns_list() && attempt == 0;
        let mut planner = Planner {
            pool: self,
            attempt,
            is_guess: false,
            is_new: attempt == 0,
            wants_filter,
        };
        let mut request = Prepared::new(&command.endpoint);
        let mut inputs: Vec<_> = command.inputs.iter().collect();
        inputs.sort_by_key(|input| (!input.is_required, input.shape.id_kind().is_some()));
        for input in inputs {
            if let Some(json) = planner.value(input.shape, input.name, input.is_required, 0)? {
                let unfit = |_| {
                    format!(
                        "no earlier response has a value that suits `{}`",
                        input.name
                    )
                };
                request.set(input.param, input.reader.json(&json).map_err(unfit)?);
            }
        }
        // The second attempt at a filtered list leaves the filter out.
        let is_new = planner.is_new || (attempt == 1 && !planner.is_guess);
        is_new
            .then_some(Probe {
                request,
                is_guess: planner.is_guess,
            })
            .ok_or_else(String::new)
    }
}

impl Planner<'_> {
    fn value(
        &mut self,
        shape: &'static Shape,
        name: &str,
        is_required: bool,
        depth: usize,
    ) -> Result<Option<Json>, String> {
        if !is_required {
            return Ok(self.optional(shape, name));
        }
        let lacking = || match name.trim_end_matches("[]") {
            "" => "it needs a body".to_owned(),
            name => format!("no response gave `{name}`; to try it, add --with {name}=VALUE"),
        };
        let value = match shape {
            _ if depth > Shape::MAX_DEPTH => return Err(lacking()),
            Shape::Secret => return Err("it needs a secret".to_owned()),
            Shape::Object(_)
                if shape.properties().any(|each| {
                    each.presence == Presence::Required && matches!(each.shape, Shape::Secret)
                }) =>
            {
                return self.value(&Shape::Secret, name, true, depth);
            }
            Shape::Object(_) => {
                let mut members = Map::new();
                for property in shape.properties() {
                    let value = match property.presence {
                        Presence::Constant(value) => Some(value.into()),
                        presence => self.value(
                            property.shape,
                            property.key,
                            presence == Presence::Required,
                            depth + 1,
                        )?,
                    };
                    members.extend(value.map(|value| (property.key.to_owned(), value)));
                }
                return Ok(Some(members.into()));
            }
            Shape::List(item) => {
                return Ok(self
                    .value(item, name, true, depth + 1)?
                    .map(|item| vec![item].into()));
            }
            Shape::Enum([first, ..]) => first.value.into(),
            Shape::Bool => false.into(),
            Shape::Date | Shape::Timestamp | Shape::LocalTime => {
                let today = jiff::Timestamp::now().strftime("%Y-%m-%d").to_string();
                today
                    + if matches!(shape, Shape::Timestamp) {
                        "T00:00:00Z"
                    } else {
                        ""
                    }
            }
            .into(),
            Shape::Integer(..) if PAGE_SIZES.contains(&&*text::key(name)) => {
                return Ok(Some(PAGE_SIZE.into()));
            }
            _ => {
                let candidates = self.pool.candidates(shape, name);
                self.is_new |= self.attempt < candidates.len();
                (*candidates
                    .get(self.attempt)
                    .or(candidates.first())
                    .ok_or_else(lacking)?)
                .into()
            }
        };
        (self.is_guess, self.wants_filter) = (true, false);
        Ok(Some(value))
    }

    fn optional(&mut self, shape: &'static Shape, name: &str) -> Option<Json> {
        match shape {
            Shape::Integer(..) if PAGE_SIZES.contains(&&*text::key(name)) => Some(PAGE_SIZE.into()),
            Shape::List(item @ (Shape::Id(..) | Shape::Text)) if self.wants_filter => {
                let value = *self.pool.candidates(item, name).first()?;
                (self.is_guess, self.wants_filter) = (true, false);
                Some(vec![value].into())
            }
            _ => None,
        }
    }
}
