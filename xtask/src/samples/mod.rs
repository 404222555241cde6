//! Decodes sample bodies with the client's own decoder, and uses independent parsers to check that
//! no value was lost or changed.

mod request;
pub mod response;
mod scalar;
mod tree;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::Value;

use crate::{files, openapi, workspace};

/// An entry of index.json.
#[derive(Deserialize)]
struct Sample {
    file: PathBuf,
    method: String,
    path: String,
    kind: Kind,
}

#[derive(Deserialize, Clone, Copy, PartialEq, Eq)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Request,
    Response,
}

pub fn run(folder: &Path) -> Result<ExitCode> {
    let index = folder.join("index.json");
    let samples = samples(openapi::read(&index)?)
        .with_context(|| format!("{} is not an index of samples", index.display()))?;
    let decoder = build_decoder()?;
    let mut failed = 0;
    for sample in &samples {
        let faults =
            check(&decoder, folder, sample).unwrap_or_else(|error| vec![format!("{error:#}")]);
        for fault in &faults {
            println!("FAILED {}: {fault}", sample.file.display());
        }
        failed += usize::from(!faults.is_empty());
    }
    Ok(workspace::verdict(samples.len(), failed))
}

/// Returns the entries marked `must_decode`. The others are not validated, since they may not name
/// an operation.
fn samples(index: Value) -> Result<Vec<Sample>> {
    let mut samples = Vec::new();
    for (entry, number) in Vec::<Value>::deserialize(index)?.into_iter().zip(1..) {
        let must_decode = entry["must_decode"].as_bool();
        if must_decode.with_context(|| format!("entry {number} needs `must_decode`"))? {
            samples.push(Sample::deserialize(entry).with_context(|| format!("entry {number}"))?);
        }
    }
    ensure!(!samples.is_empty(), "no entry has `must_decode: true`");
    Ok(samples)
}

fn build_decoder() -> Result<PathBuf> {
    let mut build = workspace::cargo("build", &workspace::root());
    build.args(workspace::COMMAND);
    let built = workspace::succeed(build.arg("--message-format=json-render-diagnostics"));
    let built = built.ok().context("the decoder does not build")?;
    let messages = serde_json::Deserializer::from_str(&built).into_iter::<Value>();
    let mut executables = messages.flatten();
    executables
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .context("cargo did not say where the decoder is")
}

fn check(decoder: &Path, folder: &Path, sample: &Sample) -> Result<Vec<String>> {
    let file = folder.join(&sample.file);
    let text = files::text(&file)?;
    let decoded = Command::new(decoder)
        .arg("decode")
        .args((sample.kind == Kind::Request).then_some("--request"))
        .args(["--", &sample.method, &sample.path])
        .arg(&file)
        .output()
        .context("cannot run the decoder")?;
    let complaints = String::from_utf8_lossy(&decoded.stderr);
    let mut faults: Vec<_> = complaints.lines().map(str::to_owned).collect();
    if decoded.status.success() {
        let output = String::from_utf8(decoded.stdout)?;
        faults.extend(match sample.kind {
            Kind::Request => request::differences(&text, &output)?,
            Kind::Response => response::losses(&text, &output)?,
        });
    } else if faults.is_empty() {
        faults.push(format!("the decoder ended with {}", decoded.status));
    }
    Ok(faults)
}
