//! Rewrites generated-client/ from schema/, if that keeps its conventions.

use std::process::ExitCode;

use anyhow::Result;
use openapi_xml_codegen::Generator;
use openapi_xml_codegen::report::{self, Detail};

use crate::{conventions, workspace};

pub fn run(check: bool, allow_breaking: bool) -> Result<ExitCode> {
    // Relative paths keep the messages short.
    std::env::set_current_dir(workspace::root())?;
    let generator = Generator::new("schema/openapi.yaml", "ispring-learn")
        .strict(true)
        .allow_breaking(allow_breaking)
        .operations_page("docs/operations.md");
    let (out, repair) = ("generated-client".as_ref(), "cargo xtask regen");
    let faults = conventions::faults("schema".as_ref());
    if faults.as_ref().is_ok_and(Vec::is_empty) {
        return Ok(report::generate(
            &generator,
            out,
            check,
            repair,
            Detail::All,
        ));
    }
    // The generator's errors come first, since they show the line.
    match generator.plan(out) {
        Err(error) => eprintln!("{error}"),
        Ok(_) => eprintln!("{}", faults?.join("\n\n")),
    }
    Ok(ExitCode::FAILURE)
}
