//! The guesses that turn shapes into a description. None of them can make a client refuse a sample
//! or lose a value of it, apart from an envelope's own.

mod envelope;
mod lists;
mod maps;
mod outcome;
mod sharing;
mod titles;

pub(super) use envelope::payload;
pub(super) use outcome::{Outcome, Success, outcomes};

use super::shape::{ShapeId, Shapes};
use super::survey::Survey;
use super::words;

/// Finds the maps and the lists of one item, and gives each record a title.
pub(super) fn interpret(survey: &mut Survey) {
    let shapes = &mut survey.shapes;
    for operation in &survey.operations {
        let (route, id) = (&operation.route, words::camel(&operation.id));
        if let Some(body) = &operation.response {
            let listed = route.is_listing().then(|| route.noun());
            find_collections(shapes, body.shape, &body.root.local, listed.as_deref());
            titles::name_response(shapes, body, route, &id);
        }
        if let Some(body) = &operation.request {
            find_collections(shapes, body.shape, &body.root.local, None);
            titles::name_other(shapes, body, &format!("{id}Request"));
        }
    }
    for body in &survey.failures {
        find_collections(shapes, body.shape, &body.root.local, None);
        titles::name_other(shapes, body, "ErrorResponse");
    }
}

/// Makes one shape of those that seem to be one kind of record.
pub(super) fn share(survey: &mut Survey) {
    sharing::share(&mut survey.shapes);
    envelope::share(survey);
}

/// Finds the maps and lists within `root`. `listed` names what the whole body seems to list.
pub(super) fn find_collections(
    shapes: &mut Shapes,
    root: ShapeId,
    name: &str,
    listed: Option<&str>,
) {
    maps::find(shapes, root, name, listed);
    lists::find(shapes, root, name);
    if let Some(noun) = listed {
        lists::find_listed(shapes, root, noun);
    }
}
