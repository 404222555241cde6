//! The manifest of the crate that mounts a generated module, and what the module needs of it.

use std::path::{Path, PathBuf};

use toml_edit::{DocumentMut, Item, Value};

use crate::diagnostic::Error;
use crate::output;

pub(crate) struct Host {
    /// Its manifest, and its workspace's if that is another file.
    pub files: Vec<PathBuf>,
    manifest: DocumentMut,
    /// The `[workspace]` that it may inherit from.
    workspace: Item,
}

fn manifest_at(path: &Path) -> Result<Option<DocumentMut>, Error> {
    let parsed = output::read(path)?.map(|text| text.parse()).transpose();
    parsed.map_err(|error| Error::plain(format!("cannot read {}: {error}", path.display()), ""))
}

fn at<'i>(item: &'i Item, keys: &[&str]) -> Option<&'i Item> {
    keys.iter().try_fold(item, |item, key| item.get(key))
}

fn is_inherited(item: &Item) -> bool {
    item.get("workspace").and_then(Item::as_bool) == Some(true)
}

fn strings(list: Option<&Item>) -> impl Iterator<Item = &str> {
    let list = list.and_then(Item::as_array);
    list.into_iter().flatten().filter_map(Value::as_str)
}

fn version(dependency: &Item) -> Option<&str> {
    dependency.get("version").unwrap_or(dependency).as_str()
}

/// The numbers that compatible versions share, if the requirement is a plain one.
fn series(requirement: &str) -> Option<Vec<u64>> {
    let mut series = Vec::new();
    for number in requirement.trim_start_matches(['^', '=', '~']).split('.') {
        series.push(number.trim().parse().ok()?);
        if series.last() != Some(&0) {
            return Some(series);
        }
    }
    None
}

impl Host {
    pub(crate) fn read(folder: &Path) -> Result<Self, Error> {
        let own = folder.join("Cargo.toml");
        let mut host = Self {
            manifest: manifest_at(&own)?.unwrap_or_default(),
            files: vec![own],
            workspace: Item::None,
        };
        let stated = at(host.manifest.as_item(), &["package", "workspace"]).and_then(Item::as_str);
        let start = stated.map_or_else(|| folder.to_owned(), |path| folder.join(path));
        for path in start.ancestors().map(|folder| folder.join("Cargo.toml")) {
            if let Some(workspace) = manifest_at(&path)?.and_then(|mut it| it.remove("workspace")) {
                host.workspace = workspace;
                host.files.push(path);
                break;
            }
        }
        host.files.dedup();
        Ok(host)
    }

    /// Each entry for the dependency `name` in the tables called `kind`, with what it inherits.
    fn entries(&self, kind: &str, name: &str) -> Vec<&Item> {
        let targets = self.manifest.get("target").and_then(Item::as_table_like);
        let targets = targets.into_iter().flat_map(|all| all.iter());
        let holders = targets
            .map(|(_, target)| target)
            .chain([self.manifest.as_item()]);
        let mut entries: Vec<_> = holders.filter_map(|it| at(it, &[kind, name])).collect();
        if entries.iter().any(|entry| is_inherited(entry)) {
            entries.extend(at(&self.workspace, &["dependencies", name]));
        }
        entries
    }

    fn dependency(&self, name: &str) -> Vec<&Item> {
        let mut entries = self.entries("dependencies", name);
        // A crate with an HTTP client only in its tests mounts the module there.
        if self.entries("dependencies", "reqwest").is_empty() {
            entries.extend(self.entries("dev-dependencies", name));
        }
        entries
    }

    /// Whether the manifest turns on a feature of a dependency, always or by one of its own.
    fn enables(&self, name: &str, feature: &str) -> bool {
        let entries = self.dependency(name);
        let mut listed = entries.iter().flat_map(|it| strings(it.get("features")));
        let own = self.manifest.get("features").and_then(Item::as_table_like);
        let own = own.into_iter().flat_map(|all| all.iter());
        let mut forwarded = own.flat_map(|(_, list)| strings(Some(list)));
        listed.any(|listed| listed == feature || listed == "full")
            || forwarded.any(|it| it.replace('?', "") == format!("{name}/{feature}"))
    }

    fn has_default_features(&self, name: &str) -> bool {
        let is_off = |it: &&Item| it.get("default-features").and_then(Item::as_bool) == Some(false);
        !self.dependency(name).iter().any(is_off)
    }

    /// The client's feature for the TLS library that the host's reqwest has, if it has one.
    pub(crate) fn tls(&self) -> Option<&'static str> {
        let has = |features: &[&str]| features.iter().any(|it| self.enables("reqwest", it));
        if has(&["native-tls", "native-tls-no-alpn", "native-tls-vendored"]) {
            Some("native-tls")
        } else {
            let rustls = ["rustls", "rustls-no-provider", "default-tls"];
            (has(&rustls) || self.has_default_features("reqwest")).then_some("rustls")
        }
    }

    /// Checks the edition and the dependencies `needed`, which are lines of a manifest. It returns
    /// a warning for each feature that is not listed, since another crate may turn that on.
    pub(crate) fn check(&self, module: &str, needed: &str) -> Result<Vec<String>, Error> {
        let edition = match at(self.manifest.as_item(), &["package", "edition"]) {
            Some(edition) if is_inherited(edition) => at(&self.workspace, &["package", "edition"]),
            edition => edition,
        };
        let edition = edition.and_then(Item::as_str).unwrap_or("2015");
        if edition < "2024" {
            return Err(Error::plain(
                format!(
                    "the module `{module}` needs Rust edition 2024, and this crate has {edition}"
                ),
                "set `edition = \"2024\"`, or generate the client as a crate of its own",
            ));
        }
        let (mut missing, mut lines, mut warnings) = (Vec::new(), String::new(), Vec::new());
        for line in needed.lines() {
            let parsed = line.parse::<DocumentMut>().unwrap_or_default();
            let Some((name, wanted)) = parsed.iter().next() else {
                continue;
            };
            let entries = self.dependency(name);
            let stated = entries.iter().find_map(|it| series(version(it)?));
            if entries.is_empty()
                || stated.is_some_and(|it| Some(it) != version(wanted).and_then(series))
            {
                missing.push(match (entries.is_empty(), version(wanted)) {
                    (false, Some(version)) => format!("`{name}` {version}"),
                    _ => format!("`{name}`"),
                });
                lines.extend(["\n", line]);
                continue;
            }
            let is_on = |feature: &&str| {
                let is_default = *feature == "std" && self.has_default_features(name);
                // The TLS library is taken from what reqwest has.
                is_default || name == "reqwest" || self.enables(name, feature)
            };
            for feature in strings(wanted.get("features")).filter(|it| !is_on(it)) {
                warnings.push(format!(
                    "the module `{module}` needs the feature `{feature}` of `{name}`: {line}"
                ));
            }
        }
        if missing.is_empty() {
            return Ok(warnings);
        }
        Err(Error::plain(
            format!(
                "the module `{module}` needs {}, which Cargo.toml lacks",
                missing.join(", ")
            ),
            format!("put these under [dependencies]:{lines}"),
        ))
    }
}
