//! `x-client: {jobs: FOLDER}`: the handwritten commands, checked before anything is written.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use super::words::BUILT_IN;
use crate::load::{self, Node};
use crate::lower::read::client_setting;
use crate::lower::selection::Selection;
use crate::model::{Api, Cli};

const HELP: &str = "name a folder whose mod.rs has `pub const JOBS: Jobs = Jobs::new(&[named::<Tidy>(\"tidy\")]);`";

/// The files to copy, if the document names a valid folder.
pub(super) fn files(
    root: Node<'_>,
    selection: &Selection,
    api: &Api,
    cli: &Cli,
) -> Option<BTreeMap<String, String>> {
    let stated = client_setting(root, "jobs")?;
    if !selection.is_everything() {
        let message = "the handwritten commands are left out, since they may call any operation";
        stated.note(message, "generate all the operations to have them");
        return None;
    }
    let checked = load::rust_files(stated).and_then(|(folder, files)| {
        let names = names(&folder, &files)?;
        Ok((folder.join("mod.rs"), names, files))
    });
    let (list, names, files) = checked.map_err(|cause| stated.error(cause, HELP)).ok()?;
    let mut taken = generated_names(api, cli);
    for name in names {
        let is_in_place = match name.split(' ').collect::<Vec<_>>()[..] {
            [word] => !word.is_empty(),
            [area, word] => !word.is_empty() && cli.areas.iter().any(|(_, each)| each == area),
            _ => false,
        };
        let command = format!("the command `{name}` in {}", list.display());
        if !is_in_place {
            let help = "use one word, or an area's word and then one";
            stated.error(format!("{command} is in no area"), help);
        } else if !taken.insert(name) {
            let help = "rename the handwritten one";
            stated.error(format!("{command} has the name of another command"), help);
        }
    }
    Some(files)
}

/// Every name that a handwritten command cannot have.
fn generated_names(api: &Api, cli: &Cli) -> HashSet<String> {
    let mut taken: HashSet<_> = BUILT_IN.map(str::to_owned).into();
    for (area, word) in &cli.areas {
        let own = api.operations.iter().zip(&cli.commands);
        let own = own.filter(|(operation, _)| operation.area == *area);
        let names = own.flat_map(|(_, command)| command.short_name.iter().chain([&command.name]));
        for name in names {
            taken.insert(format!("{word} {name}"));
            // The commands of an API without tags also stand at the top.
            taken.extend((cli.areas.len() == 1 && word == "api").then(|| name.clone()));
        }
        taken.extend([word.clone(), format!("{word} help")]);
    }
    taken
}

/// The names in `JOBS`, once every file has been found to be Rust.
fn names(folder: &Path, files: &BTreeMap<String, String>) -> Result<Vec<String>, String> {
    let shown = |path: &str| folder.join(path).display().to_string();
    let mut list = None;
    for (path, text) in files {
        let file = syn::parse_file(text);
        let file = file.map_err(|error| format!("{} is not valid Rust: {error}", shown(path)))?;
        for item in file.items {
            match item {
                syn::Item::Const(item) if path == "mod.rs" && item.ident == "JOBS" => {
                    list = Some(item.expr);
                }
                syn::Item::Mod(module) if is_in_a_file(&module) => {
                    let parent = path.trim_end_matches(".rs");
                    let parent = parent
                        .strip_suffix("mod")
                        .filter(|rest| rest.is_empty() || rest.ends_with('/'))
                        .map_or_else(|| format!("{parent}/"), str::to_owned);
                    let child = format!("{parent}{}", syn::ext::IdentExt::unraw(&module.ident));
                    let own = format!("{child}.rs");
                    if !files.contains_key(&own) && !files.contains_key(&format!("{child}/mod.rs"))
                    {
                        let (path, own) = (shown(path), shown(&own));
                        return Err(format!("{path} declares a module, but there is no {own}"));
                    }
                }
                _ => {}
            }
        }
    }
    let list = list.ok_or_else(|| match files.contains_key("mod.rs") {
        true => format!("{} has no constant `JOBS`", shown("mod.rs")),
        false => format!("there is no {}", shown("mod.rs")),
    })?;
    let mut names = Vec::new();
    literals(&list, &mut names);
    Ok(names)
}

/// Whether the module's own file must exist, under the usual name.
fn is_in_a_file(module: &syn::ItemMod) -> bool {
    let is_doc = |attribute: &syn::Attribute| attribute.path().is_ident("doc");
    module.content.is_none() && module.attrs.iter().all(is_doc)
}

/// Adds the string literals in an expression such as `Jobs::new(&[named::<A>("a")]).with_mock(f)`.
fn literals(expression: &syn::Expr, found: &mut Vec<String>) {
    match expression {
        syn::Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Str(text),
            ..
        }) => found.push(text.value()),
        syn::Expr::Array(array) => array.elems.iter().for_each(|each| literals(each, found)),
        syn::Expr::Call(call) => call.args.iter().for_each(|each| literals(each, found)),
        syn::Expr::MethodCall(call) => literals(&call.receiver, found),
        syn::Expr::Reference(reference) => literals(&reference.expr, found),
        _ => {}
    }
}
