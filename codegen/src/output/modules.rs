//! Keeps the lines of `src/lib.rs` that declare and re-export handwritten modules.

use std::path::Path;

use super::{Merged, checksum, is_generated, read};
use crate::diagnostic::Error;

/// The modules that the old root declares and the generator did not write. `src` is their folder.
pub(super) fn handwritten(src: &Path, old: &str, new: &str) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    if checksum::is_intact(old) {
        return Ok(names);
    }
    for name in old.lines().filter_map(declared_module) {
        let file = match read(&src.join(name).with_extension("rs"))? {
            None => read(&src.join(name).join("mod.rs"))?,
            text => text,
        };
        let is_also_generated = new.lines().any(|line| declared_module(line) == Some(name));
        // Without the marker, a generated module's file may be damaged or the user's namesake. It
        // is the user's if the root is intact without that line.
        let is_own = match file {
            Some(text) if is_generated(&text) => false,
            _ if is_also_generated => checksum::is_intact(&partition(old, &[name.to_owned()]).1),
            _ => true,
        };
        names.extend(is_own.then(|| name.to_owned()));
    }
    Ok(names)
}

/// The new root, with the old one's lines about the modules `names`.
pub(super) fn merge(old: &str, new: String, names: &[String]) -> Merged {
    let (kept, rest) = partition(old, names);
    if kept.is_empty() {
        return Merged::replacing(old, new);
    }
    let is_written = |line: &&str| !line.trim().is_empty();
    // Wherever the user put them, they stay there until the file has to change.
    let text = match rest
        .lines()
        .filter(is_written)
        .eq(new.lines().filter(is_written))
    {
        true => old.to_owned(),
        false => format!("{new}\n{kept}"),
    };
    Merged::replacing(&rest, text)
}

/// The items about the modules `names` with their docs and attributes, and all other lines.
fn partition(text: &str, names: &[String]) -> (String, String) {
    let (mut kept, mut rest, mut attributes) = (String::new(), String::new(), String::new());
    let mut lines = text.lines();
    while let Some(line) = lines.next() {
        let module = declared_module(line).or_else(|| used_module(line));
        if module.is_some_and(|module| names.iter().any(|name| name == module)) {
            kept.extend([&std::mem::take(&mut attributes), line, "\n"]);
            let mut last = line;
            while let Some(next) = (!last.contains(';')).then(|| lines.next()).flatten() {
                kept.extend([next, "\n"]);
                last = next;
            }
        } else if line.starts_with("#[") || line.starts_with("///") {
            attributes.extend([line, "\n"]);
        } else {
            rest.extend([&std::mem::take(&mut attributes), line, "\n"]);
        }
    }
    (kept, rest + &attributes)
}

/// What follows `keyword` in a line that begins an item of that kind.
fn after<'t>(keyword: &str, mut line: &'t str) -> Option<&'t str> {
    while line.starts_with("#[") {
        line = line.split_once("] ")?.1;
    }
    if line.starts_with("pub") {
        line = line.split_once(' ')?.1;
    }
    Some(line.strip_prefix(keyword)?.strip_prefix(' ')?.trim_start())
}

fn identifier(text: &str) -> Option<&str> {
    let name = text.trim().trim_start_matches("r#");
    let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
    (is_word && !name.is_empty()).then_some(name)
}

fn declared_module(line: &str) -> Option<&str> {
    identifier(after("mod", line)?.split_once(';')?.0)
}

fn used_module(line: &str) -> Option<&str> {
    let path = after("use", line)?;
    let path = path
        .trim_start_matches("crate::")
        .trim_start_matches("self::");
    identifier(path.split([':', ';', ' ']).next()?)
}
