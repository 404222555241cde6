//! A document's descriptions as the plain text of a command's help.

use std::collections::HashMap;

use crate::emit::docs::one_line;
use crate::emit::prose::{self, Block};
use crate::model::{Api, Cli};

pub(super) struct Help {
    /// The words that run each operation, by the name of its method.
    commands: HashMap<String, String>,
}

impl Help {
    pub(super) fn new(api: &Api, cli: &Cli) -> Self {
        let commands =
            api.operations
                .iter()
                .zip(&cli.commands)
                .filter_map(|(operation, command)| {
                    let (_, area) = cli.areas.iter().find(|(area, _)| *area == operation.area)?;
                    Some((
                        operation.name.clone(),
                        format!(
                            "{area} {}",
                            command.short_name.as_ref().unwrap_or(&command.name)
                        ),
                    ))
                });
        Self {
            commands: commands.collect(),
        }
    }

    /// Paragraphs, with each method that they name replaced by its command.
    pub(super) fn text(&self, description: &str) -> String {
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
