//! Compares samples with a document, and writes the overlay that makes its client read them.

mod edits;
mod finding;
mod overlay;
mod schemas;
mod target;
mod walk;

use std::path::{Path, PathBuf};

use super::calls::{Argument, Call, Calls};
use super::sample::{Role, Sample};
use super::survey::Survey;
use super::{infer, write};
use crate::diagnostic::{Diagnostic, Error, Severity};
use crate::generator::on_large_stack;
use crate::listing::Listing;
use crate::load::{self, Document, Node};
use crate::lower::{self, RuleSet, Selection};
use crate::model::Api;
use edits::Edits;
use target::Target;

/// How samples differ from a document.
#[derive(Debug)]
pub struct Drift {
    /// An overlay in YAML. It can be applied even if it changes nothing.
    pub overlay: String,
    /// Whether the overlay changes anything.
    pub has_changes: bool,
    /// The differences that the overlay leaves to a person.
    pub notes: Vec<Diagnostic>,
}

/// Compares the samples that the arguments name with the document at `spec`, after its overlays.
pub fn compare(spec: &Path, overlays: &[PathBuf], arguments: &[Argument]) -> Result<Drift, Error> {
    let calls = Calls::new(arguments)?;
    on_large_stack(|| {
        let document = load::load(spec, overlays);
        let (all, pins) = (Selection::default(), Listing::default());
        let api = lower::lower(&document, "client", &all, RuleSet::Unnamed, None, &pins);
        let reported = document.take_diagnostics().into_iter();
        let errors = Vec::from_iter(reported.filter(|it| it.severity == Severity::Error));
        match (api, document.root()) {
            (Some(api), Some(root)) if errors.is_empty() => drift(&api, &document, root, calls),
            _ => Err(Error::new(errors)),
        }
    })
}

fn drift(api: &Api, document: &Document, root: Node<'_>, calls: Calls) -> Result<Drift, Error> {
    let Calls { calls, errors } = calls;
    let (mut known, mut new) = (Vec::new(), Vec::new());
    for mut call in calls {
        match Target::find(api, root, &call.route) {
            Some(target) => {
                // A failure that came before any operation needs comparing only once.
                if known.is_empty() {
                    call.errors.extend_from_slice(&errors);
                }
                known.push((target, read(&call)?, call.route));
            }
            None => new.push(call),
        }
    }
    let mut edits = Edits::default();
    for (target, samples, route) in &known {
        for (role, sample) in samples {
            for finding in target.compare(api, *role, sample)? {
                edits.add(sample, finding);
            }
        }
        edits.add_parameters(target.node, &target.new_parameters(route));
    }
    if !new.is_empty() {
        add_operations(&mut edits, root, Calls { calls: new, errors })?;
    }
    Ok(overlay::write(edits, document, root.home()))
}

fn read(call: &Call) -> Result<Vec<(Role, Sample)>, Error> {
    let roles = [
        (Role::Response, &call.responses),
        (Role::Request, &call.requests),
        (Role::Failure, &call.errors),
    ];
    let mut samples = Vec::new();
    for (role, files) in roles {
        for file in files {
            samples.push((role, Sample::read(file, role)?));
        }
    }
    Ok(samples)
}

fn add_operations<'d>(edits: &mut Edits<'d>, root: Node<'d>, calls: Calls) -> Result<(), Error> {
    for Call { route, .. } in &calls.calls {
        let message = format!("the document has no {} {}", route.method, route.key());
        if root.is_swagger() {
            let help = "check the path; an operation is added only to a document in OpenAPI 3";
            return Err(Error::plain(message, help));
        }
        let help = "the overlay adds it; if the document has it under another path, name that";
        edits.notes.push(Diagnostic::note(message, help));
    }
    let mut survey = Survey::new(calls)?;
    infer::interpret(&mut survey);
    edits.merge(
        root,
        "paths",
        write::inline_paths(&survey),
        "Adds the new operations.",
    );
    Ok(())
}
