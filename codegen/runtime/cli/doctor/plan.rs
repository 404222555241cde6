//! Makes a small request for each operation, from the IDs in earlier responses.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Value as Json};

use super::super::bridge::Prepared;
use super::super::catalog::{Command, Program};
use super::super::datum::Datum;
use super::super::shape::{Presence, Property, Shape};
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

/// The order of the calls. Pages come first, since they are small and give the IDs that narrow the
/// other lists.
pub fn rank(command: &Command) -> (bool, bool) {
    (!command.endpoint.is_paged(), command.is_deprecated)
}

/// `userIds[]` and `user_id` share their key.
fn singular(name: &str) -> String {
    text::key(name).trim_end_matches('s').to_owned()
}

impl Pool {
    pub fn give(&mut self, name: &str, value: &str) {
        self.keep(Slot::Given(singular(name)), value.trim());
    }

    pub fn learn(&mut self, program: &Program, command: &Command, result: Datum<'_>) {
        self.collect(&result, command.output, "");
        let records = result.into_records(command.records_key());
        // One login narrows a list of people more than one department does.
        let namings = program.namings.iter();
        for naming in namings.filter(|naming| naming.command == command.name) {
            for (path, parameter) in naming.filters.iter().filter(|(path, _)| *path != naming.id) {
                let first = records.first();
                if let Some(value) = first.and_then(|it| it.text_at(command.record(), path)) {
                    self.keep(Slot::Key(None, singular(parameter)), &value);
                }
            }
        }
    }

    fn collect(&mut self, datum: &Datum<'_>, shape: &'static Shape, key: &str) {
        match datum {
            Datum::List(items) => {
                for item in items.iter().take(KEPT) {
                    self.collect(item, shape.item(), key);
                }
            }
            Datum::Object(members) => {
                for (key, value) in members {
                    self.collect(value, shape.child(key), key);
                }
            }
            Datum::Text(_) | Datum::Number(_) => {
                let text = datum.text().unwrap_or_default();
                self.keep(Slot::Key(shape.id_kind(), singular(key)), &text);
                if let Some(kind) = shape.id_kind() {
                    self.keep(Slot::Kind(kind), &text);
                }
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
        let (kind, key) = (shape.id_kind(), singular(name));
        let mut slots = vec![Slot::Given(key.clone()), Slot::Key(kind, key)];
        slots.extend(match kind {
            Some(kind) => Some(Slot::Kind(kind)),
            // Where IDs have no types of their own, the `petId` of a path is often a pet's `id`.
            None => text::without_id(name).map(|_| Slot::Key(None, "id".to_owned())),
        });
        let all = slots.iter().filter_map(|slot| self.values.get(slot));
        let (all, mut seen) = (all.flatten().map(String::as_str), HashSet::new());
        all.filter(|value| seen.insert(*value)).collect()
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
            let name = input.name;
            if let Some(json) = planner.value(input.shape, name, input.is_required, 0)? {
                let unfit = |_| format!("no earlier response has a value that suits `{name}`");
                request.set(input.param, input.reader.json(&json).map_err(unfit)?);
            }
        }
        let is_guess = planner.is_guess;
        // The second attempt at a filtered list leaves the filter out.
        match planner.is_new || (attempt == 1 && !is_guess) {
            true => Ok(Probe { request, is_guess }),
            false => Err("there is nothing more to try".to_owned()),
        }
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
        if matches!(shape, Shape::Integer(..)) && PAGE_SIZES.contains(&&*text::key(name)) {
            return Ok(Some(PAGE_SIZE.into()));
        }
        if !is_required {
            return Ok(self.filter(shape, name));
        }
        let is_needed_secret =
            |it: &Property| it.presence == Presence::Required && matches!(it.shape, Shape::Secret);
        if matches!(shape, Shape::Secret) || shape.properties().any(is_needed_secret) {
            return Err("it needs a secret".to_owned());
        }
        let lacking = || match name.trim_end_matches("[]") {
            "" => "it needs a body".to_owned(),
            name => format!("no response gave `{name}`; to try it, add --with {name}=VALUE"),
        };
        let value = match shape {
            _ if depth > Shape::MAX_DEPTH => return Err(lacking()),
            Shape::Object(_) => {
                let mut members = Map::new();
                for each in shape.properties() {
                    let is_required = each.presence == Presence::Required;
                    let value = match each.presence {
                        Presence::Constant(value) => Some(value.into()),
                        _ => self.value(each.shape, each.key, is_required, depth + 1)?,
                    };
                    members.extend(value.map(|value| (each.key.to_owned(), value)));
                }
                return Ok(Some(members.into()));
            }
            Shape::List(item) => {
                let item = self.value(item, name, true, depth + 1)?;
                return Ok(item.map(|item| vec![item].into()));
            }
            Shape::Enum([first, ..]) => first.value.into(),
            Shape::Bool => false.into(),
            Shape::Date | Shape::LocalTime => today("%Y-%m-%d"),
            Shape::Timestamp => today("%Y-%m-%dT00:00:00Z"),
            _ => {
                let candidates = self.pool.candidates(shape, name);
                self.is_new |= self.attempt < candidates.len();
                let candidate = candidates.get(self.attempt).or(candidates.first());
                Json::from(*candidate.ok_or_else(lacking)?)
            }
        };
        (self.is_guess, self.wants_filter) = (true, false);
        Ok(Some(value))
    }

    /// The value of an optional input, if it can serve as the filter that is wanted.
    fn filter(&mut self, shape: &'static Shape, name: &str) -> Option<Json> {
        match shape {
            Shape::List(item @ (Shape::Id(..) | Shape::Text)) if self.wants_filter => {
                let value = *self.pool.candidates(item, name).first()?;
                (self.is_guess, self.wants_filter) = (true, false);
                Some(vec![value].into())
            }
            _ => None,
        }
    }
}

fn today(pattern: &str) -> Json {
    jiff::Timestamp::now().strftime(pattern).to_string().into()
}
