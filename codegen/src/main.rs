//! The command line of the generator.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser};
use openapi_xml_codegen::Generator;
use openapi_xml_codegen::draft::{self, Argument};
use openapi_xml_codegen::report::{self, Detail};

/// A run is mostly syn's many small allocations, on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Generates a Rust client that reads and writes XML from an OpenAPI 3 or Swagger 2.0 description.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Writes a complete crate.
    Generate(Generate),
    /// Prints the document's first file after its overlays, as JSON.
    Bundle(Input),
    /// Prints an OpenAPI description that is drafted from sample responses.
    Draft(Draft),
}

#[derive(Args)]
#[command(after_help = "Examples:
  openapi-xml-codegen draft --error failed.xml 'GET /user/{id} get_user' kate.xml li.xml \\
      'GET /users?page=1' page.xml 'POST /users' --request new.xml created.xml > openapi.yaml
  openapi-xml-codegen draft --against openapi.yaml 'GET /user/{id}' today.xml > drift.yaml")]
struct Draft {
    /// An operation as 'METHOD /path [name]', then files of its responses in XML or JSON, and so on.
    #[arg(required = true, value_name = "OPERATION | FILE")]
    plain: Vec<PathBuf>,
    /// The body of a request to the operation before it. May be repeated.
    #[arg(long, value_name = "FILE")]
    request: Vec<PathBuf>,
    /// A response that reports a failure. May be repeated.
    #[arg(long, value_name = "FILE")]
    error: Vec<PathBuf>,
    /// Print an overlay of what the samples have and this OpenAPI document lacks.
    #[arg(long, value_name = "DOCUMENT")]
    against: Option<PathBuf>,
    /// Apply an overlay to that document first. May be repeated.
    #[arg(long = "overlay", value_name = "FILE", requires = "against")]
    overlays: Vec<PathBuf>,
}

#[derive(Args)]
struct Input {
    /// The OpenAPI or Swagger document, in YAML or JSON.
    spec: PathBuf,
    /// Apply an OpenAPI Overlay first. Repeat it to apply several, in order.
    #[arg(long = "overlay", value_name = "FILE")]
    overlays: Vec<PathBuf>,
    /// Turn warnings into errors.
    #[arg(long)]
    strict: bool,
    /// Print every warning, error and note, even where there are many of one kind.
    #[arg(long)]
    all_warnings: bool,
}

#[derive(Args)]
struct Generate {
    /// The folder of the crate.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The name of the crate.
    #[arg(long, value_name = "CRATE")]
    name: String,
    #[command(flatten)]
    input: Input,
    /// Generate only the operations with this tag, and the models they need. May be repeated.
    #[arg(long = "tag", value_name = "NAME")]
    tags: Vec<String>,
    /// The same for one operation, by its operationId or as 'GET /path'. May be repeated.
    #[arg(long = "operation", value_name = "ID")]
    operations: Vec<String>,
    /// The rule set. Use 2 for a new client: it keeps decimals, offsets and nulls. The default is 1.
    #[arg(long, value_name = "N")]
    rules: Option<u32>,
    /// Write nothing; list stale, missing and orphaned files, and fail if there are any.
    #[arg(long)]
    check: bool,
    /// Write even if that breaks the crate's callers.
    #[arg(long)]
    allow_breaking: bool,
    /// Also write a Markdown table of the operations.
    #[arg(long, value_name = "FILE")]
    operations_page: Option<PathBuf>,
    /// Also write a command-line client of this name, behind the feature `cli`.
    #[arg(long, value_name = "NAME")]
    cli: Option<String>,
}

fn main() -> ExitCode {
    let matches = Command::command().get_matches();
    match Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()) {
        Command::Generate(arguments) => report::generate(
            &arguments.generator(),
            &arguments.out,
            arguments.check,
            &arguments.command(),
            arguments.input.detail(),
        ),
        Command::Bundle(input) => report::bundle(&input.generator(""), input.detail()),
        Command::Draft(draft) => draft.run(matches.subcommand_matches("draft").unwrap_or(&matches)),
    }
}

impl Draft {
    fn run(self, matches: &ArgMatches) -> ExitCode {
        // Only their order says which operation a file belongs to.
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let mut placed = BTreeMap::new();
        placed.extend(places("plain").zip(self.plain.into_iter().map(Argument::Plain)));
        placed.extend(places("request").zip(self.request.into_iter().map(Argument::Request)));
        placed.extend(places("error").zip(self.error.into_iter().map(Argument::Error)));
        let arguments = Vec::from_iter(placed.into_values());
        report::draft(match &self.against {
            Some(spec) => draft::compare(spec, &self.overlays, &arguments)
                .map(|drift| (drift.overlay, drift.notes)),
            None => draft::describe(&arguments).map(|document| (document, Vec::new())),
        })
    }
}

impl Input {
    fn generator(&self, name: &str) -> Generator {
        let generator = Generator::new(&self.spec, name).strict(self.strict);
        self.overlays.iter().fold(generator, Generator::overlay)
    }

    fn detail(&self) -> Detail {
        match self.all_warnings {
            true => Detail::All,
            false => Detail::Grouped,
        }
    }
}

impl Generate {
    fn generator(&self) -> Generator {
        let mut generator = self.input.generator(&self.name);
        generator = generator.allow_breaking(self.allow_breaking);
        generator = self.rules.into_iter().fold(generator, Generator::rules);
        generator = self.tags.iter().fold(generator, Generator::tag);
        generator = self.operations.iter().fold(generator, Generator::operation);
        if let Some(page) = &self.operations_page {
            generator = generator.operations_page(page);
        }
        if let Some(name) = &self.cli {
            generator = generator.cli(name);
        }
        generator
    }

    /// The command that writes these same files.
    fn command(&self) -> String {
        let mut command = format!(
            "openapi-xml-codegen generate {} --out {} --name {}",
            quoted(&self.input.spec),
            quoted(&self.out),
            self.name
        );
        for overlay in &self.input.overlays {
            command += &format!(" --overlay {}", quoted(overlay));
        }
        if let Some(number) = self.rules {
            command += &format!(" --rules {number}");
        }
        for tag in &self.tags {
            command += &format!(" --tag {}", quoted(tag.as_ref()));
        }
        for operation in &self.operations {
            command += &format!(" --operation {}", quoted(operation.as_ref()));
        }
        if let Some(page) = &self.operations_page {
            command += &format!(" --operations-page {}", quoted(page));
        }
        if let Some(name) = &self.cli {
            command += &format!(" --cli {name}");
        }
        command
    }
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
