//! The maintainers' commands: `cargo xtask --help`.

mod conventions;
mod corpus;
mod dist;
mod drafts;
mod drift;
mod files;
mod interop;
mod openapi;
mod overlays;
mod regen;
mod samples;
mod upstream;
mod workspace;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

/// The maintainers' commands.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Rewrites generated-client/ and docs/operations.md from schema/.
    Regen {
        /// Write nothing; list stale, missing and orphaned files, and fail if there are any.
        #[arg(long)]
        check: bool,
        /// Write even if that breaks the client's callers.
        #[arg(long)]
        allow_breaking: bool,
    },
    /// Runs the client's own decoder on a captured body: `decode [--request] METHOD PATH FILE`.
    #[command(disable_help_flag = true)]
    Decode {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Prints the overlay that makes schema/ read these responses, and fails if it changes anything.
    Drift {
        /// An operation as 'METHOD /path', then files of its responses, and so on.
        #[arg(required = true, value_name = "OPERATION | FILE")]
        arguments: Vec<PathBuf>,
    },
    /// Drafts a client from real responses, and checks that it reads them whole.
    Drafts {
        /// Folders with a folder of responses for each API, or help pages that end in an XML sample.
        #[arg(required = true)]
        paths: Vec<PathBuf>,
    },
    /// Lists what a vendor's OpenAPI document has and schema/ lacks, and fails if there is anything.
    Upstream {
        /// The vendor's document, in YAML or JSON.
        file: PathBuf,
    },
    /// Decodes the `must_decode` samples of DIR/index.json, and checks that nothing is lost.
    Samples {
        /// The folder of the samples and their index.
        dir: PathBuf,
    },
    /// Generates a crate from each OpenAPI document, and checks that it compiles without warnings.
    Corpus {
        /// Documents, or folders of them.
        #[arg(required = true)]
        paths: Vec<PathBuf>,
    },
    /// Runs clients of S3, Route 53 and Azure's queues against moto and Azurite, which it installs.
    Interop {
        /// The folder with documents/aws-s3.yaml, documents/aws-route53.yaml and swagger/azure-queue.json.
        #[arg(default_value = "../shared/openapi")]
        dir: PathBuf,
    },
    /// Builds an archive and a wheel of `ispring` for this platform, in target/distrib.
    Dist,
    /// Checks that openapi.yaml and overlay.yaml give output.yaml, in each folder of DIR.
    Overlays {
        /// The folder of the sets.
        dir: PathBuf,
    },
}

fn main() -> ExitCode {
    run(Command::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

fn run(command: Command) -> Result<ExitCode> {
    match command {
        Command::Regen {
            check,
            allow_breaking,
        } => regen::run(check, allow_breaking),
        Command::Decode { arguments } => {
            let mut cargo = workspace::cargo("run", &workspace::root());
            cargo.args(workspace::COMMAND).args(["--", "decode"]);
            workspace::exit_code(cargo.args(arguments))
        }
        Command::Drift { arguments } => drift::run(arguments),
        Command::Drafts { paths } => drafts::run(&paths),
        Command::Upstream { file } => upstream::run(&file),
        Command::Samples { dir } => samples::run(&dir),
        Command::Corpus { paths } => corpus::run(&paths),
        Command::Interop { dir } => interop::run(&dir),
        Command::Dist => dist::run(),
        Command::Overlays { dir } => overlays::run(&dir),
    }
}
