//! Runs the generator on third-party OpenAPI documents. Each must give a crate that has all the
//! document's operations and passes clippy and rustdoc without a warning.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use openapi_xml_codegen::Generator;

use crate::{openapi, workspace};

pub fn run(paths: &[PathBuf]) -> Result<ExitCode> {
    let documents = documents(paths)?;
    ensure!(
        !documents.is_empty(),
        "there is no OpenAPI document in the given folders"
    );
    let folder = workspace::target().join("corpus");
    let crates = new_workspace(&folder)?;

    let mut names = HashSet::new();
    let generated = documents.iter().map(|document| {
        let name = crate_name(document, &mut names);
        let counts = generate(document, &name, &crates.join(&name));
        (document, name, counts)
    });
    let generated: Vec<_> = generated.collect();

    println!(
        "{:<36} {:>10} {:>9} {:>8}  result",
        "document", "operations", "fallbacks", "warnings"
    );
    let mut failed = 0;
    for (document, name, counts) in generated {
        let row = counts.as_ref().map(
            |Counts {
                 operations,
                 fallbacks,
                 warnings,
             }| format!("{operations:>10} {fallbacks:>9} {warnings:>8}"),
        );
        let row = row.unwrap_or_else(|_| format!("{:>10} {:>9} {:>8}", "-", "-", "-"));
        let outcome = counts.and_then(|_| compile(&folder, &name));
        let file = document.file_name().unwrap_or_default().to_string_lossy();
        println!(
            "{file:<36} {row}  {}",
            if outcome.is_ok() {
                "compiles"
            } else {
                "FAILED"
            }
        );
        if let Err(error) = outcome {
            eprintln!("{error:#}");
            failed += 1;
        }
    }
    println!("{} passed, {failed} failed", documents.len() - failed);
    Ok(if failed == 0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// Makes `folder` a workspace with no members, and gives the folder that they go in.
pub fn new_workspace(folder: &Path) -> Result<PathBuf> {
    let crates = folder.join("crates");
    if crates.exists() {
        fs::remove_dir_all(&crates)
            .with_context(|| format!("cannot clear {}", crates.display()))?;
    }
    fs::create_dir_all(&crates)?;
    fs::write(
        folder.join("Cargo.toml"),
        "[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n",
    )?;
    fs::copy(
        workspace::root().join("Cargo.lock"),
        folder.join("Cargo.lock"),
    )?;
    Ok(crates)
}

/// Returns the given files, and the OpenAPI documents in the given folders.
fn documents(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut documents = Vec::new();
    for path in paths {
        if !path.is_dir() {
            documents.push(path.clone());
            continue;
        }
        let entries =
            fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))?;
        let mut files = entries
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>>>()?;
        files.sort();
        // An index or a fragment of a document is skipped. An unreadable file is kept, so that it
        // is reported.
        documents.extend(files.into_iter().filter(|file| {
            let is_data = file
                .extension()
                .is_some_and(|ending| ["yaml", "yml", "json"].iter().any(|known| ending == *known));
            is_data
                && openapi::read(file).map_or(true, |root| {
                    root.get("openapi").or(root.get("swagger")).is_some()
                })
        }));
    }
    Ok(documents)
}

fn crate_name(document: &Path, taken: &mut HashSet<String>) -> String {
    let stem = document
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let mut name = format!(
        "corpus-{}",
        stem.replace(|c: char| !c.is_ascii_alphanumeric(), "-")
    );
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
    // TLS adds minutes to the build and nothing to the generated code.
    let selection = [
        "--package",
        name,
        "--no-default-features",
        "--features",
        "blocking,mock",
    ];
    let cargo = |subcommand| {
        let mut command = workspace::cargo(subcommand, folder);
        command
            .args(selection)
            .arg("--target-dir")
            .arg(folder.join("target"));
        command
    };
    let mut all_areas = Vec::new();
    if fs::read_to_string(folder.join("crates").join(name).join("Cargo.toml"))?
        .contains("\nall-areas = ")
    {
        all_areas.extend(["--features", "all-areas"]);
    }
    let clippy = cargo("clippy")
        .args(&all_areas)
        .args(["--all-targets", "--", "-D", "warnings"])
        .status()?;
    ensure!(clippy.success(), "clippy failed on {name}");
    let rustdoc = cargo("doc")
        .args(&all_areas)
        .arg("--no-deps")
        .env("RUSTDOCFLAGS", "-D warnings")
        .status()?;
    ensure!(rustdoc.success(), "rustdoc failed on {name}");
    Ok(())
}
