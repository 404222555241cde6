//! Checks the generator against sets of a document, an overlay and the document that they give.

use std::path::Path;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use openapi_xml_codegen::Generator;
use serde_json::Value;

use crate::{files, openapi, workspace};

pub fn run(folder: &Path) -> Result<ExitCode> {
    let mut sets = files::entries(folder)?;
    sets.retain(|set| set.is_dir());
    ensure!(!sets.is_empty(), "{} has no sets", folder.display());
    let mut failed = 0;
    for set in &sets {
        if let Err(error) = check(set) {
            eprintln!("{}: {error:#}", set.display());
            failed += 1;
        }
    }
    Ok(workspace::verdict(sets.len(), failed))
}

fn check(set: &Path) -> Result<()> {
    let generator = Generator::new(set.join("openapi.yaml"), "set");
    let bundle = generator.overlay(set.join("overlay.yaml")).bundle()?;
    let actual: Value = serde_json::from_str(bundle.json())?;
    ensure!(
        actual == openapi::read(&set.join("output.yaml"))?,
        "this is not output.yaml:\n{}",
        bundle.json()
    );
    Ok(())
}
