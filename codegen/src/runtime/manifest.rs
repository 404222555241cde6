//! The runtime's dependencies and Cargo features. Every manifest is written from these tables.

use std::fmt::Write;

use super::parts::{Part, leaves};
use crate::model::{Api, Scalar};

/// A crate that the runtime uses. It is optional if a [`Feature`] names it with `dep:`.
pub(crate) struct Dependency {
    pub name: &'static str,
    version: &'static str,
    default_features: bool,
    features: &'static [&'static str],
    /// The parts, any of which brings it in. With none, every crate has it.
    parts: &'static [Part],
}

/// A Cargo feature that the runtime has code for.
pub(crate) struct Feature {
    pub name: &'static str,
    /// What it gives, for a generated README. A feature with no description is not public.
    pub about: &'static str,
    enables: &'static [&'static str],
    /// The parts, any of which brings it in. With none, every crate has it.
    parts: &'static [Part],
}

const CLI: &[Part] = &[Part::Cli];

/// In the order of their names.
pub(crate) const DEPENDENCIES: &[Dependency] = &[
    Dependency::new("base64", "0.23").only(&["std"]),
    Dependency::new("bigdecimal", "0.4.8").for_parts(&[Part::Decimals]),
    Dependency::new("bytes", "1.10"),
    Dependency::new("calamine", "0.40").for_parts(CLI),
    Dependency::new("cfb", "0.17").for_parts(CLI),
    Dependency::new("clap", "4.6")
        .with(&["derive", "string", "wrap_help"])
        .for_parts(CLI),
    Dependency::new("clap_complete", "4.6").for_parts(CLI),
    Dependency::new("comfy-table", "8").only(&[]).for_parts(CLI),
    Dependency::new("console", "0.16").for_parts(CLI),
    Dependency::new("csv", "1.4").for_parts(CLI),
    Dependency::new("encoding_rs", "0.8.35"),
    Dependency::new("etcetera", "0.11").for_parts(CLI),
    Dependency::new("flate2", "1.1"),
    Dependency::new("futures-core", "0.3"),
    Dependency::new("hmac", "0.13").for_parts(&[Part::Signature]),
    Dependency::new("http", "1.3"),
    Dependency::new("http-body", "1").for_parts(&[Part::Uploads]),
    Dependency::new("indicatif", "0.18")
        .only(&[])
        .for_parts(CLI),
    Dependency::new("jiff", "1").only(&["serde", "std"]),
    Dependency::new("memchr", "2.7"),
    Dependency::new("percent-encoding", "2.3"),
    Dependency::new("quick-xml", "0.42"),
    Dependency::new("reqwest", "0.13.5").only(&[]),
    Dependency::new("rpassword", "7.4").for_parts(CLI),
    Dependency::new("rust_xlsxwriter", "0.106")
        .with(&["constant_memory"])
        .for_parts(CLI),
    Dependency::new("serde", "1.0.220").with(&["derive"]),
    Dependency::new("serde_json", "1.0.140").with(&["float_roundtrip", "raw_value"]),
    Dependency::new("sha2", "0.11")
        .only(&[])
        .for_parts(&[Part::Cli, Part::Signature]),
    Dependency::new("signal-hook", "0.4")
        .only(&[])
        .for_parts(CLI),
    Dependency::new("ssfmt", "0.1.2").only(&[]).for_parts(CLI),
    Dependency::new("strsim", "0.11").for_parts(CLI),
    Dependency::new("subtle", "2.6")
        .only(&[])
        .for_parts(&[Part::Signature]),
    Dependency::new("tempfile", "3.24").for_parts(CLI),
    Dependency::new("tokio", "1.49").with(&["rt", "sync", "time"]),
    Dependency::new("toml", "1").for_parts(CLI),
    Dependency::new("tracing", "0.1.41").only(&["std"]),
    Dependency::new("unicode-normalization", "0.1.24").for_parts(CLI),
    Dependency::new("uuid", "1.16").only(&["serde", "std"]),
    Dependency::new("wiremock", "0.6.5"),
    Dependency::new("zip", "9.1")
        .only(&["deflate"])
        .for_parts(CLI),
];

const FEATURES: &[Feature] = &[
    Feature::new(
        "blocking",
        "`blocking::Client`, for code that is not async.",
    ),
    Feature::new("cli", "the command-line client.")
        .enables(&[
            "mock",
            "dep:calamine",
            "dep:cfb",
            "dep:clap",
            "dep:clap_complete",
            "dep:comfy-table",
            "dep:console",
            "dep:csv",
            "dep:etcetera",
            "dep:indicatif",
            "dep:rpassword",
            "dep:rust_xlsxwriter",
            "dep:sha2",
            "dep:signal-hook",
            "dep:ssfmt",
            "dep:strsim",
            "dep:tempfile",
            "dep:toml",
            "dep:unicode-normalization",
            "dep:zip",
            "jiff/tz-system",
            "jiff/tzdb-bundle-platform",
            "jiff/tzdb-zoneinfo",
            "reqwest/system-proxy",
            "tokio/signal",
        ])
        .for_parts(CLI),
    Feature::new("mock", "`mock::MockServer`, for tests.").enables(&["dep:wiremock"]),
    Feature::new("native-tls", "the platform's TLS in place of rustls.")
        .enables(&["reqwest/native-tls-no-alpn"]),
    Feature::new("reqwest-0-13", "a caller's own reqwest settings."),
    Feature::new("rustls", "TLS, on by default.").enables(&["reqwest/rustls"]),
    Feature::new(
        "signature",
        "`signature::verify`, which checks a webhook delivery.",
    )
    .enables(&["dep:hmac", "dep:sha2", "dep:subtle"])
    .for_parts(&[Part::Signature]),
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
            parts: &[],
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

    const fn for_parts(mut self, parts: &'static [Part]) -> Self {
        self.parts = parts;
        self
    }

    /// Whether this API's crate has it: for a part of the runtime, or for the type of a scalar.
    fn is_needed(&self, api: &Api) -> bool {
        let in_code = self.name.replace('-', "_");
        is_carried(self.parts, api)
            || leaves(api).any(|ty| ty.scalar().and_then(Scalar::dependency) == Some(&in_code))
    }

    fn is_enabled_by(&self, feature: &Feature) -> bool {
        let is_named = |entry: &&str| entry.strip_prefix("dep:") == Some(self.name);
        feature.enables.iter().any(is_named)
    }

    fn is_optional(&self) -> bool {
        FEATURES.iter().any(|feature| self.is_enabled_by(feature))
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
            parts: &[],
        }
    }

    const fn enables(mut self, enables: &'static [&'static str]) -> Self {
        self.enables = enables;
        self
    }

    const fn for_parts(mut self, parts: &'static [Part]) -> Self {
        self.parts = parts;
        self
    }

    /// Whether it adds items that the crate's documentation should show.
    pub(crate) fn adds_items(&self) -> bool {
        !self.about.is_empty() && !TLS.contains(&self.name) && self.parts != CLI
    }

    fn line(&self) -> String {
        format!("{} = {:?}\n", self.name, self.enables)
    }
}

fn is_carried(parts: &[Part], api: &Api) -> bool {
    parts.is_empty() || parts.iter().any(|part| part.is_needed(api))
}

/// The runtime's features that this API's crate has.
pub(crate) fn features(api: &Api) -> impl Iterator<Item = &'static Feature> {
    FEATURES.iter().filter(|each| is_carried(each.parts, api))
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
        let has_areas = feature.parts == CLI && !areas.is_empty();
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
        dependency.is_needed(api)
            && (!dependency.is_optional() || enabled.iter().any(|f| dependency.is_enabled_by(f)))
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
            let mut rows = DEPENDENCIES.iter();
            assert!(rows.any(|row| row.name.replace('-', "_") == name), "{name}");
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
