//! Finds what tells a failure from a success, by comparing their samples.

use std::cmp::Reverse;
use std::collections::{BTreeSet, VecDeque};

use crate::draft::sample::Name;
use crate::draft::scalar::Scalar;
use crate::draft::shape::{Form, Shape, ShapeId, Shapes};
use crate::draft::survey::{Body, Survey};
use crate::draft::words;

/// Values that mean success whatever holds them.
const SUCCESS_WORDS: [&str; 5] = ["ok", "okay", "succeeded", "success", "successful"];

/// Last words of the names that say how a call went.
pub(super) const OUTCOME_WORDS: [&str; 16] = [
    "ack",
    "code",
    "errcode",
    "errno",
    "error",
    "failed",
    "ok",
    "outcome",
    "rc",
    "result",
    "resultcode",
    "returncode",
    "stat",
    "state",
    "status",
    "success",
];

/// Values that are the state of a record, whose other states are no failures.
const RECORD_STATES: [&str; 14] = [
    "active",
    "closed",
    "delivered",
    "disabled",
    "draft",
    "enabled",
    "inactive",
    "new",
    "open",
    "paid",
    "pending",
    "published",
    "running",
    "shipped",
];

const FAILURE_WORDS: [&str; 6] = ["err", "error", "errors", "exception", "failure", "fault"];

/// Last words of the names that hold a message, best first.
const MESSAGE_WORDS: [&str; 11] = [
    "message",
    "msg",
    "errmsg",
    "faultstring",
    "description",
    "detail",
    "text",
    "reason",
    "error",
    "errors",
    "title",
];

const CODE_WORDS: [&str; 7] = [
    "code",
    "faultcode",
    "errcode",
    "errno",
    "number",
    "key",
    "type",
];

/// The names from a body's root down to a value.
type Path = Vec<Name>;

/// The `x-outcome` of the operations that have one kind of failure.
pub(in crate::draft) struct Outcome {
    /// A body that has each of the paths. It is a failure, if one showed the outcome.
    pub model: ShapeId,
    pub path: Path,
    pub success: Success,
    pub message: Option<Path>,
    pub code: Option<Path>,
    /// The indexes of the operations that it holds for.
    pub operations: Vec<usize>,
}

pub(in crate::draft) enum Success {
    /// One of these values, of this type, is at the path.
    Values(Vec<String>, Scalar),
    /// Nothing is at the path.
    Nothing,
}

/// A value within a failure, which may be its status, its message or its code.
struct Candidate<'s> {
    path: Path,
    shape: &'s Shape,
    /// Whether every sample has it exactly once.
    is_single: bool,
    /// Whether every sample has it.
    is_always_there: bool,
}

impl Candidate<'_> {
    fn name(&self) -> &str {
        self.path.last().map_or("", |name| &name.local)
    }
}

/// The shapes must not be shared yet, since that mixes the values of different places.
pub(in crate::draft) fn outcomes(survey: &Survey) -> Vec<Outcome> {
    let outcome = |(at, failure): (usize, &Body)| {
        let operations = survey.operations.iter().enumerate();
        let own = operations.filter(|(_, operation)| operation.failure == Some(at));
        let responses = own.filter_map(|(at, it)| Some((at, it.response.as_ref()?.shape)));
        outcome(&survey.shapes, failure.shape, &Vec::from_iter(responses))
    };
    let failures = survey.failures.iter().enumerate();
    let found: Vec<_> = failures.filter_map(outcome).collect();
    match found.is_empty() {
        true => Vec::from_iter(by_word_of_success(survey)),
        false => found,
    }
}

/// The outcome that successes alone show. An envelope that says `OK` may also say something else,
/// and a client must not take that for a result.
fn by_word_of_success(survey: &Survey) -> Option<Outcome> {
    let shapes = &survey.shapes;
    let responses = survey.operations.iter().enumerate();
    let envelopes = responses.filter_map(|(at, operation)| {
        let root = operation.response.as_ref()?.shape;
        shapes[root]
            .title
            .ends_with("Response")
            .then_some((at, root))
    });
    let words_at = |root, name: &Name| {
        let values = constants(shapes, root, std::slice::from_ref(name))?
            .scalars
            .constants()?;
        let says_success = |value: &String| words::is_any(value, &SUCCESS_WORDS);
        values.iter().all(says_success).then_some(values)
    };
    let (model, name) = envelopes.clone().find_map(|(_, root)| {
        let mut names = shapes[root].members.keys();
        let is_named = |name: &Name| words::is_any(&name.local, &OUTCOME_WORDS);
        Some((
            root,
            names.find(|name| is_named(name) && words_at(root, name).is_some())?,
        ))
    })?;
    let (mut values, mut operations) = (BTreeSet::new(), Vec::new());
    for (at, own) in envelopes.filter_map(|(at, root)| Some((at, words_at(root, name)?))) {
        values.extend(own.iter().cloned());
        operations.push(at);
    }
    Some(Outcome {
        model,
        path: vec![name.clone()],
        success: Success::Values(Vec::from_iter(values), Scalar::Text),
        message: None,
        code: None,
        operations,
    })
}

fn outcome(shapes: &Shapes, failure: ShapeId, responses: &[(usize, ShapeId)]) -> Option<Outcome> {
    let values = values_within(shapes, failure);
    let constants = values.iter().filter_map(|found| {
        let (score, success, operations) = by_constant(shapes, found, responses)?;
        Some(((operations.len(), score), (found, success, operations)))
    });
    // Of equal ranks the first wins, which is the nearest to the root.
    let best = constants.min_by_key(|(rank, _)| Reverse(*rank));
    let (found, success, operations) = best.map(|(_, best)| best).or_else(|| {
        signs_of_failure(&values)
            .find_map(|found| Some((found, Success::Nothing, lacking(shapes, found, responses)?)))
    })?;
    let is_constant =
        |other: &&Candidate<'_>| matches!(success, Success::Values(..)) && other.path == found.path;
    let others = values
        .iter()
        .filter(|it| it.shape.scalars.count > 0 && !is_constant(it));
    let message = message(others.clone());
    let code = named(
        others.filter(|it| Some(&it.path) != message.as_ref()),
        &CODE_WORDS,
    );
    Some(Outcome {
        model: failure,
        path: found.path.clone(),
        success,
        message,
        code,
        operations,
    })
}

/// Everything within a failure, the nearest to its root first.
fn values_within(shapes: &Shapes, root: ShapeId) -> Vec<Candidate<'_>> {
    let mut queue = VecDeque::from([Candidate {
        path: Path::new(),
        shape: &shapes[root],
        is_single: true,
        is_always_there: true,
    }]);
    let mut all = Vec::new();
    while let Some(outer) = queue.pop_front() {
        let holder = outer
            .shape
            .items
            .map_or(outer.shape, |items| &shapes[items]);
        let members = holder
            .members
            .iter()
            .filter(|_| holder.form() == Form::Record);
        for (name, member) in members {
            let is_always_there = outer.is_always_there && member.present == holder.counts.all;
            let is_single = outer.is_single && outer.shape.items.is_none() && !member.is_list();
            queue.push_back(Candidate {
                path: [&outer.path[..], std::slice::from_ref(name)].concat(),
                shape: &shapes[member.shape],
                is_single: is_single && is_always_there,
                is_always_there,
            });
        }
        all.push(outer);
    }
    all.split_off(1)
}

/// The values at `path`, if every sample has exactly one and they are few.
fn constants<'s>(shapes: &'s Shapes, root: ShapeId, path: &[Name]) -> Option<&'s Shape> {
    let shape = path.iter().try_fold(&shapes[root], |shape, name| {
        let member = shape.members.get(name)?;
        (member.present == shape.counts.all && !member.is_list()).then(|| &shapes[member.shape])
    })?;
    (shape.scalars.count == shape.counts.all && shape.scalars.constants().is_some())
        .then_some(shape)
}

/// How surely the value at one place tells the outcome, with the values of success there and the
/// operations that have them.
fn by_constant(
    shapes: &Shapes,
    found: &Candidate<'_>,
    responses: &[(usize, ShapeId)],
) -> Option<(u8, Success, Vec<usize>)> {
    let failed = found.shape.scalars.constants().unwrap_or_default();
    if !found.is_single || found.shape.scalars.count < found.shape.counts.all {
        return None;
    }
    let (mut values, mut operations, mut ty) = (Vec::new(), Vec::new(), Scalar::Text);
    for &(at, root) in responses {
        let Some(shape) = constants(shapes, root, &found.path) else {
            continue;
        };
        for value in shape.scalars.constants()? {
            if failed.contains(value) {
                return None;
            }
            if !values.contains(value) {
                values.push(value.clone());
            }
        }
        ty = shape.scalars.ty?;
        operations.push(at);
    }
    let score = score(found, &values)?;
    Some((score, Success::Values(values, ty), operations))
}

/// How likely the values are to mean success. They go into the draft, so it is `None` for any that
/// could be someone's data.
fn score(found: &Candidate<'_>, values: &[String]) -> Option<u8> {
    let is_named = words::ends_with_any(found.name(), &OUTCOME_WORDS);
    let says_success = values.iter().any(|it| words::is_any(it, &SUCCESS_WORDS));
    let is_usual = |value: &String| match value.parse::<u16>() {
        Ok(number) => matches!(number, 0 | 1 | 200..=299 | 1000),
        Err(_) => words::is_any(value, &["true", "false", "yes", "done"]),
    };
    let is_word = |value: &str| {
        value
            .chars()
            .all(|c| c.is_alphanumeric() || c == '_' || c == '-')
            && !words::is_any(value, &RECORD_STATES)
    };
    let is_in_capitals = |value: &str| value.len() > 1 && value.chars().all(char::is_uppercase);
    let failure_is_a_sentence = found.shape.scalars.has_sentence;
    match values {
        [] => None,
        _ if !values.iter().all(|value| is_word(value)) => None,
        _ if says_success => Some(if is_named { 5 } else { 3 } - u8::from(failure_is_a_sentence)),
        _ if is_named && values.iter().all(is_usual) => Some(4),
        [_] if is_named => Some(2),
        [only] if is_in_capitals(only) && found.path.len() == 1 && !failure_is_a_sentence => {
            Some(1)
        }
        _ => None,
    }
}

/// What would show a failure by being there: something such as `error`, or else a message under a
/// name where a client would not look for one.
fn signs_of_failure<'a, 's>(
    values: &'a [Candidate<'s>],
) -> impl Iterator<Item = &'a Candidate<'s>> {
    let named = values
        .iter()
        .filter(|it| words::has_any(it.name(), &FAILURE_WORDS));
    let message = message(values.iter());
    let unusual = values.iter().filter(move |it| {
        Some(&it.path) == message.as_ref() && !words::is_any(it.name(), &MESSAGE_WORDS)
    });
    named.chain(unusual)
}

/// The operations whose successes never have `found`, if every failure has it.
fn lacking(
    shapes: &Shapes,
    found: &Candidate<'_>,
    responses: &[(usize, ShapeId)],
) -> Option<Vec<usize>> {
    let is_empty = |shape: &Shape| {
        shape.form() == Form::Unknown || (shape.form() == Form::List && shape.items.is_none())
    };
    let is_sign = found.is_always_there
        && !is_empty(found.shape)
        && found.shape.counts.blanks + found.shape.counts.nulls == 0;
    let lacks = |root| (shapes.at(root, &found.path)).is_none_or(|shape| is_empty(&shapes[shape]));
    let all_lack = !responses.is_empty() && responses.iter().all(|(_, root)| lacks(*root));
    (is_sign && all_lack).then(|| responses.iter().map(|(at, _)| *at).collect())
}

fn message<'a, 's: 'a>(values: impl Iterator<Item = &'a Candidate<'s>> + Clone) -> Option<Path> {
    let texts = values.filter(|it| it.shape.scalars.ty == Some(Scalar::Text));
    let mut sentences = texts.clone().filter(|it| it.shape.scalars.has_sentence);
    named(sentences.clone(), &MESSAGE_WORDS)
        .or_else(|| named(texts, &MESSAGE_WORDS))
        .or_else(|| Some(sentences.next()?.path.clone()))
}

/// The path of the value whose name ends in the earliest of `last_words`.
fn named<'a, 's: 'a>(
    values: impl Iterator<Item = &'a Candidate<'s>> + Clone,
    last_words: &[&str],
) -> Option<Path> {
    last_words.iter().find_map(|word| {
        let found = (values.clone()).find(|it| words::ends_with_any(it.name(), &[word]));
        Some(found?.path.clone())
    })
}
