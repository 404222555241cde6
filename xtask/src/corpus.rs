//! Runs the generator on third-party OpenAPI documents. Each must give a crate that has all the
//! document's operations and passes clippy and rustdoc without a warning.

use std::collections::HashSet;
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use openapi_xml_codegen::Generator;
use serde_json::Value;

use crate::{files, openapi, workspace};

pub fn run(paths: &[PathBuf]) -> Result<ExitCode> {
    let documents = documents(paths)?;
    ensure!(
        !documents.is_empty(),
        "there is no OpenAPI document in the given folders"
    );
    let folder = workspace::target().join("corpus");
    let crates = workspace::create(&folder)?;

    let mut names = HashSet::new();
    let generated = documents.iter().map(|document| {
        let name = crate_name(document, &mut names);
        let counts = generate(document, &name, &crates.join(&name));
        (document, name, counts)
    });
    let generated: Vec<_> = generated.collect();

    print_row(
        "document",
        ["operations", "fallbacks", "warnings"],
        "result",
    );
    let mut failed = 0;
    for (document, name, counts) in generated {
        let cells = match &counts {
            Ok(it) => [it.operations, it.fallbacks, it.warnings].map(|count| count.to_string()),
            Err(_) => ["-"; 3].map(str::to_owned),
        };
        let outcome = counts.and_then(|_| compile(&folder, &name));
        let file = document.file_name().unwrap_or_default().to_string_lossy();
        print_row(
            &file,
            cells,
            outcome.as_ref().map_or("FAILED", |()| "compiles"),
        );
        if let Err(error) = outcome {
            eprintln!("{error:#}");
            failed += 1;
        }
    }
    Ok(workspace::verdict(documents.len(), failed))
}

fn print_row(document: &str, [operations, fallbacks, warnings]: [impl Display; 3], result: &str) {
    println!("{document:<36} {operations:>10} {fallbacks:>9} {warnings:>8}  {result}");
}

/// Returns the given files, and the OpenAPI documents in the given folders.
fn documents(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut documents = Vec::new();
    for path in paths {
        match path.is_dir() {
            true => documents.extend(
                files::entries(path)?
                    .into_iter()
                    .filter(|it| is_document(it)),
            ),
            false => documents.push(path.clone()),
        }
    }
    Ok(documents)
}

/// An index or a fragment of a document is none. An unreadable file is, so that it is reported.
fn is_document(file: &Path) -> bool {
    let is_root = |root: Value| root.get("openapi").or(root.get("swagger")).is_some();
    openapi::is_data(file) && openapi::read(file).map_or(true, is_root)
}

fn crate_name(document: &Path, taken: &mut HashSet<String>) -> String {
    let mut name = format!("corpus-{}", files::stem(document).replace('_', "-"));
    while !taken.insert(name.clone()) {
        name.push('2');
    }
    name
}

struct Counts {
    operations: usize,
    fallbacks: usize,
    warnings: usize,
}

fn generate(document: &Path, name: &str, out: &Path) -> Result<Counts> {
    let plan = Generator::new(document, name).plan(out)?;
    // A different parser counts the operations, so that one that the generator misses is noticed.
    match openapi::count_operations(document) {
        Ok(declared) => ensure!(
            plan.operations().len() == declared,
            "the document has {declared} operations and the crate {}",
            plan.operations().len()
        ),
        Err(error) => {
            eprintln!("note: the operations could not be counted a second way: {error:#}")
        }
    }
    plan.write()?;
    let fallbacks = plan
        .warnings()
        .iter()
        .filter(|warning| warning.is_fallback())
        .count();
    Ok(Counts {
        operations: plan.operations().len(),
        fallbacks,
        warnings: plan.warnings().len() - fallbacks,
    })
}

fn compile(folder: &Path, name: &str) -> Result<()> {
    let manifest = files::text(&folder.join("crates").join(name).join("Cargo.toml"))?;
    // TLS adds minutes to the build and nothing to the generated code.
    let features = match manifest.contains("\nall-areas = ") {
        true => "blocking,mock,all-areas",
        false => "blocking,mock",
    };
    let cargo = |subcommand| {
        let mut command = workspace::cargo(subcommand, folder);
        command
            .args(["--package", name, "--no-default-features"])
            .args(["--features", features, "--target-dir"])
            .arg(folder.join("target"))
            .env("RUSTDOCFLAGS", "-D warnings");
        command
    };
    let strictly = ["--all-targets", "--", "-D", "warnings"];
    let clippy = cargo("clippy").args(strictly).status()?;
    ensure!(clippy.success(), "clippy failed on {name}");
    let rustdoc = cargo("doc").arg("--no-deps").status()?;
    ensure!(rustdoc.success(), "rustdoc failed on {name}");
    Ok(())
}
