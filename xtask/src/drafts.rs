//! Drafts a description from each set of real responses, and checks over loopback that its client
//! reads every success whole and gives every failure as an error with the server's message.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use openapi_xml_codegen::Generator;
use openapi_xml_codegen::draft::{self, Argument};
use serde::Deserialize;

use crate::files::{self, stem};
use crate::samples::response;
use crate::{openapi, workspace};

/// A file with one of these in its name is a failure.
const FAILURE_MARKS: [&str; 3] = ["error", "failed", "not_found"];

/// Calls the operation that its second argument names, and prints a [`Report`].
const PROGRAM: &str = r#"fn main() -> Result<(), CRATE::Error> {
    let arguments: Vec<_> = std::env::args().collect();
    let client = CRATE::blocking::Client::builder().base_url(&*arguments[1]).build()?;
    macro_rules! call {
        ($name:ident) => {
            client.$name().send_with_headers().map(|response| {
                let warnings: Vec<_> = response.warnings().iter().map(|it| it.to_string()).collect();
                serde_json::json!({"read": {"value": response.value(), "warnings": warnings}})
            })
        };
    }
    let report = match &*arguments[2] {
        ARMS
        _ => unreachable!(),
    };
    println!("{}", report.unwrap_or_else(|error| {
        serde_json::json!({"failed": {"error": error.to_string(), "message": error.message()}})
    }));
    Ok(())
}
"#;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Report {
    Read {
        value: serde_json::Value,
        warnings: Vec<String>,
    },
    Failed {
        error: String,
        message: Option<String>,
    },
}

struct Api {
    /// The name of its crate.
    name: String,
    /// The successes, by the name of their operation.
    operations: BTreeMap<String, Vec<PathBuf>>,
    failures: Vec<PathBuf>,
}

pub fn run(paths: &[PathBuf]) -> Result<ExitCode> {
    let folder = workspace::target().join("drafts");
    let crates = workspace::create(&folder)?;
    let mut apis = Vec::new();
    for path in paths {
        match path.is_dir() {
            true => apis.extend(apis_in(path)?),
            false => apis.push(Api::of_page(path, &folder)?),
        }
    }
    ensure!(!apis.is_empty(), "there is no folder of responses");
    for api in &apis {
        let generated = api.generate(&crates.join(&api.name));
        generated.with_context(|| api.name.clone())?;
    }
    let built = workspace::cargo("build", &folder)
        .args([
            "--no-default-features",
            "--features",
            "blocking",
            "--target-dir",
        ])
        .arg(folder.join("target"))
        .status()?;
    ensure!(built.success(), "the drafted clients do not build");
    let mut failed = 0;
    for api in &apis {
        failed += api.check(&folder)?;
    }
    Ok(ExitCode::from(u8::from(failed > 0)))
}

fn apis_in(folder: &Path) -> Result<Vec<Api>> {
    let folders = files::entries(folder)?.into_iter().filter(|it| it.is_dir());
    folders
        .map(|it| Ok(Api::new(&it, files::entries(&it)?)))
        .collect()
}

impl Api {
    /// `list_empty.xml` is a further sample of the operation `list`, if there is a `list.xml`.
    fn new(source: &Path, files: Vec<PathBuf>) -> Self {
        let is_failure = |file: &PathBuf| FAILURE_MARKS.iter().any(|it| stem(file).contains(it));
        let (failures, successes): (Vec<_>, Vec<_>) = files.into_iter().partition(is_failure);
        let stems: Vec<_> = successes.iter().map(|file| stem(file)).collect();
        let mut operations = BTreeMap::<_, Vec<_>>::new();
        for (file, own) in successes.into_iter().zip(&stems) {
            let others = stems.iter().filter(|it| own.starts_with(&format!("{it}_")));
            let name = others.min().unwrap_or(own);
            operations.entry(name.clone()).or_default().push(file);
        }
        Self {
            name: format!("drafted_{}", stem(source)),
            operations,
            failures,
        }
    }

    /// The API of the last XML document on a help page, which is saved in `folder`.
    fn of_page(page: &Path, folder: &Path) -> Result<Self> {
        let text = files::text(page)?;
        let start = text.rfind("<?xml");
        let sample = &text[start.with_context(|| format!("{} has no XML", page.display()))?..];
        let file = folder.join(format!("{}.xml", stem(page)));
        fs::write(&file, sample.split("```").next().unwrap_or_default())?;
        Ok(Self::new(page, vec![file]))
    }

    fn generate(&self, out: &Path) -> Result<()> {
        let mut arguments = Vec::from_iter(self.failures.iter().cloned().map(Argument::Error));
        for (name, files) in &self.operations {
            arguments.push(Argument::Plain(format!("GET /{name} {name}").into()));
            arguments.extend(files.iter().cloned().map(Argument::Plain));
        }
        let document = out.join("openapi.yaml");
        fs::create_dir_all(out)?;
        fs::write(&document, draft::describe(&arguments)?)?;
        Generator::new(document, &self.name)
            .strict(true)
            .plan(out)?
            .write()?;
        let arm = |name| format!("\"{name}\" => call!({name}),\n");
        let arms: String = self.operations.keys().map(arm).collect();
        let program = PROGRAM.replace("CRATE", &self.name).replace("ARMS", &arms);
        Ok(fs::write(out.join("src/main.rs"), program)?)
    }

    /// Prints each fault, and gives the number of checks that had one.
    fn check(&self, folder: &Path) -> Result<usize> {
        let program = folder.join("target/debug").join(&self.name);
        let document = openapi::read(&folder.join("crates").join(&self.name).join("openapi.yaml"))?;
        let failures = self.failures.iter().map(|file| files::text(file));
        let failures = failures.collect::<Result<Vec<_>>>()?;
        let (mut checks, mut failed) = (0, 0);
        for (name, successes) in &self.operations {
            let success = &document["paths"][format!("/{name}")]["get"]["responses"]["200"];
            let mut content = success["content"].as_object().into_iter().flatten();
            let payload = content.find_map(|(_, media)| media["schema"]["x-unwrap"].as_str());
            for file in successes.iter().chain(&self.failures) {
                let (body, report) = (files::text(file)?, call(&program, name, fs::read(file)?)?);
                let faults = match (report, successes.contains(file)) {
                    (Report::Read { value, warnings }, true) => [
                        warnings,
                        response::payload_losses(&body, payload, &failures, &value)?,
                    ]
                    .concat(),
                    (Report::Read { .. }, false) => vec!["it is read as a success".to_owned()],
                    (Report::Failed { message, .. }, false)
                        if message == response::longest_value(&body)? =>
                    {
                        Vec::new()
                    }
                    (Report::Failed { error, .. }, _) => vec![error],
                };
                for fault in &faults {
                    println!("FAILED {} for {name}: {fault}", file.display());
                }
                checks += 1;
                failed += usize::from(!faults.is_empty());
            }
        }
        let count = self.operations.len();
        println!(
            "{}: {count} operations; {} passed, {failed} failed",
            self.name,
            checks - failed
        );
        Ok(failed)
    }
}

/// Runs one operation against a server that responds with status 200 and this body.
fn call(program: &Path, operation: &str, body: Vec<u8>) -> Result<Report> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}", listener.local_addr()?);
    // It is not joined, since a client that fails early never connects.
    std::thread::spawn(move || -> std::io::Result<()> {
        let (mut socket, _) = listener.accept()?;
        let head = BufReader::new(&socket).lines().map_while(Result::ok);
        head.take_while(|line| !line.is_empty()).for_each(drop);
        write!(
            socket,
            "HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n",
            body.len()
        )?;
        socket.write_all(&body)
    });
    let output = Command::new(program).args([&url, operation]).output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{operation} failed: {complaint}");
    Ok(serde_json::from_slice(&output.stdout)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_say_which_files_are_failures_and_which_belong_together() {
        let files = ["get.xml", "get_empty.xml", "get_failed.xml", "getAll.xml"];
        let api = Api::new("shop".as_ref(), files.map(PathBuf::from).to_vec());
        assert_eq!(api.failures, [Path::new("get_failed.xml")]);
        let counts = api
            .operations
            .iter()
            .map(|(name, all)| (&**name, all.len()));
        assert_eq!(Vec::from_iter(counts), [("get", 2), ("getall", 1)]);
    }
}
