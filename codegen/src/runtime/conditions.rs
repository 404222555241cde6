//! Evaluates the `cfg` conditions whose values are known when a client is generated. Code that a
//! false condition guards is left out, with the files of its modules.

use std::collections::BTreeMap;

use syn::ext::IdentExt;

use crate::rust_source::{RustSource, edited};

/// A condition that is not made of others.
#[derive(Clone, Copy)]
pub(crate) enum Atom<'t> {
    Test,
    Feature(&'t str),
}

/// The value of a condition, or `None` to leave it to the compiler.
pub(crate) type Known<'k> = &'k dyn Fn(Atom<'_>) -> Option<bool>;

enum Evaluated {
    Settled(bool),
    /// What is left of the condition.
    Open(String),
}

/// Evaluates the conditions of files that are given by their paths.
pub(crate) fn resolve_all(
    files: BTreeMap<String, String>,
    known: Known<'_>,
) -> BTreeMap<String, String> {
    // A module comes before its children, so no time is spent on those that it leaves out.
    let mut files = Vec::from_iter(files);
    files.sort_by_cached_key(|(path, _)| module_of(path).to_owned());
    let (mut kept, mut dropped) = (BTreeMap::new(), Vec::<String>::new());
    for (path, mut text) in files {
        let mut rests = dropped.iter().filter_map(|each| path.strip_prefix(each));
        if rests.any(|rest| rest == ".rs" || rest.starts_with('/')) {
            continue;
        }
        if text.contains("cfg") {
            let (parent, mut children) = (module_of(&path), Vec::new());
            text = resolve(&text, known, &mut children);
            dropped.extend(children.iter().map(|child| format!("{parent}/{child}")));
        }
        kept.insert(path, text);
    }
    kept
}

/// The folder in which the modules that a file declares have their own files.
fn module_of(path: &str) -> &str {
    let mut endings = ["/mod.rs", "/lib.rs", ".rs"].into_iter();
    let folder = endings.find_map(|end| path.strip_suffix(end));
    folder.unwrap_or(path)
}

/// Evaluates the conditions of one file, and names the modules whose declarations are left out.
pub(crate) fn resolve(text: &str, known: Known<'_>, dropped: &mut Vec<String>) -> String {
    let (source, mut edits) = (RustSource::new(text), Vec::new());
    let (code, mut done) = (&source.code, 0);
    for at in source.find("cfg") {
        let mut openings = ["cfg(", "cfg!(", "cfg_attr("].into_iter();
        let Some(opening) = openings.find(|it| at >= done && code[at..].starts_with(it)) else {
            continue;
        };
        let start = at + opening.len();
        let range = start..start + argument_length(&code[start..]);
        let attribute = (code[..at].strip_suffix("#[").filter(|_| opening == "cfg("))
            .map(|before| before.len()..code.len().min(source.closing(at) + 1));
        let module = || source.parse_at::<syn::ItemMod>(attribute.as_ref()?.end);
        let evaluated = match &text[range.clone()] {
            // A module of unit tests is compiled where it is written.
            "test" if module().is_some() => Evaluated::Settled(false),
            condition => evaluate(condition, known),
        };
        edits.push(match (evaluated, &attribute) {
            (Evaluated::Settled(true), Some(it)) => (source.whole_lines(it.clone()), String::new()),
            (Evaluated::Settled(false), Some(it)) => match source.element_end(it.end) {
                Some(end) => {
                    dropped.extend(module().map(|(module, _)| module.ident.unraw().to_string()));
                    done = end;
                    (source.with_preamble(it.start..end), String::new())
                }
                None => (range, false.to_string()),
            },
            (Evaluated::Settled(value), None) => (range, value.to_string()),
            (Evaluated::Open(condition), _) => (range, condition),
        });
    }
    without_spare_lines(&edited(text, edits))
}

/// Removes the blank lines that were around an item that is left out.
fn without_spare_lines(text: &str) -> String {
    let code = RustSource::new(text).code;
    let is_spare = |&at: &usize| {
        let next = code[at + 1..].trim_start_matches(' ');
        code[..at].ends_with("{\n") || next.is_empty() || next.starts_with(['\n', '}'])
    };
    let bytes = code.as_bytes();
    let blank = memchr::memchr_iter(b'\n', bytes).filter(|&at| at > 0 && bytes[at - 1] == b'\n');
    let spare = blank.filter(is_spare);
    edited(text, spare.map(|at| (at..at + 1, String::new())).collect())
}

/// The length of the first argument of a list whose opening parenthesis is just before `code`.
fn argument_length(code: &str) -> usize {
    let mut depth = 0;
    let ends = |c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || depth == 0 && c == ','
    };
    code.find(ends).unwrap_or(code.len())
}

fn evaluate(condition: &str, known: Known<'_>) -> Evaluated {
    let condition = condition.trim();
    let Some((operator, mut rest)) = condition.split_once('(') else {
        let atom = match condition.split_once('=') {
            Some((key, name)) if key.trim() == "feature" => {
                Some(Atom::Feature(name.trim().trim_matches('"')))
            }
            _ => (condition == "test").then_some(Atom::Test),
        };
        let open = || Evaluated::Open(condition.to_owned());
        return atom.and_then(known).map_or_else(open, Evaluated::Settled);
    };
    let mut open = Vec::new();
    while !rest.trim_start().starts_with(')') && !rest.is_empty() {
        let (argument, after) = rest.split_at(argument_length(rest));
        match (operator, evaluate(argument, known)) {
            ("not", Evaluated::Settled(value)) => return Evaluated::Settled(!value),
            ("any", Evaluated::Settled(true)) => return Evaluated::Settled(true),
            ("all", Evaluated::Settled(false)) => return Evaluated::Settled(false),
            (_, Evaluated::Settled(_)) => {}
            (_, Evaluated::Open(condition)) => open.push(condition),
        }
        rest = after.strip_prefix(',').unwrap_or(after);
    }
    match open.len() {
        0 => Evaluated::Settled(operator == "all"),
        1 if operator != "not" => Evaluated::Open(open.concat()),
        _ => Evaluated::Open(format!("{operator}({})", open.join(", "))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn known(atom: Atom<'_>) -> Option<bool> {
        match atom {
            Atom::Feature("on") => Some(true),
            Atom::Feature("off") => Some(false),
            _ => None,
        }
    }

    fn resolved(text: &str) -> String {
        resolve(text, &known, &mut Vec::new())
    }

    #[test]
    fn what_a_false_condition_guards_is_left_out() {
        let text = r#"fn a() {
    #[cfg(feature = "off")]
    let b = c
        .d("
}");
    match e {
        #[cfg(not(feature = "on"))]
        F
        | G => {
            h();
        }
        #[cfg(feature = "on")]
        I => cfg!(feature = "off"),
    }
}

/// Docs.
#[cfg(all(test, feature = "off"))]
#[allow(
    x
)]
fn j<T>(
    k: T,
) where
    T: L,
{
    m();

    n();
}

#[cfg(any(test, feature = "off", feature = "mock"))]
const O: &str = "cfg(feature = \"off\")";
"#;
        let expected = r#"fn a() {
    match e {
        I => cfg!(false),
    }
}

#[cfg(any(test, feature = "mock"))]
const O: &str = "cfg(feature = \"off\")";
"#;
        assert_eq!(resolved(text), expected);
    }

    #[test]
    fn the_layout_does_not_matter() {
        let text = "a(); #[cfg(feature=\"off\")] b(); /* #[cfg(test)] */ c();
#[allow(
  x)]
/** Docs. */
#[cfg(test)] mod checks {
fn d() {} /*
} */
}
fn e() {}
";
        assert_eq!(resolved(text), "a();  /* #[cfg(test)] */ c();\nfn e() {}\n");
    }

    #[test]
    fn the_files_of_a_module_go_with_it() {
        let root = "#[cfg(feature = \"off\")]\npub mod a;\nmod ab;\n#[cfg(test)]\nmod tests;\n";
        let files = ["x/a.rs", "x/a/b.rs", "x/ab.rs", "x/tests.rs"].map(|path| (path, ""));
        let files = files.into_iter().chain([("x/mod.rs", root)]);
        let files = files.map(|(path, text)| (path.to_owned(), text.to_owned()));
        let kept = resolve_all(files.collect(), &known);
        assert_eq!(Vec::from_iter(kept.keys()), ["x/ab.rs", "x/mod.rs"]);
        assert_eq!(kept["x/mod.rs"], "mod ab;\n");
    }
}
