//! Lists what a vendor's document has and schema/ lacks. The two are compared by structure, because
//! they share paths and wire names but name their components differently.

mod compare;
mod document;
mod findings;
mod operation;
mod recorded;
mod shape;

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

use crate::workspace;
use document::Document;
use recorded::Recorded;

pub fn run(file: &Path) -> Result<ExitCode> {
    let schema = workspace::root().join("schema");
    let theirs = Document::read(file)?;
    let ours = Document::read(&schema.join("openapi.yaml"))?;
    let recorded = Recorded::read(&schema.join("upstream.yaml"))?;
    let findings = compare::compare(&theirs, &ours, &recorded);
    for finding in &findings {
        println!("{finding}");
    }
    // The summary goes to standard error, so that standard output has exactly one line per finding.
    Ok(match findings.len() {
        0 => {
            eprintln!("schema/ lacks nothing that {} has", file.display());
            ExitCode::SUCCESS
        }
        count => {
            let ending = if count == 1 { "" } else { "s" };
            eprintln!(
                "{count} finding{ending}: update schema/, or the deliberate differences in schema/upstream.yaml"
            );
            ExitCode::FAILURE
        }
    })
}
