//! Lists the files of `runtime/` for `runtime::source`, so that a new one needs no registration.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=runtime");
    let mut paths = Vec::new();
    collect(Path::new("runtime"), "", &mut paths)?;
    paths.sort();
    let mut table = String::from("&[\n");
    for path in paths {
        let source = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/runtime/\", {path:?})");
        let _ = writeln!(table, "    ({path:?}, include_str!({source})),");
    }
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(Path::new(&out).join("runtime_files.rs"), table + "]\n")
}

/// Adds the Rust files below `folder`, with `/` between folders on every platform.
fn collect(folder: &Path, prefix: &str, paths: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), &format!("{path}/"), paths)?;
        } else if path.ends_with(".rs") {
            paths.push(path);
        }
    }
    Ok(())
}
