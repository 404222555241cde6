//! `draft`, as a user runs it. That its clients read their samples is tested in tests/generator.

mod against;
mod operations;
mod outcomes;
mod refusals;
mod schemas;
mod tutorial;

use serde_json::Value;

use crate::project::{Project, Run};

/// A folder with these files in it.
fn folder(files: &[(&str, &str)]) -> Project {
    let project = Project::new("");
    files
        .iter()
        .for_each(|(name, text)| project.write(name, text));
    project
}

fn run(project: &Project, arguments: &[&str]) -> Run {
    Run::command("draft", &project.path(""), arguments)
}

/// A draft that generates with `--strict` and with nothing to note.
struct Draft {
    yaml: String,
    json: Value,
    /// The listing of its crate.
    api: String,
}

impl Draft {
    #[track_caller]
    fn new(files: &[(&str, &str)], arguments: &[&str]) -> Self {
        let project = folder(files);
        let yaml = run(&project, arguments).succeeded().stdout;
        project.write("api.yaml", &yaml);
        let generated = project.run(&["--strict"]);
        assert_eq!(
            (generated.code, &*generated.stderr),
            (Some(0), ""),
            "{yaml}"
        );
        Self {
            json: serde_json::from_str(&project.bundle(&[]).stdout).unwrap(),
            api: project.read("out/api.txt"),
            yaml,
        }
    }

    /// The draft of `GET /thing` from these samples.
    #[track_caller]
    fn of(samples: &[&str]) -> Self {
        let files = Vec::from_iter(["1", "2", "3"].into_iter().zip(samples.iter().copied()));
        let arguments = ["GET /thing"]
            .into_iter()
            .chain(files.iter().map(|(name, _)| *name));
        Self::new(&files, &Vec::from_iter(arguments))
    }

    fn schema_names(&self) -> Vec<&str> {
        let schemas = self.json["components"]["schemas"].as_object().unwrap();
        schemas.keys().map(String::as_str).collect()
    }

    fn properties(&self, schema: &str) -> &Value {
        &self.json["components"]["schemas"][schema]["properties"]
    }

    #[track_caller]
    fn has(&self, text: &str) -> &Self {
        assert!(
            self.yaml.contains(text),
            "`{text}` is not in:\n{}",
            self.yaml
        );
        self
    }

    #[track_caller]
    fn lacks(&self, texts: &[&str]) -> &Self {
        for text in texts {
            assert!(!self.yaml.contains(text), "`{text}` is in:\n{}", self.yaml);
        }
        self
    }
}
