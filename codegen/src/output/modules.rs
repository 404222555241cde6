//! Keeps the lines of `src/lib.rs` that declare and re-export handwritten modules.

use std::ops::Range;
use std::path::Path;

use syn::ext::IdentExt;

use super::{Merged, checksum, is_generated, read};
use crate::diagnostic::Error;
use crate::rust_source::{RustSource, edited};

/// The modules that the old root declares and the generator did not write. `src` is their folder.
pub(super) fn handwritten(src: &Path, old: &str, new: &str) -> Result<Vec<String>, Error> {
    let mut names = Vec::new();
    if checksum::is_intact(old) {
        return Ok(names);
    }
    let generated = mentions(new);
    for Mention { name, .. } in mentions(old).iter().filter(|it| it.is_declaration) {
        let file = match read(&src.join(name).with_extension("rs"))? {
            None => read(&src.join(name).join("mod.rs"))?,
            text => text,
        };
        let is_also_generated = generated
            .iter()
            .any(|it| it.is_declaration && it.name == *name);
        // An unmarked file with a generated module's name is either damaged or handwritten. It is
        // handwritten if the root's checksum matches once that declaration is removed.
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
    let mut own = mentions(text);
    own.retain(|mention| names.contains(&mention.name));
    let kept = own
        .iter()
        .map(|it| text[it.lines.clone()].trim_end().to_owned() + "\n");
    let removals = own.iter().map(|it| (it.lines.clone(), String::new()));
    (kept.collect(), edited(text, removals.collect()))
}

/// An item of the root that declares a module or imports from one.
struct Mention {
    name: String,
    is_declaration: bool,
    lines: Range<usize>,
}

/// Each line is tried by itself, so that a damaged root, as after a failed merge, loses none.
fn mentions(text: &str) -> Vec<Mention> {
    let source = RustSource::new(text);
    let starts = source.code.match_indices('\n').map(|(end, _)| end + 1);
    let (mut mentions, mut done) = (Vec::new(), 0);
    for start in starts.filter(|&at| source.code[at..].starts_with(['#', 'm', 'p', 'u'])) {
        let Some((item, end)) = source.parse_at(start).filter(|_| start >= done) else {
            continue;
        };
        let name = match &item {
            syn::Item::Mod(module) if module.content.is_none() => Some(&module.ident),
            syn::Item::Use(import) => first_name(&import.tree),
            _ => None,
        };
        done = end;
        mentions.extend(name.map(|name| Mention {
            name: name.unraw().to_string(),
            is_declaration: matches!(item, syn::Item::Mod(_)),
            lines: source.with_preamble(start..end),
        }));
    }
    mentions
}

fn first_name(tree: &syn::UseTree) -> Option<&syn::Ident> {
    match tree {
        syn::UseTree::Path(it) if it.ident == "crate" || it.ident == "self" => first_name(&it.tree),
        syn::UseTree::Path(it) => Some(&it.ident),
        syn::UseTree::Name(it) => Some(&it.ident),
        syn::UseTree::Rename(it) => Some(&it.ident),
        _ => None,
    }
}
