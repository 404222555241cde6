//! The calls that list the records of one kind.

use std::ops::ControlFlow;

use serde_json::Value as Json;

use super::super::bridge::{ErrorKind, Prepared};
use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::failure::{Failure, Outcome};
use super::super::session::Session;
use super::super::shape::Shape;

/// The most values in one filter, which keeps its URL below the usual limit of 8 KiB.
pub const BATCH: usize = 100;

/// A parameter of the list, and the values to give it.
pub type Filter<'f> = (&'f str, &'f [&'f str]);

/// Reads the records that pass a filter, or all of them.
pub fn each_record(
    session: &Session,
    naming: &Naming,
    filter: Option<Filter<'_>>,
    mut visit: impl FnMut(&Datum<'_>, &'static Shape),
) -> Outcome {
    let command = session.program.lister(naming);
    let command =
        command.ok_or_else(|| Failure::failed(format!("no command lists each {}", naming.noun)))?;
    let mut request = Prepared::new(&command.endpoint);
    for input in command.inputs {
        let value = match filter {
            Some((name, values)) if name == input.name => Json::from(values),
            _ if input.is_required => Json::Object(Default::default()),
            _ => continue,
        };
        request.set(input.param, input.reader.json(&value)?);
    }
    session.each_page(&request, |page| {
        session.report(page)?;
        for record in page.model.datum().into_records(command.records_key()) {
            visit(&record, command.record());
        }
        Ok(ControlFlow::Continue(()))
    })
}

/// Whether the server may only have disliked the filter. One for email addresses may refuse a login,
/// one for IDs the ID of a deleted record, and any a URL that is too long.
pub fn is_refused_filter(failure: &Failure) -> bool {
    let Failure::Call(error) = failure else {
        return false;
    };
    matches!(error.kind(), ErrorKind::BadRequest | ErrorKind::NotFound)
        || matches!(error.status().map(u16::from), Some(414 | 431))
}
