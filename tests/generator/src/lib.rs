//! Support for the tests of the generator: documents to give it, and a workspace in which its
//! output is compiled.

pub mod awkward;
pub mod features;
pub mod prose;
pub mod random;
pub mod wide;
pub mod workspace;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use openapi_xml_codegen::{Error, Generator, Plan};
use tempfile::TempDir;

/// The texts of files, by their paths within a folder.
pub type Files = BTreeMap<String, String>;

/// A path within this package.
pub fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The text of a file of this package.
pub fn read(path: &str) -> String {
    fs::read_to_string(here(path)).unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
}

/// Every file below a folder.
pub fn files_in(folder: &Path) -> Files {
    let mut files = Files::new();
    for entry in fs::read_dir(folder).expect("the folder can be read") {
        let path = entry.expect("the folder can be read").path();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if path.is_dir() {
            files.extend(below(&name, files_in(&path)));
        } else {
            let text = fs::read_to_string(&path).expect("the file is text");
            files.insert(name.into_owned(), text);
        }
    }
    files
}

fn below(folder: &str, files: Files) -> Files {
    files
        .into_iter()
        .map(|(path, text)| (format!("{folder}/{path}"), text))
        .collect()
}

/// A temporary folder into which one crate is generated, once or in several versions.
pub struct Project {
    folder: TempDir,
    name: String,
}

impl Project {
    /// A project with nothing generated yet.
    pub fn new(crate_name: &str) -> Self {
        Self {
            folder: TempDir::new().expect("a temporary folder can be made"),
            name: crate_name.to_owned(),
        }
    }

    /// Plans the crate that a YAML or JSON document gives.
    pub fn plan(&self, document: &str) -> Result<Plan, Error> {
        let spec = self.folder.path().join("openapi.yaml");
        fs::write(&spec, document).expect("the document can be written");
        Generator::new(spec, &self.name).plan(self.folder.path().join("out"))
    }

    /// Writes the crate, which must neither be refused nor break callers.
    pub fn generate(self, document: &str) -> Self {
        let written = self.plan(document).and_then(|plan| plan.write());
        written.unwrap_or_else(|error| panic!("{} is refused:\n{error}", self.name));
        self
    }

    /// The files of the crate.
    pub fn files(&self) -> Files {
        files_in(&self.folder.path().join("out"))
    }
}
