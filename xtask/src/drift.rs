//! Turns responses that do not fit schema/ into a change to review.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use openapi_xml_codegen::Generator;
use openapi_xml_codegen::draft::{self, Argument};

use crate::workspace;

/// Prints the overlay that makes the responses fit, and says what it would change for callers.
pub fn run(arguments: Vec<PathBuf>) -> Result<ExitCode> {
    let (root, target) = (workspace::root(), workspace::target());
    let schema = root.join("schema/openapi.yaml");
    let arguments = Vec::from_iter(arguments.into_iter().map(Argument::Plain));
    let drift = draft::compare(&schema, &[], &arguments)?;
    print!("{}", drift.overlay);
    drift.notes.iter().for_each(|note| eprintln!("{note}\n"));
    if !drift.has_changes {
        return Ok(ExitCode::SUCCESS);
    }
    let overlay = target.join("drift.yaml");
    fs::create_dir_all(target)?;
    fs::write(&overlay, &drift.overlay)?;
    let generator = Generator::new(schema, "ispring-learn").overlay(overlay);
    let plan = generator.plan(root.join("generated-client"))?;
    for warning in plan.warnings() {
        eprintln!("{warning}\n");
    }
    for change in plan.changes() {
        let label = if change.is_breaking() {
            "breaking"
        } else {
            "compatible"
        };
        eprintln!("{label}: {change}");
    }
    eprintln!("If the changes are right, make them in schema/ and run `cargo xtask regen`.");
    Ok(ExitCode::FAILURE)
}
