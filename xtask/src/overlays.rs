//! Checks the generator against sets of a document, an overlay and the document that they give.

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use openapi_xml_codegen::Generator;
use serde_json::Value;

use crate::openapi;

pub fn run(folder: &Path) -> Result<ExitCode> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut sets = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    sets.retain(|set| set.is_dir());
    sets.sort();
    ensure!(!sets.is_empty(), "{} has no sets", folder.display());
    let mut failed = 0;
    for set in &sets {
        if let Err(error) = check(set) {
            eprintln!("{}: {error:#}", set.display());
            failed += 1;
        }
    }
    println!("{} passed, {failed} failed", sets.len() - failed);
    Ok(ExitCode::from(u8::from(failed > 0)))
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
