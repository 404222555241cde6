//! Reads the samples of an API one at a time, and keeps their shapes.

use std::collections::HashMap;
use std::path::PathBuf;

use super::calls::{Call, Calls};
use super::route::Route;
use super::sample::{Format, Name, Role, Sample};
use super::shape::{ShapeId, Shapes};
use crate::diagnostic::{Diagnostic, Error};

pub(super) struct Survey {
    pub shapes: Shapes,
    pub operations: Vec<Operation>,
    /// The failures, with one body for each root.
    pub failures: Vec<Body>,
}

pub(super) struct Operation {
    pub id: String,
    pub route: Route,
    pub response: Option<Body>,
    pub request: Option<Body>,
    /// Which of the survey's failures it has.
    pub failure: Option<usize>,
}

/// The samples that have one root.
pub(super) struct Body {
    pub format: Format,
    pub root: Name,
    pub shape: ShapeId,
    pub status: Option<u16>,
    first_file: PathBuf,
}

impl Body {
    fn has_root(&self, format: Format, root: &Name) -> bool {
        self.format == format && self.root == *root
    }

    /// Such as "a.xml has the root `user`".
    fn describe(&self) -> String {
        let (file, local) = (self.first_file.display(), &self.root.local);
        match (self.format, &self.root.namespace) {
            (Format::Json, _) => format!("{file} is JSON"),
            (Format::Xml, None) => format!("{file} has the root `{local}`"),
            (Format::Xml, Some(uri)) => format!("{file} has the root `{local}` of {uri}"),
        }
    }
}

impl Survey {
    /// Fails with all that is wrong with the samples.
    pub(super) fn new(calls: Calls) -> Result<Self, Error> {
        let mut reader = Reader::default();
        let mut failures = Vec::new();
        reader.read(&calls.errors, Role::Failure, &mut failures);
        let operations = calls.calls.into_iter();
        let operations = operations.map(|call| reader.operation(call, &mut failures));
        let mut survey = Self {
            operations: operations.collect(),
            shapes: reader.shapes,
            failures,
        };
        if !reader.faults.is_empty() {
            return Err(Error::new(reader.faults));
        }
        survey.check_origins()?;
        survey.make_ids_distinct()?;
        survey.assign_failures()?;
        Ok(survey)
    }

    pub(super) fn origin(&self) -> Option<&str> {
        let mut operations = self.operations.iter();
        operations.find_map(|operation| operation.route.origin.as_deref())
    }

    fn check_origins(&self) -> Result<(), Error> {
        let first = self.origin().unwrap_or_default();
        let mut origins = self.operations.iter().flat_map(|it| &it.route.origin);
        match origins.find(|other| *other != first) {
            Some(other) => Err(Error::plain(
                format!("the operations are on two servers, {first} and {other}"),
                "draft a document for each",
            )),
            None => Ok(()),
        }
    }

    fn make_ids_distinct(&mut self) -> Result<(), Error> {
        let mut uses: HashMap<String, usize> = HashMap::new();
        for name in self.operations.iter().flat_map(|it| &it.route.name) {
            if uses.insert(name.clone(), 1).is_some() {
                let message = format!("two operations are named `{name}`");
                return Err(Error::plain(message, "give each a name of its own"));
            }
        }
        for operation in self
            .operations
            .iter_mut()
            .filter(|it| it.route.name.is_none())
        {
            let count = uses.entry(operation.id.clone()).or_default();
            *count += 1;
            if *count > 1 {
                operation.id += &format!("_{count}");
            }
        }
        Ok(())
    }

    /// An operation with no failure of its own takes the one that is most like its response.
    fn assign_failures(&mut self) -> Result<(), Error> {
        let failures = &self.failures;
        for operation in &mut self.operations {
            let response = operation.response.as_ref();
            let find = |is_like: fn(&Body, &Body) -> bool| {
                (failures.iter()).position(|it| response.is_some_and(|own| is_like(it, own)))
            };
            operation.failure = (operation.failure)
                .or_else(|| find(|failure, own| failure.has_root(own.format, &own.root)))
                .or_else(|| find(|failure, own| failure.format == own.format))
                .or((!failures.is_empty()).then_some(0));
        }
        let is_unused = |at: &usize| self.operations.iter().all(|it| it.failure != Some(*at));
        let used = self.operations.iter().find_map(|it| it.failure);
        match (used, (0..failures.len()).find(is_unused)) {
            (Some(used), Some(unused)) => Err(contradiction(
                [&failures[used], &failures[unused]],
                "an operation has one kind of failure",
                "put each --error after the operation that it belongs to",
            )),
            _ => Ok(()),
        }
    }
}

fn contradiction(bodies: [&Body; 2], rule: &str, help: &str) -> Error {
    let [first, second] = bodies.map(Body::describe);
    Error::plain(format!("{first}, but {second}, and {rule}"), help)
}

#[derive(Default)]
struct Reader {
    shapes: Shapes,
    faults: Vec<Diagnostic>,
}

impl Reader {
    fn operation(&mut self, call: Call, failures: &mut Vec<Body>) -> Operation {
        Operation {
            id: call.route.operation_id(),
            response: self.body(&call.responses, Role::Response),
            request: self.body(&call.requests, Role::Request),
            failure: self.read(&call.errors, Role::Failure, failures),
            route: call.route,
        }
    }

    fn body(&mut self, files: &[PathBuf], role: Role) -> Option<Body> {
        let mut bodies = Vec::new();
        self.read(files, role, &mut bodies);
        if let [first, second, ..] = &bodies[..] {
            self.report(&contradiction(
                [first, second],
                "they are samples of one operation",
                "put --error before a failure, and name each operation before its own samples",
            ));
        }
        bodies.into_iter().next()
    }

    /// Adds each file to the body that has its root, and gives the index of the first file's.
    fn read(&mut self, files: &[PathBuf], role: Role, bodies: &mut Vec<Body>) -> Option<usize> {
        let mut first = None;
        for file in files {
            match Sample::read(file, role) {
                Ok(sample) => first = first.or(Some(self.add(&sample, role, bodies))),
                Err(error) => self.report(&error),
            }
        }
        first
    }

    fn add(&mut self, sample: &Sample, role: Role, bodies: &mut Vec<Body>) -> usize {
        let is_its = |body: &Body| body.has_root(sample.format, &sample.root.name);
        let at = bodies.iter().position(is_its).unwrap_or_else(|| {
            bodies.push(Body {
                format: sample.format,
                root: sample.root.name.clone(),
                shape: self.shapes.create(&sample.root, sample.format, role),
                status: sample.status(),
                first_file: sample.path().to_owned(),
            });
            bodies.len() - 1
        });
        self.shapes.observe(bodies[at].shape, &sample.root);
        at
    }

    fn report(&mut self, error: &Error) {
        self.faults.extend_from_slice(error.diagnostics());
    }
}
