//! A temporary folder with a document in it, and runs of the binary there.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub const HEAD: &str = "openapi: 3.1.0\ninfo: {title: Parcels, version: '1'}\n";

/// A sound document, which tests change with `replace`.
pub const PARCELS: &str = r##"openapi: 3.1.0
info: {title: Parcels, version: "1"}
paths:
  /parcels/{id}:
    get:
      operationId: getParcel
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200":
          description: The parcel.
          content:
            application/xml:
              schema: {$ref: "#/components/schemas/Parcel"}
components:
  schemas:
    Parcel:
      description: Colis à livrer 📦
      type: object
      required: [id]
      properties:
        id: {type: string}
        weight: {type: integer}
"##;

/// `PARCELS` with one piece of its text replaced.
pub fn parcels_with(old: &str, new: &str) -> String {
    assert_eq!(PARCELS.matches(old).count(), 1, "`{old}` must occur once");
    PARCELS.replace(old, new)
}

/// A document that has only these schemas, which are indented by four spaces.
pub fn with_schemas(schemas: &str) -> String {
    format!("{HEAD}paths: {{}}\ncomponents:\n  schemas:{schemas}")
}

pub type Files = BTreeMap<String, String>;

pub struct Project(TempDir);

pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn in_folder(folder: &Path, arguments: &[&str]) -> Self {
        Self::command("generate", folder, arguments)
    }

    pub fn command(name: &str, folder: &Path, arguments: &[&str]) -> Self {
        let output = Command::new(env!("CARGO_BIN_EXE_openapi-xml-codegen"))
            .current_dir(folder)
            .arg(name)
            .args(arguments)
            .output()
            .unwrap();
        Self {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn succeeded(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }
}

impl Project {
    pub fn new(document: impl AsRef<[u8]>) -> Self {
        Self(TempDir::new().unwrap()).with("api.yaml", document)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, options: &[&str]) -> Run {
        let fixed = ["api.yaml", "--out", "out", "--name", "parcels"];
        Run::in_folder(self.0.path(), &[&fixed, options].concat())
    }

    pub fn bundle(&self, options: &[&str]) -> Run {
        Run::command("bundle", self.0.path(), &[&["api.yaml"], options].concat())
    }

    /// The crate, from a run that has nothing to warn of.
    #[track_caller]
    pub fn generate(&self) -> Files {
        assert_eq!(self.run(&[]).succeeded().stderr, "");
        self.files()
    }

    /// The crate, from a run that only notes that it ignores these extensions.
    #[track_caller]
    pub fn generate_ignoring(&self, extensions: &[&str]) -> Files {
        let report = self.run(&["--strict"]).succeeded().stderr;
        let notes = report.lines().filter(|line| line.starts_with("note"));
        let note = |name| format!("note: the extension `{name}` is ignored");
        assert_eq!(
            Vec::from_iter(notes),
            Vec::from_iter(extensions.iter().map(note))
        );
        self.files()
    }

    /// What a run says that fails and leaves the crate's folder as it was.
    #[track_caller]
    pub fn refusal(&self, options: &[&str]) -> String {
        let state = || (self.path("out").exists(), self.files());
        let before = state();
        let run = self.run(options);
        assert_eq!(run.code, Some(1), "{}{}", run.stdout, run.stderr);
        assert!(before == state(), "a failed run wrote something");
        run.stderr
    }

    /// Every file in the crate's folder.
    pub fn files(&self) -> Files {
        let out = self.path("out");
        let (mut files, mut folders) = (Files::new(), vec![out.clone()]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten() {
                let path = entry.unwrap().path();
                if path.is_dir() {
                    folders.push(path);
                } else {
                    let name = path.strip_prefix(&out).unwrap().to_string_lossy();
                    files.insert(name.replace('\\', "/"), fs::read_to_string(&path).unwrap());
                }
            }
        }
        files
    }
}

#[track_caller]
pub fn refusal(document: impl AsRef<[u8]>) -> String {
    Project::new(document).refusal(&[])
}

/// The first line of each diagnostic.
pub fn titles(report: &str) -> Vec<&str> {
    let is_title = |line: &&str| line.starts_with("error") || line.starts_with("warning");
    report.lines().filter(is_title).collect()
}

/// Compares two crates, and names the files that differ rather than printing them.
#[track_caller]
pub fn assert_same(left: &Files, right: &Files) {
    let names = left.keys().chain(right.keys());
    let differing: Vec<_> = names.filter(|n| left.get(*n) != right.get(*n)).collect();
    assert!(differing.is_empty(), "these differ: {differing:?}");
    assert!(left.contains_key("src/lib.rs"));
}
