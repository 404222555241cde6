//! The runtime's dependencies and Cargo features. Every manifest is written from these tables.

use std::fmt::Write;

use super::parts::{Part, leaves};
use crate::model::{Api, Scalar};

/// A crate that the runtime uses.
pub(crate) struct Dependency {
    pub name: &'static str,
    version: &'static str,
    default_features: bool,
    features: &'static [&'static str],
    need: Need,
}

/// Which crates have a dependency.
enum Need {
    Always,
    Part(Part),
    /// Those that have one of these features. It is optional there, and they turn it on.
    Features(&'static [&'static str]),
}

/// A Cargo feature that the runtime has code for.
pub(crate) struct Feature {
    pub name: &'static str,
    /// What it gives, for a generated README. A feature with no description is not public.
    pub about: &'static str,
    /// The other features that it turns on, of this crate or as `dependency/feature`.
    enables: &'static [&'static str],
    /// With none, every crate has it.
    part: Option<Part>,
}

const CLI: Need = Need::Features(&["cli"]);
const SIGNATURE: Need = Need::Features(&["signature"]);

/// In the order of their names.
const DEPENDENCIES: &[Dependency] = &[
    Dependency::new("base64", "0.23").only(&["std"]),
    Dependency::new("bigdecimal", "0.4.8").when(Need::Part(Part::Decimals)),
    Dependency::new("bytes", "1.10"),
    Dependency::new("calamine", "0.40").when(CLI),
    Dependency::new("cfb", "0.17").when(CLI),
    Dependency::new("clap", "4.6")
        .with(&["derive", "string", "wrap_help"])
        .when(CLI),
    Dependency::new("clap_complete", "4.6").when(CLI),
    Dependency::new("comfy-table", "8").only(&[]).when(CLI),
    Dependency::new("console", "0.16").when(CLI),
    Dependency::new("csv", "1.4").when(CLI),
    Dependency::new("encoding_rs", "0.8.35"),
    Dependency::new("etcetera", "0.11").when(CLI),
    Dependency::new("flate2", "1.1"),
    Dependency::new("futures-core", "0.3"),
    Dependency::new("hmac", "0.13").when(SIGNATURE),
    Dependency::new("http", "1.3"),
    Dependency::new("http-body", "1").when(Need::Part(Part::Uploads)),
    Dependency::new("indicatif", "0.18").only(&[]).when(CLI),
    Dependency::new("jiff", "1").only(&["serde", "std"]),
    Dependency::new("memchr", "2.7"),
    Dependency::new("percent-encoding", "2.3"),
    Dependency::new("quick-xml", "0.42"),
    Dependency::new("reqwest", "0.13.5").only(&[]),
    Dependency::new("rpassword", "7.4").when(CLI),
    Dependency::new("rust_xlsxwriter", "0.106")
        .with(&["constant_memory"])
        .when(CLI),
    Dependency::new("serde", "1.0.220").with(&["derive"]),
    Dependency::new("serde_json", "1.0.140").with(&["float_roundtrip", "raw_value"]),
    Dependency::new("sha2", "0.11")
        .only(&[])
        .when(Need::Features(&["cli", "signature"])),
    Dependency::new("signal-hook", "0.4").only(&[]).when(CLI),
    Dependency::new("ssfmt", "0.1.2").only(&[]).when(CLI),
    Dependency::new("strsim", "0.11").when(CLI),
    Dependency::new("subtle", "2.6").only(&[]).when(SIGNATURE),
    Dependency::new("tempfile", "3.24").when(CLI),
    Dependency::new("tokio", "1.49").with(&["rt", "sync", "time"]),
    Dependency::new("toml", "1").when(CLI),
    Dependency::new("tracing", "0.1.41").only(&["std"]),
    Dependency::new("unicode-normalization", "0.1.24").when(CLI),
    Dependency::new("uuid", "1.16").only(&["serde", "std"]),
    Dependency::new("wiremock", "0.6.5").when(Need::Features(&["mock"])),
    Dependency::new("zip", "9.1").only(&["deflate"]).when(CLI),
];

const FEATURES: &[Feature] = &[
    Feature::new(
        "blocking",
        "`blocking::Client`, for code that is not async.",
    ),
    Feature::new("cli", "the command-line client.")
        .enables(&[
            "mock",
            "jiff/tz-system",
            "jiff/tzdb-bundle-platform",
            "jiff/tzdb-zoneinfo",
            "reqwest/system-proxy",
            "tokio/signal",
        ])
        .for_part(Part::Cli),
    Feature::new("mock", "`mock::MockServer`, for tests."),
    Feature::new("native-tls", "the platform's TLS in place of rustls.")
        .enables(&["reqwest/native-tls-no-alpn"]),
    Feature::new("reqwest-0-13", "a caller's own reqwest settings."),
    Feature::new("rustls", "TLS, on by default.").enables(&["reqwest/rustls"]),
    Feature::new(
        "signature",
        "`signature::verify`, which checks a webhook delivery.",
    )
    .for_part(Part::Signature),
    // It does nothing, and stays so that a manifest which names it still resolves.
    Feature::new("__inspect", ""),
];

/// The features that choose a TLS library, and add no item to the crate.
const TLS: [&str; 2] = ["native-tls", "rustls"];

impl Dependency {
    const fn new(name: &'static str, version: &'static str) -> Self {
        Self {
            name,
            version,
            default_features: true,
            features: &[],
            need: Need::Always,
        }
    }

    /// With these features beside the default ones.
    const fn with(mut self, features: &'static [&'static str]) -> Self {
        self.features = features;
        self
    }

    /// With these features and no default ones.
    const fn only(mut self, features: &'static [&'static str]) -> Self {
        self.default_features = false;
        self.with(features)
    }

    const fn when(mut self, need: Need) -> Self {
        self.need = need;
        self
    }

    /// The features that turn it on, if it is optional.
    fn switches(&self) -> &'static [&'static str] {
        match self.need {
            Need::Features(names) => names,
            Need::Always | Need::Part(_) => &[],
        }
    }

    pub(crate) fn is_in_every_crate(&self) -> bool {
        let is_universal = |it: &Feature| it.part.is_none() && self.switches().contains(&it.name);
        matches!(self.need, Need::Always) || FEATURES.iter().any(is_universal)
    }

    /// Whether this API's crate has it: for the runtime, or for the type of a scalar.
    fn is_needed(&self, api: &Api) -> bool {
        let is_for_runtime = match self.need {
            Need::Always => true,
            Need::Part(part) => part.is_needed(api),
            Need::Features(names) => features(api).any(|it| names.contains(&it.name)),
        };
        let in_code = self.name.replace('-', "_");
        is_for_runtime
            || leaves(api).any(|ty| ty.scalar().and_then(Scalar::dependency) == Some(&in_code))
    }

    fn is_optional(&self) -> bool {
        !self.switches().is_empty()
    }

    /// Its line in a manifest, with more features of its own.
    fn line(&self, more: &[&str], is_optional: bool) -> String {
        let (name, version, mut options) = (self.name, self.version, String::new());
        if !self.default_features {
            options.push_str(", default-features = false");
        }
        let features = [self.features, more].concat();
        if !features.is_empty() {
            let _ = write!(options, ", features = {features:?}");
        }
        if is_optional {
            options.push_str(", optional = true");
        }
        if options.is_empty() {
            format!("{name} = \"{version}\"\n")
        } else {
            format!("{name} = {{ version = \"{version}\"{options} }}\n")
        }
    }
}

impl Feature {
    const fn new(name: &'static str, about: &'static str) -> Self {
        Self {
            name,
            about,
            enables: &[],
            part: None,
        }
    }

    const fn enables(mut self, enables: &'static [&'static str]) -> Self {
        self.enables = enables;
        self
    }

    const fn for_part(mut self, part: Part) -> Self {
        self.part = Some(part);
        self
    }

    /// Whether it adds items that the crate's documentation should show.
    pub(crate) fn adds_items(&self) -> bool {
        !self.about.is_empty() && !TLS.contains(&self.name) && self.part != Some(Part::Cli)
    }

    fn line(&self) -> String {
        let optional = DEPENDENCIES
            .iter()
            .filter(|it| it.switches().contains(&self.name));
        let mut entries: Vec<_> = optional.map(|it| format!("dep:{}", it.name)).collect();
        entries.extend(self.enables.iter().map(|&it| it.to_owned()));
        // The crate's own features, then the dependencies, then their features.
        entries.sort_by_key(|it| (it.contains('/'), it.starts_with("dep:")));
        format!("{} = {entries:?}\n", self.name)
    }
}

/// The runtime's dependency that would have the same name in code as a crate of this name.
pub(crate) fn dependency(name: &str) -> Option<&'static Dependency> {
    let name = name.replace('-', "_");
    (DEPENDENCIES.iter()).find(|it| it.name.replace('-', "_") == name)
}

/// The runtime's features that this API's crate has.
pub(crate) fn features(api: &Api) -> impl Iterator<Item = &'static Feature> {
    FEATURES
        .iter()
        .filter(|each| each.part.is_none_or(|part| part.is_needed(api)))
}

/// The `[features]` and `[dependencies]` of this API's crate.
pub(crate) fn sections(api: &Api) -> String {
    let mut text = String::from("[features]\n");
    let areas = api.features();
    if areas.is_empty() {
        text.push_str("default = [\"rustls\"]\n");
    } else {
        text.push_str("default = [\"rustls\", \"all-areas\"]\nall-areas = [\n");
        text.extend(areas.iter().map(|area| format!("    \"{area}\",\n")));
        text.push_str("]\n");
    }
    // An area may have had its feature before the runtime gained one of that name. They share it.
    let is_own = |area: &&&str| features(api).all(|feature| feature.name != **area);
    text.extend(
        areas
            .iter()
            .filter(is_own)
            .map(|area| format!("{area} = []\n")),
    );
    for feature in features(api) {
        if feature.about.is_empty() {
            text.push_str("# It has no effect, and is not part of the public API.\n");
        }
        // The command has every operation.
        let has_areas = feature.part == Some(Part::Cli) && !areas.is_empty();
        let opening = if has_areas { "[\"all-areas\", " } else { "[" };
        text.push_str(&feature.line().replacen('[', opening, 1));
    }
    text.push_str("\n[dependencies]\n");
    let carried = DEPENDENCIES.iter().filter(|each| each.is_needed(api));
    text.extend(carried.map(|each| each.line(&[], each.is_optional())));
    text
}

/// The lines of `[dependencies]` that a crate needs to mount this API's client as a module, with
/// the features `enabled`.
pub(crate) fn dependencies(api: &Api, enabled: &[&str]) -> String {
    let enabled: Vec<_> = features(api)
        .filter(|feature| enabled.contains(&feature.name))
        .collect();
    let is_used = |dependency: &&Dependency| {
        let is_on = (enabled.iter()).any(|it| dependency.switches().contains(&it.name));
        dependency.is_needed(api) && (is_on || !dependency.is_optional())
    };
    let line = |dependency: &Dependency| {
        let entries = enabled.iter().flat_map(|feature| feature.enables);
        let more: Vec<_> = entries
            .filter_map(|entry| entry.strip_prefix(dependency.name)?.strip_prefix('/'))
            .collect();
        dependency.line(&more, false)
    };
    DEPENDENCIES.iter().filter(is_used).map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_crate_of_every_scalar_has_a_row() {
        for name in Scalar::all().filter_map(Scalar::dependency) {
            assert!(dependency(name).is_some(), "{name}");
        }
    }

    #[test]
    fn the_crate_that_checks_the_runtime_has_every_row_and_no_other() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/runtime/Cargo.toml");
        let manifest = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        let is_used = |name: &&str| super::super::source::files().any(|it| it.1.contains(name));
        let parts = || Part::ALL.iter().map(|(_, name)| *name).filter(is_used);
        let names = FEATURES.iter().map(|feature| feature.name).chain(parts());
        let mut expected = String::from("\n[features]\ndefault = [\n");
        let defaults = names.filter(|name| !TLS.contains(name));
        expected.extend(defaults.map(|name| format!("    \"{name}\",\n")));
        expected.push_str("]\n");
        expected.extend(FEATURES.iter().map(Feature::line));
        expected.extend(parts().map(|name| format!("{name} = []\n")));
        expected.push_str("\n[dependencies]\n");
        expected.extend(DEPENDENCIES.iter().map(|d| d.line(&[], d.is_optional())));
        expected.push_str("\n[");
        assert!(manifest.contains(&expected), "{path} must have:{expected}");
    }
}
