//! A package that asks for the dependencies of the repository's own workspace, each with the same
//! features. Beside it, the fixtures use the builds that the tests themselves were linked with.

use std::collections::BTreeSet;
use std::process::Command;

use crate::{Files, here};

/// The files of the package, which is called `name`.
pub fn package(name: &str) -> Files {
    let output = Command::new(env!("CARGO"))
        .args(["tree", "--offline", "--workspace", "--edges", "normal,dev"])
        .args(["--depth", "1", "--prefix", "none", "--format", "{p}|{f}|"])
        .current_dir(here(""))
        .output()
        .expect("Cargo can be started");
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{stderr}");
    let tree = String::from_utf8_lossy(&output.stdout);
    let dependencies: BTreeSet<_> = tree.lines().filter_map(dependency).collect();
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{}",
        String::from_iter(dependencies)
    );
    Files::from([
        ("Cargo.toml".to_owned(), manifest),
        ("src/lib.rs".to_owned(), String::new()),
    ])
}

/// The manifest's line for one of `cargo tree`, such as `http v1.3.1|default,std|`. A package of the
/// repository has its path after its version, and is left out.
fn dependency(line: &str) -> Option<String> {
    let mut columns = line.split('|');
    let (name, version) = columns.next()?.split_once(" v")?;
    let features = Vec::from_iter(columns.next()?.split(',').filter(|it| !it.is_empty()));
    (!version.contains(' ')).then(|| {
        // Cargo warns of build metadata in a requirement.
        let version = version.split('+').next().unwrap_or(version);
        let key = format!("{name}-{}", version.replace('.', "-"));
        format!(
            "{key} = {{ package = \"{name}\", version = \"={version}\", \
             default-features = false, features = {features:?} }}\n"
        )
    })
}
