//! Sorts the arguments into operations, each with its files.

use std::path::PathBuf;

use indexmap::IndexMap;

use super::route::Route;
use crate::diagnostic::Error;

/// One argument of `draft`. Their order says which operation a file belongs to.
#[derive(Debug, Clone)]
pub enum Argument {
    /// An operation such as `GET /users`, or else the file of a successful response to the last one.
    Plain(PathBuf),
    /// The file of a request's body, for the last operation.
    Request(PathBuf),
    /// The file of a failure.
    Error(PathBuf),
}

/// An operation and its samples.
pub(super) struct Call {
    pub route: Route,
    pub responses: Vec<PathBuf>,
    pub requests: Vec<PathBuf>,
    pub errors: Vec<PathBuf>,
}

pub(super) struct Calls {
    pub calls: Vec<Call>,
    /// The failures that came before any operation.
    pub errors: Vec<PathBuf>,
}

const EXAMPLE: &str = "name the operation and then its samples: draft 'GET /users' users.xml";

impl Calls {
    /// An operation that is named twice is one operation, with the samples of both.
    pub(super) fn new(arguments: &[Argument]) -> Result<Self, Error> {
        let (mut calls, mut errors, mut last) = (IndexMap::new(), Vec::new(), None);
        for argument in arguments {
            if let Argument::Plain(word) = argument
                && let Some(route) = word.to_str().and_then(Route::parse)
            {
                last = Some(add(&mut calls, route?));
                continue;
            }
            match (argument, last.map(|at| &mut calls[at])) {
                (Argument::Plain(file), Some(call)) => call.responses.push(file.clone()),
                (Argument::Request(file), Some(call)) => call.requests.push(file.clone()),
                (Argument::Error(file), Some(call)) => call.errors.push(file.clone()),
                (Argument::Error(file), None) => errors.push(file.clone()),
                (Argument::Plain(file) | Argument::Request(file), None) => {
                    let message = format!("{} comes before any operation", file.display());
                    return Err(Error::plain(message, EXAMPLE));
                }
            }
        }
        if calls.is_empty() {
            return Err(Error::plain("no operation is named", EXAMPLE));
        }
        let calls = calls.into_values().collect();
        Ok(Self { calls, errors })
    }
}

/// The method, the path's key and the name.
type Identity = (&'static str, String, Option<String>);

/// Gives the index of the route's operation, which is added if it is new.
fn add(calls: &mut IndexMap<Identity, Call>, route: Route) -> usize {
    let identity = (route.method, route.key(), route.name.clone());
    if let Some((at, _, call)) = calls.get_full_mut(&identity) {
        for parameter in route.query {
            parameter.add_to(&mut call.route.query);
        }
        return at;
    }
    let call = Call {
        route,
        responses: Vec::new(),
        requests: Vec::new(),
        errors: Vec::new(),
    };
    calls.insert_full(identity, call).0
}
