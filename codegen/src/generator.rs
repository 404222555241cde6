//! The stages in their order: load, lower, emit, output.

use std::path::{Path, PathBuf};

use crate::build_script::{self, Host};
use crate::diagnostic::{Diagnostic, Error, Position, Severity};
use crate::listing::{self, Listing};
use crate::load::Document;
use crate::lower::{RuleSet, Selection};
use crate::model::Api;
use crate::plan::{Advice, Bundle, Plan};
use crate::runtime::manifest::{self, Dependency};
use crate::{emit, load, lower, output};

/// What to generate, and how.
#[derive(Debug, Clone)]
pub struct Generator {
    spec: PathBuf,
    overlays: Vec<PathBuf>,
    selection: Selection,
    rules: Option<u32>,
    crate_name: String,
    strict: bool,
    allow_breaking: bool,
    operations_page: Option<PathBuf>,
    cli: Option<String>,
}

impl Generator {
    /// Generates the crate `crate_name` from the OpenAPI 3 or Swagger 2.0 document at `spec`.
    pub fn new(spec: impl Into<PathBuf>, crate_name: impl Into<String>) -> Self {
        Self {
            spec: spec.into(),
            overlays: Vec::new(),
            selection: Selection::default(),
            rules: None,
            crate_name: crate_name.into(),
            strict: false,
            allow_breaking: false,
            operations_page: None,
            cli: None,
        }
    }

    /// Applies an OpenAPI Overlay to the document, after those that were added before.
    #[must_use]
    pub fn overlay(mut self, path: impl Into<PathBuf>) -> Self {
        self.overlays.push(path.into());
        self
    }

    /// Generates only the operations that have this tag or are otherwise selected, and the models
    /// that they need. Nothing is reported about the rest of the document.
    #[must_use]
    pub fn tag(mut self, name: impl Into<String>) -> Self {
        self.selection.tags.push(name.into());
        self
    }

    /// As [`tag`](Self::tag), for one operation. `id` is its `operationId`, the name of its Rust
    /// method, or its HTTP method and path, as in `GET /pets`.
    #[must_use]
    pub fn operation(mut self, id: impl Into<String>) -> Self {
        self.selection.operations.push(id.into());
        self
    }

    /// Names the rule set, in place of any that the document's `x-client` names. Use 2 for a new
    /// client: it keeps the digits of decimals and the offsets of times, and can send null.
    /// Where none is named, 1 holds.
    #[must_use]
    pub fn rules(mut self, number: u32) -> Self {
        self.rules = Some(number);
        self
    }

    /// Turns warnings into errors.
    #[must_use]
    pub fn strict(mut self, strict: bool) -> Self {
        self.strict = strict;
        self
    }

    /// Lets [`Plan::write`] make changes that break the crate's callers.
    #[must_use]
    pub fn allow_breaking(mut self, allow_breaking: bool) -> Self {
        self.allow_breaking = allow_breaking;
        self
    }

    /// Also generates a Markdown table of the operations, at `path`.
    #[must_use]
    pub fn operations_page(mut self, path: impl Into<PathBuf>) -> Self {
        self.operations_page = Some(path.into());
        self
    }

    /// Also generates a command-line client of this name, behind the crate's feature `cli`. It
    /// wins over the document's `x-client: {cli: NAME}`. A module from a build script has none.
    #[must_use]
    pub fn cli(mut self, name: impl Into<String>) -> Self {
        self.cli = Some(name.into());
        self
    }

    /// Generates the crate in memory and compares it with the folder `out`, whose API listing pins
    /// the names of the last generation. It writes nothing.
    pub fn plan(&self, out: impl AsRef<Path>) -> Result<Plan, Error> {
        let out = out.as_ref();
        on_large_stack(|| self.run(out))
    }

    /// Generates the client from a build script, as a module in `OUT_DIR`. The script runs again
    /// only when the document, an overlay or the manifest changes.
    ///
    /// `features` are those of a generated crate to turn on, such as `blocking` and `mock`. TLS
    /// follows the features of the crate's own `reqwest`. If the crate lacks a dependency that the
    /// module needs, the error gives the line to add.
    ///
    /// ```no_run
    /// // build.rs
    /// use openapi_xml_codegen::{Error, Generator};
    ///
    /// fn main() -> Result<(), Error> {
    ///     Generator::new("parcels.yaml", "parcels").build_module(&["blocking"])
    /// }
    /// ```
    ///
    /// The folder has the name that was given to [`new`](Self::new):
    ///
    /// ```text
    /// mod parcels {
    ///     include!(concat!(env!("OUT_DIR"), "/parcels/mod.rs"));
    /// }
    /// ```
    pub fn build_module(&self, features: &[&str]) -> Result<(), Error> {
        self.check_name()?;
        let folder = build_script::folder("OUT_DIR")?.join(&self.crate_name);
        let host = Host::read(&build_script::folder("CARGO_MANIFEST_DIR")?)?;
        on_large_stack(|| {
            let document = load::load(&self.spec, &self.overlays);
            build_script::watch(document.inputs.iter().chain(&host.files));
            let (mut api, advice) = self.lower(document, &Listing::default())?;
            api.cli = None;
            let features = build_script::features(&api, features, &host)?;
            let needed = manifest::dependencies(&api, &features);
            for warning in host.check(&self.crate_name, &needed)? {
                build_script::warn(&warning);
            }
            let files = emit::module(&api, &listing::describe(&api), &features);
            build_script::write(&folder, &files)?;
            build_script::report(&folder, &advice.warnings, &advice.notes)
        })
    }

    /// The first file of the document after its overlays. No `$ref` is followed, and Swagger 2.0
    /// stays as it is, so this is what another overlay would be applied to.
    pub fn bundle(&self) -> Result<Bundle, Error> {
        on_large_stack(|| {
            let document = load::load_first_file(&self.spec, &self.overlays);
            let json = document.root().map(load::to_json);
            let (json, advice) = self.accepted(json, &document)?;
            Ok(Bundle { json, advice })
        })
    }

    /// The result of a stage with the document's warnings and notes, unless there is an error.
    fn accepted<T>(&self, result: Option<T>, document: &Document) -> Result<(T, Advice), Error> {
        let (mut errors, mut advice) = (Vec::new(), Advice::default());
        for mut diagnostic in document.take_diagnostics() {
            match diagnostic.severity {
                Severity::Note => advice.notes.push(diagnostic),
                Severity::Warning | Severity::Fallback if !self.strict => {
                    advice.warnings.push(diagnostic);
                }
                _ => {
                    diagnostic.severity = Severity::Error;
                    errors.push(diagnostic);
                }
            }
        }
        match result.filter(|_| errors.is_empty()) {
            Some(result) => Ok((result, advice)),
            None => Err(Error::new(errors)),
        }
    }

    fn lower(&self, document: Document, pins: &Listing) -> Result<(Api, Advice), Error> {
        let rules = self
            .rules
            .map(|number| RuleSet::numbered(&number.to_string()));
        let rules = rules
            .transpose()
            .map_err(|(message, help)| Error::plain(message, help))?;
        let api = lower::lower(
            &document,
            &self.crate_name,
            &self.selection,
            rules.unwrap_or(RuleSet::Unnamed),
            self.cli.as_deref(),
            pins,
        );
        let (api, mut advice) = self.accepted(api, &document)?;
        for rename in crate::runtime::methods::renames(&api) {
            advice
                .notes
                .push(Diagnostic::note(rename.explanation(), ""));
        }
        Ok((api, advice))
    }

    fn run(&self, out: &Path) -> Result<Plan, Error> {
        self.check_name()?;
        let previous = previous_listing(out)?;
        let document = load::load(&self.spec, &self.overlays);
        let no_pins = Listing::default();
        let (api, mut advice) = self.lower(document, previous.as_ref().unwrap_or(&no_pins))?;
        if previous.as_ref().is_some_and(|it| !it.records_behaviour()) {
            advice.notes.push(first_format_note(out));
        }
        self.check_cli(&api)?;
        let listing = listing::describe(&api);
        let mut differences = output::compare(out, emit::emit(&api, &listing))?;
        if let Some(path) = &self.operations_page {
            let page = emit::operations_page(&api);
            differences.extend(output::compare_page(path.clone(), &page)?);
        }
        let changes = previous.map(|previous| listing::compare(&previous, &listing));
        Ok(Plan {
            out: out.to_owned(),
            advice,
            changes: changes.unwrap_or_default(),
            differences,
            operations: api.operations.into_iter().map(|it| it.id).collect(),
            allow_breaking: self.allow_breaking,
        })
    }

    fn check_cli(&self, api: &Api) -> Result<(), Error> {
        let Some(cli) = &api.cli else {
            return Ok(());
        };
        if !lower::is_program_name(&cli.name) {
            return Err(Error::plain(
                format!("`{}` cannot name a command", cli.name),
                lower::NAME_HELP,
            ));
        }
        match manifest::dependency(&self.crate_name) {
            Some(taken) => Err(Error::plain(
                format!("`{}` cannot name a crate that has a command", taken.name),
                "the command depends on a crate of that name",
            )),
            None => Ok(()),
        }
    }

    fn check_name(&self) -> Result<(), Error> {
        let name = &self.crate_name;
        let in_code = name.replace('-', "_");
        let is_valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && in_code
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_')
            && syn::parse_str::<syn::Ident>(&in_code).is_ok()
            && !["alloc", "core", "std"].contains(&in_code.as_str())
            && !manifest::dependency(name).is_some_and(Dependency::is_in_every_crate);
        let help = "begin with a letter, use letters, digits, `-` and `_`, and avoid keywords and the client's dependencies";
        if is_valid {
            Ok(())
        } else {
            Err(Error::plain(format!("`{name}` cannot name a crate"), help))
        }
    }
}

/// Runs a stage that recurses as deeply as the document nests.
pub(crate) fn on_large_stack<T: Send>(
    stage: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(crate::STACK_SIZE)
            .spawn_scoped(scope, stage);
        let thread =
            thread.map_err(|error| Error::plain(format!("cannot start a thread: {error}"), ""))?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn first_format_note(out: &Path) -> Diagnostic {
    let message = format!(
        "{} is in format 1, so what the client sends and reads cannot be compared this time",
        out.join(listing::FILE).display()
    );
    let help = "generating rewrites it in format 2; do that once before you edit the schema";
    Diagnostic::note(message, help)
}

fn previous_listing(out: &Path) -> Result<Option<Listing>, Error> {
    let path = out.join(listing::FILE);
    let Some(text) = output::read(&path)? else {
        return Ok(None);
    };
    // An emptied listing would pass every breaking change off as something new.
    let listing = match output::is_generated(&text) {
        true => Listing::parse(&text),
        false => Err((1, "it does not begin as a generated one does")),
    };
    listing.map(Some).map_err(|(number, cause)| {
        let line = text.lines().nth(number - 1).unwrap_or_default();
        let position = Position::new(&path.to_string_lossy(), number, 1, line, 0..line.len());
        let help = "restore it from version control; or delete it, and lose the check for breaking changes once";
        Error::at(position, format!("the API listing cannot be read: {cause}"), help)
    })
}
