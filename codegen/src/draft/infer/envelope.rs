//! Tells the envelope of a response from its payload.

use indexmap::IndexMap;

use super::outcome::{OUTCOME_WORDS, Outcome};
use super::sharing::are_compatible;
use crate::draft::sample::{Format, Name, Role};
use crate::draft::shape::{Form, Member, Shape, ShapeId, Shapes};
use crate::draft::survey::{Body, Survey};
use crate::draft::words;

/// Words in the names of values that describe a call, and not what it asked for.
const BOOKKEEPING_WORDS: [&str; 15] = [
    "build",
    "error",
    "errors",
    "execution",
    "gmt",
    "message",
    "meta",
    "request",
    "requested",
    "server",
    "timestamp",
    "trace",
    "version",
    "warning",
    "warnings",
];

/// No envelope has more layers, though a recursive record would seem to.
const MOST_LAYERS: usize = 6;

/// The names from the root of a response down to its payload. With none it stays as it is.
pub(in crate::draft) fn payload(
    shapes: &Shapes,
    body: &Body,
    outcome: Option<&Outcome>,
) -> Vec<Name> {
    // Only a failure shows which values are the envelope's own.
    let outcome = outcome.filter(|it| shapes[it.model].role == Role::Failure);
    let (mut path, mut shape) = (Vec::<Name>::new(), &shapes[body.shape]);
    while path.len() < MOST_LAYERS && is_plain_record(shape) {
        let (own, rest): (Vec<_>, Vec<_>) = shape.members.iter().partition(|member| {
            outcome.is_some_and(|outcome| belongs_to_envelope(shapes, outcome, &path, *member))
        });
        let [(name, member)] = rest[..] else {
            break;
        };
        let holder = &path.last().unwrap_or(&body.root).local;
        let is_envelope = !own.is_empty() || words::is_envelope(holder);
        let inner = &shapes[member.shape];
        let is_list =
            member.is_list() || inner.wrapped_list().is_some() || inner.form() == Form::List;
        let is_payload = match inner.form() {
            // A path in `x-unwrap` is joined by dots.
            _ if name.is_attribute || name.local.is_empty() || name.local.contains('.') => false,
            _ if member.is_list() => is_envelope || path.is_empty(),
            _ if is_list => member.present == shape.counts.all && (is_envelope || path.is_empty()),
            _ if !is_envelope || !is_always_filled(shape, member, inner) => false,
            Form::Record | Form::Map => true,
            // Beside a lone value, a message may well be part of the result.
            Form::Scalar(_) => own.len() == 1 || (own.is_empty() && body.format == Format::Xml),
            _ => false,
        };
        if !is_payload {
            break;
        }
        path.push(name.clone());
        if is_list {
            break;
        }
        shape = inner;
    }
    path
}

/// Gives the responses that have one root a base, with the members that are about the call.
pub(super) fn share(survey: &mut Survey) {
    let mut groups = IndexMap::<_, Vec<_>>::new();
    for body in survey.operations.iter().flat_map(|it| &it.response) {
        let shape = &survey.shapes[body.shape];
        if is_plain_record(shape) && shape.title.ends_with("Response") {
            let roots = groups.entry((body.format, &body.root)).or_default();
            roots.push(survey.shapes.resolve(body.shape));
        }
    }
    let shapes = &mut survey.shapes;
    for ((format, root), roots) in groups {
        let mut base = Shape::new(format, Role::Response);
        (base.title, base.namespace) = ("Envelope".to_owned(), root.namespace.clone());
        let common = common_members(shapes, &roots);
        if common.len() < 2 {
            continue;
        }
        for (name, members) in common {
            members
                .iter()
                .for_each(|it| shapes.merge(members[0].shape, it.shape));
            base.members.insert(name, members[0].clone());
        }
        let base = shapes.add(base);
        roots
            .into_iter()
            .for_each(|root| shapes[root].base = Some(base));
    }
}

/// The members that several of the `roots` have, as single values that are about the call.
fn common_members(shapes: &Shapes, roots: &[ShapeId]) -> IndexMap<Name, Vec<Member>> {
    let mut by_name = IndexMap::<_, Vec<_>>::new();
    for (name, member) in roots.iter().flat_map(|root| shapes[*root].ordered()) {
        let local = name.local.trim_start_matches('@');
        by_name.entry(local).or_default().push((name, member));
    }
    let is_common = |uses: &[(&Name, &Member)]| {
        let (first, model) = uses[0];
        let is_like = |&(name, member): &(&Name, &Member)| {
            name == first
                && !member.is_list()
                && shapes[member.shape].form() != Form::Record
                && are_compatible(shapes, model.shape, member.shape)
        };
        let is_about_the_call = words::has_any(&first.local, &BOOKKEEPING_WORDS)
            || words::is_any(&first.local, &OUTCOME_WORDS);
        uses.len() > 1 && is_about_the_call && uses.iter().all(is_like)
    };
    let common = by_name.into_values().filter(|uses| is_common(uses));
    let members = |uses: &[(&Name, &Member)]| uses.iter().map(|it| it.1.clone()).collect();
    common
        .map(|uses| (uses[0].0.clone(), members(&uses)))
        .collect()
}

fn is_plain_record(shape: &Shape) -> bool {
    shape.form() == Form::Record && shape.scalars.count == 0 && shape.entries.is_none()
}

fn is_always_filled(holder: &Shape, member: &Member, inner: &Shape) -> bool {
    let counts = inner.counts;
    member.present == holder.counts.all && counts.nulls + counts.blanks + counts.lists == 0
}

/// Whether the member `name` of the record at `path` is the envelope's: all that it holds is in
/// failures too, and it is about the call.
fn belongs_to_envelope(
    shapes: &Shapes,
    outcome: &Outcome,
    path: &[Name],
    (name, member): (&Name, &Member),
) -> bool {
    let full = [path, std::slice::from_ref(name)].concat();
    let Some(failed) = shapes.at(outcome.model, &full) else {
        return false;
    };
    let paths = [&outcome.message, &outcome.code].into_iter().flatten();
    let is_about_the_call = paths.chain([&outcome.path]).any(|it| it.starts_with(&full))
        || words::has_any(&name.local, &BOOKKEEPING_WORDS);
    let (own, failed) = (&shapes[member.shape], &shapes[failed]);
    let holds_no_more = own.members.keys().all(|it| failed.members.contains_key(it))
        && own.entries.is_none()
        && (own.items.is_none() || failed.items.is_some());
    is_about_the_call && holds_no_more
}
