//! Says what each record would be called: after its element or key, or where that is a word such
//! as `item` or `data`, after what is around it.

use crate::draft::route::Route;
use crate::draft::sample::{Format, Role};
use crate::draft::shape::{Form, Shape, ShapeId, Shapes};
use crate::draft::survey::Body;
use crate::draft::words;

/// What the records around a record say about its name.
#[derive(Clone, Copy)]
struct Context<'a> {
    /// What tells the records here from their namesakes elsewhere.
    qualifier: &'a str,
    /// What a record here is, if its own name does not say. It is empty if nothing does.
    subject: &'a str,
}

/// `id` is the operation's, as part of a schema's name.
pub(super) fn name_response(shapes: &mut Shapes, body: &Body, route: &Route, id: &str) {
    let subject = words::singular(&route.noun());
    let is_the_subject = body.format == Format::Json
        && route.ends_in_placeholder()
        && !subject.is_empty()
        && !holds_payload(shapes, &shapes[body.shape], &subject);
    let around = |qualifier, subject| Context { qualifier, subject };
    let (title, is_envelope) = match words::is_envelope(&body.root.local) {
        true if is_the_subject => (subject.clone(), false),
        true => (format!("{id}Response"), true),
        false => (words::camel(&body.root.local), false),
    };
    let one = plural_subject(&body.root.local);
    let within = match is_envelope {
        true => around(id, &subject),
        false => around(&title, &one),
    };
    name(shapes, body.shape, &title, id, within);
}

/// Names the root of a request or a failure, and what it holds.
pub(super) fn name_other(shapes: &mut Shapes, body: &Body, title: &str) {
    let within = Context {
        qualifier: title.trim_end_matches("Response"),
        subject: "",
    };
    name(shapes, body.shape, title, "", within);
}

/// Gives a shape its title. `within` is the context of its members.
fn name(shapes: &mut Shapes, id: ShapeId, title: &str, qualifier: &str, within: Context<'_>) {
    let shape = &mut shapes[id];
    (shape.title, shape.qualifier) = (title.to_owned(), qualifier.to_owned());
    for (shape, key) in shape.inner("item") {
        name_member(shapes, shape, &key, within);
    }
}

fn name_member(shapes: &mut Shapes, id: ShapeId, key: &str, around: Context<'_>) {
    let shape = &shapes[id];
    let is_container =
        matches!(shape.form(), Form::List | Form::Map) || shape.wrapped_list().is_some();
    let is_generic = words::is_generic(key);
    let is_holder = is_generic && (is_container || holds_payload(shapes, shape, around.subject));
    let title = match words::camel(key) {
        own if own == "Error" && shape.role == Role::Failure => "ErrorDetail".to_owned(),
        own if !is_generic => own,
        own if is_holder || around.subject.is_empty() => format!("{}{own}", around.qualifier),
        _ => around.subject.to_owned(),
    };
    let one = match words::singular(key) {
        one if is_container && one == "Error" => "ErrorDetail".to_owned(),
        one if is_container => one,
        _ => plural_subject(key),
    };
    let within = match (is_holder, is_container) {
        (true, _) => around,
        (false, is_container) => Context {
            qualifier: if is_container {
                around.qualifier
            } else {
                &title
            },
            subject: &one,
        },
    };
    name(shapes, id, &title, around.qualifier, within);
}

/// What the items within a record of this name are, or nothing.
fn plural_subject(name: &str) -> String {
    match words::is_plural(name) && !words::is_generic(name) {
        true => words::singular(name),
        false => String::new(),
    }
}

/// Whether a record is around what the response is about, and is not that itself.
fn holds_payload(shapes: &Shapes, shape: &Shape, subject: &str) -> bool {
    shape.children().any(|(name, member)| {
        let has_structure = !matches!(shapes[member.shape].form(), Form::Scalar(_) | Form::Unknown);
        has_structure
            && (words::is_envelope(&name.local) || words::singular(&name.local) == subject)
    })
}
