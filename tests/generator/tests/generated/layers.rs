//! The modules of the generator and of the runtime import only downward.

use std::collections::{BTreeMap, BTreeSet};

use generator_tests::{Files, files_in, here};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

type Module = Vec<String>;

/// Collects the paths that a module names, in `use` items, in code and in the tokens of macros.
/// Unit tests may reach anywhere, so they are passed over.
fn paths(tokens: TokenStream, prefix: &[String], found: &mut Vec<Module>) {
    let (mut path, mut is_joined, mut is_test) = (Vec::new(), !prefix.is_empty(), false);
    path.extend_from_slice(prefix);
    for token in tokens {
        let text = match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => "{}".to_owned(),
            token => token.to_string(),
        };
        match token {
            _ if is_test => is_test = text != "{}" && text != ";",
            _ if text.replace(' ', "") == "[cfg(test)]" => is_test = true,
            TokenTree::Ident(_) if is_joined => path.push(text.clone()),
            TokenTree::Ident(_) => found.push(std::mem::replace(&mut path, vec![text.clone()])),
            TokenTree::Group(group) if is_joined && text == "{}" => {
                paths(group.stream(), &std::mem::take(&mut path), found);
            }
            // `pub(in crate::a)` says who may import, and imports nothing.
            TokenTree::Group(_) if path == ["pub"] => {}
            TokenTree::Group(group) => paths(group.stream(), &[], found),
            TokenTree::Punct(ref punct)
                if text == ":" && punct.spacing() == Spacing::Joint && !is_joined =>
            {
                is_joined = true;
                continue;
            }
            _ if text == ":" && is_joined => continue,
            _ => {
                found.push(std::mem::take(&mut path));
                path.extend_from_slice(prefix);
                is_joined = text == "," && !prefix.is_empty();
                continue;
            }
        }
        is_joined = false;
    }
    found.push(path);
}

/// What a module names in its own crate, as paths below `root`.
fn imports(module: &Module, text: &str, root: &str) -> Vec<Module> {
    let mut found = Vec::new();
    paths(text.parse().unwrap(), &[], &mut found);
    let absolute = |path: Module| {
        let ups = path.iter().take_while(|it| *it == "super").count();
        match path.join("::").strip_prefix(root) {
            Some(rest) => Some(rest.split("::").map(str::to_owned).collect()),
            None if ups > 0 => {
                Some([&module[..module.len().checked_sub(ups)?], &path[ups..]].concat())
            }
            None => None,
        }
    };
    found.into_iter().filter_map(absolute).collect()
}

/// The imports that lie on a ring of sibling modules.
fn rings(files: &Files, root: &str) -> Vec<String> {
    let mut edges: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (path, text) in files {
        let Some(path) = path.strip_suffix(".rs") else {
            continue;
        };
        let module: Module = path
            .split('/')
            .filter(|it| *it != "mod")
            .map(Into::into)
            .collect();
        for import in imports(&module, text, root) {
            if let Some(fork) = module.iter().zip(&import).position(|(a, b)| a != b) {
                let [from, to] = [&module, &import].map(|path| path[..=fork].join("::"));
                edges.entry(from).or_default().insert(to);
            }
        }
    }
    let leads_to = |from: &String, to: &String| {
        let (mut stack, mut seen) = (vec![from], BTreeSet::new());
        while let Some(at) = stack.pop() {
            stack.extend(
                edges
                    .get(at)
                    .into_iter()
                    .flatten()
                    .filter(|it| seen.insert(*it)),
            );
        }
        seen.contains(to)
    };
    let pairs = edges
        .iter()
        .flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    let on_rings = pairs.filter(|(from, to)| leads_to(to, from));
    on_rings
        .map(|(from, to)| format!("{from} imports {to}"))
        .collect()
}

#[test]
fn no_modules_import_each_other() {
    for (folder, root) in [("src", "crate::"), ("runtime", "crate::runtime::")] {
        let files = files_in(&here("../../codegen").join(folder));
        assert_eq!(rings(&files, root), [""; 0], "in codegen/{folder}");
    }
}

#[test]
fn a_ring_through_a_folder_is_found() {
    let files = [
        ("a/inner.rs", "\nuse super::super::{b::Two, c};"),
        ("b.rs", "\nuse crate::a::{\n    One,\n};"),
        ("c.rs", "\nuse std::fmt;"),
    ];
    let files = Files::from(files.map(|(path, text)| (path.into(), text.into())));
    assert_eq!(rings(&files, "crate::"), ["a imports b", "b imports a"]);
}

#[test]
fn every_way_of_naming_a_module_counts_but_for_comments_and_unit_tests() {
    let is_ring = |text: &str| {
        let files = [("a.rs", text), ("b.rs", "use crate::a::One;")];
        let files = Files::from(files.map(|(path, text)| (path.into(), text.into())));
        !rings(&files, "crate::").is_empty()
    };
    for text in [
        "pub use crate::b::Two;",
        "pub(crate) use super::{c, b::{self, Two}};",
        "fn f() { use super::b; }",
        "fn f(it: crate::b::Two) {}",
        "fn f() { println!(\"{}\", super::b::two()); }",
    ] {
        assert!(is_ring(text), "{text}");
    }
    for text in [
        "/// See [`crate::b`].\npub(in crate::b) fn f() {}",
        "#[cfg(test)]\nmod tests { use crate::b::Two; }",
    ] {
        assert!(!is_ring(text), "{text}");
    }
}
