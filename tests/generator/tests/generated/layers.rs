//! The modules of the generator and of the runtime import only downward.

use std::collections::{BTreeMap, BTreeSet};

use generator_tests::{Files, files_in, here};

type Module = Vec<String>;

/// The paths that a `use` tree such as `a::{b, c::d}` names.
fn expand(tree: &str) -> Vec<String> {
    let Some((prefix, rest)) = tree.split_once('{') else {
        return vec![tree.to_owned()];
    };
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        depth == 0 && character == ','
    };
    let branches = rest.strip_suffix('}').unwrap().split(is_separator);
    let paths = branches.filter(|it| !it.is_empty()).flat_map(expand);
    paths.map(|path| format!("{prefix}{path}")).collect()
}

/// What a module imports from its own crate, as paths below `root`.
fn imports(module: &Module, text: &str, root: &str) -> Vec<Module> {
    let statements = text.split("\nuse ").skip(1);
    let trees = statements.map(|it| it.split(';').next().unwrap().replace([' ', '\n'], ""));
    let absolute = |path: String| {
        let (mut base, mut rest) = match path.strip_prefix(root) {
            Some(rest) => (Vec::new(), rest),
            None if path.starts_with("super::") => (module.clone(), path.as_str()),
            None => return None,
        };
        while let Some(after) = rest.strip_prefix("super::") {
            base.pop();
            rest = after;
        }
        base.extend(rest.split("::").map(str::to_owned));
        Some(base)
    };
    trees
        .flat_map(|tree| expand(&tree))
        .filter_map(absolute)
        .collect()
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
