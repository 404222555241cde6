//! Finds where a description speaks of an operation, so that rustdoc can link to its method.

use std::collections::HashMap;

use crate::model::Api;

/// The ways to mention each operation, with the name of its method.
pub(super) struct Links {
    methods: HashMap<String, String>,
}

impl Links {
    pub(super) fn new(api: &Api) -> Self {
        let mut methods = HashMap::new();
        for operation in &api.operations {
            let (name, marker) = (operation.name.as_str(), &operation.marker);
            let route = format!("{} {}", operation.method, operation.path);
            methods.insert(route, name.to_owned());
            // A single word, such as `status`, is more likely to mean something else.
            if name.trim_end_matches('_').contains('_') {
                let lower_camel = marker[..1].to_ascii_lowercase() + &marker[1..];
                let spellings = [name.to_owned(), marker.clone(), lower_camel];
                methods.extend(spellings.map(|spelling| (spelling, name.to_owned())));
            }
        }
        for def in &api.types {
            methods.remove(&def.name);
        }
        Self { methods }
    }

    /// A word of escaped Markdown as a link, if all of it but its punctuation is a mention.
    pub(super) fn link(&self, word: &str) -> Option<String> {
        let inner = word.trim_start_matches(['(', '"']);
        let before = &word[..word.len() - inner.len()];
        let mention = inner.trim_end_matches([')', '"', '.', ',', ';', ':', '!', '?']);
        let method = self.methods.get(mention.trim_matches('`'))?;
        let after = &inner[mention.len()..];
        Some(format!("{before}[{mention}]({}){after}", target(method)))
    }
}

fn target(method: &str) -> String {
    format!("crate::Client::{method}()")
}

/// A link to an operation's method, which shows its name.
pub(super) fn method(name: &str) -> String {
    format!("[`{name}`]({})", target(name))
}
