//! The command line of the generator.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use openapi_xml_codegen::{Generator, report};

/// A run is mostly syn's many small allocations, on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Generates a Rust client that reads and writes XML from an OpenAPI 3 description.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Writes a complete crate.
    Generate {
        /// The OpenAPI document, in YAML or JSON.
        spec: PathBuf,
        /// The folder of the crate.
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// The name of the crate.
        #[arg(long, value_name = "CRATE")]
        name: String,
        /// Write nothing; list stale, missing and orphaned files, and fail if there are any.
        #[arg(long)]
        check: bool,
        /// Turn warnings into errors.
        #[arg(long)]
        strict: bool,
        /// Write even if that breaks the crate's callers.
        #[arg(long)]
        allow_breaking: bool,
        /// Also write a Markdown table of the operations.
        #[arg(long, value_name = "FILE")]
        operations_page: Option<PathBuf>,
    },
}

fn main() -> ExitCode {
    let Command::Generate {
        spec,
        out,
        name,
        check,
        strict,
        allow_breaking,
        operations_page,
    } = Command::parse();
    let mut repair = format!(
        "openapi-xml-codegen generate {} --out {} --name {name}",
        quoted(&spec),
        quoted(&out)
    );
    if let Some(page) = &operations_page {
        repair += &format!(" --operations-page {}", quoted(page));
    }
    let generator = Generator::new(spec, name)
        .strict(strict)
        .allow_breaking(allow_breaking);
    let generator = operations_page
        .into_iter()
        .fold(generator, Generator::operations_page);
    report::run(&generator, &out, check, &repair)
}

/// A path as one word of a command.
fn quoted(path: &Path) -> String {
    let text = path.to_string_lossy();
    match text
        .chars()
        .all(|c| c.is_alphanumeric() || "/\\._-:".contains(c))
    {
        true => text.into_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}
