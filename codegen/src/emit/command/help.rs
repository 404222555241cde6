//! A document's descriptions as the plain text of a command's help.

use std::collections::HashMap;

use crate::emit::docs::one_line;
use crate::emit::prose::{self, Block};
use crate::model::{Api, Cli, Operation};

pub(super) struct Help {
    /// The words that run each operation, by the name of its method.
    commands: HashMap<String, String>,
}

impl Help {
    pub(super) fn new(api: &Api, cli: &Cli) -> Self {
        let mut commands = HashMap::new();
        for (operation, command) in api.operations.iter().zip(&cli.commands) {
            if let Some((_, area)) = cli.areas.iter().find(|(area, _)| *area == operation.area) {
                let title = command.short_name.as_ref().unwrap_or(&command.name);
                commands.insert(operation.name.clone(), format!("{area} {title}"));
            }
        }
        Self { commands }
    }

    /// An operation's line in a list, and its description unless that says no more.
    pub(super) fn summary_and_description(&self, operation: &Operation) -> (String, String) {
        let description = self.text(&operation.description);
        let summary = match operation.summary.trim() {
            "" => self.summary(&operation.description),
            _ => self.summary(&operation.summary),
        };
        match summary.as_str() {
            "" => (one_line(&operation.id), description),
            _ if summary == description => (summary, String::new()),
            _ => (summary, description),
        }
    }

    /// Paragraphs, with each method that they name replaced by its command.
    fn text(&self, description: &str) -> String {
        let blocks = prose::blocks(&prose::without_html(&prose::printable(description)));
        let paragraphs = blocks.iter().map(|block| match block {
            Block::Paragraph(text) => one_line(text),
            Block::Item(text) => format!("- {}", one_line(text)),
            Block::Verbatim(lines) => lines.join("\n"),
        });
        let text = paragraphs.collect::<Vec<_>>().join("\n\n");
        let parts = text
            .split('`')
            .enumerate()
            .map(|(at, part)| match self.commands.get(part) {
                Some(command) if at % 2 == 1 && part.contains('_') => command,
                _ => part,
            });
        parts.collect::<Vec<_>>().join("`")
    }

    /// The first paragraph.
    pub(super) fn line(&self, description: &str) -> String {
        self.text(description)
            .lines()
            .next()
            .unwrap_or_default()
            .to_owned()
    }

    /// The first sentence.
    pub(super) fn summary(&self, description: &str) -> String {
        self.line(description)
            .split_inclusive(". ")
            .next()
            .unwrap_or_default()
            .trim_end()
            .to_owned()
    }
}
