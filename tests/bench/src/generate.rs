//! The generator as a command, against oas3-gen and against a larger document.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_norway::{Mapping, Value};

use crate::measure::{Target, cargo, medians, quietly, row, scratch, time, workspace};

pub fn run(document: &Path, large_document: Option<&Path>) -> Result<()> {
    quietly(
        cargo()
            .args(["build", "--release", "--package", "openapi-xml-codegen"])
            .current_dir(workspace()),
    )?;
    let generator = std::env::current_exe()?.with_file_name("openapi-xml-codegen");
    let (rival, folder) = (oas3_gen()?, scratch("generate")?);
    let larger = folder.join("larger.yaml");
    fs::write(&larger, multiplied(document, 10)?)?;

    // Each run starts with no output, so that it writes every file.
    let out = folder.join("out");
    let timed = |command: &mut Command| {
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        time(|| quietly(command))
    };
    let ours = |spec: &Path| {
        timed(
            Command::new(&generator)
                .arg("generate")
                .arg(spec)
                .args(["--name", "timed", "--out"])
                .arg(&out),
        )
    };
    let theirs = |spec: &Path| {
        timed(
            Command::new(&rival)
                .args(["generate", "client-mod", "-i"])
                .arg(spec)
                .arg("-o")
                .arg(&out),
        )
    };
    let [own, rival, large] = medians(
        9,
        [
            &mut || ours(document),
            &mut || theirs(document),
            &mut || ours(&larger),
        ],
    )?;
    let against =
        |left: f64, right: f64| format!("{:.0} against {:.0} ms", left * 1e3, right * 1e3);
    row(
        "Speed of generating a client",
        "oas3-gen",
        &against(own, rival),
        rival / own,
        Target::AtLeast(2.0),
    );
    row(
        "Time to generate from ten times the document",
        "that document",
        &against(large, own),
        large / own,
        Target::AtMost(12.0),
    );
    if let Some(spec) = large_document {
        let [own, rival] = medians(5, [&mut || ours(spec), &mut || theirs(spec)])?;
        row(
            "Speed of generating from the large document",
            "oas3-gen",
            &against(own, rival),
            rival / own,
            Target::AtLeast(2.0),
        );
    }
    Ok(())
}

/// The one on the path, or else a copy that is installed among the build products.
fn oas3_gen() -> Result<PathBuf> {
    if quietly(Command::new("oas3-gen").arg("--version")).is_ok() {
        return Ok("oas3-gen".into());
    }
    let root = scratch("tools")?;
    let installed = root.join("bin/oas3-gen");
    if !installed.exists() {
        eprintln!("installing oas3-gen, which takes some minutes");
        quietly(
            cargo()
                .args(["install", "--locked", "oas3-gen", "--root"])
                .arg(&root),
        )?;
    }
    Ok(installed)
}

/// A document with `count` copies of each path and schema, under names of their own.
fn multiplied(document: &Path, count: usize) -> Result<String> {
    let text = fs::read_to_string(document)
        .with_context(|| format!("cannot read {}", document.display()))?;
    let mut root: Value = serde_norway::from_str(&text)?;
    let (mut paths, mut schemas) = (Mapping::new(), Mapping::new());
    for copy in 0..count {
        // The first keeps its names, since other components refer to them.
        let prefix = if copy == 0 {
            String::new()
        } else {
            format!("Copy{copy}")
        };
        let mut renamed = root.clone();
        rename(&mut renamed, &prefix);
        let copies = |section: &Value, key: &dyn Fn(&str) -> String| -> Vec<_> {
            let entries = section.as_mapping().into_iter().flatten();
            entries
                .map(|(name, value)| (key(name.as_str().unwrap_or_default()).into(), value.clone()))
                .collect()
        };
        paths.extend(copies(&renamed["paths"], &|path| {
            format!("/copy{copy}{path}")
        }));
        schemas.extend(copies(&renamed["components"]["schemas"], &|name| {
            format!("{prefix}{name}")
        }));
    }
    root["paths"] = paths.into();
    root["components"]["schemas"] = schemas.into();
    Ok(serde_norway::to_string(&root)?)
}

fn rename(value: &mut Value, prefix: &str) {
    match value {
        Value::Sequence(items) => items.iter_mut().for_each(|item| rename(item, prefix)),
        Value::Mapping(entries) => {
            for (key, value) in entries {
                match (key.as_str(), value) {
                    (Some("$ref"), Value::String(to)) => {
                        *to = to.replace("/schemas/", &format!("/schemas/{prefix}"))
                    }
                    (Some("operationId"), Value::String(id)) => id.insert_str(0, prefix),
                    (_, value) => rename(value, prefix),
                }
            }
        }
        _ => {}
    }
}
