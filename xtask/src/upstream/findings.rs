//! The findings of a comparison. Something that is declared once is reported once, however many
//! operations and media types use it.

use std::collections::{BTreeSet, HashMap};
use std::fmt;

use super::document::NodeId;
use super::operation::{OperationPath, Route};

pub enum Finding {
    Operation(String),
    Missing {
        place: OperationPath,
        operation: String,
        others: BTreeSet<String>,
    },
    /// A component that none of the vendor's operations uses, and that matches none of ours.
    Component(String),
    Obsolete(Route, String),
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Operation(title) => write!(f, "missing operation: {title}"),
            Self::Missing {
                place,
                operation,
                others,
            } => {
                write!(f, "missing {}: {operation}: {place}", place.noun())?;
                match others.len() {
                    0 => Ok(()),
                    1 => write!(f, " (and in 1 more operation)"),
                    count => write!(f, " (and in {count} more operations)"),
                }
            }
            Self::Component(what) => write!(f, "missing component: {what}"),
            Self::Obsolete(route, what) => write!(f, "no longer applies: {route}: {what}"),
        }
    }
}

#[derive(Default)]
pub struct Findings {
    pub list: Vec<Finding>,
    by_declaration: HashMap<NodeId, usize>,
    by_place: HashMap<(String, OperationPath), usize>,
}

impl Findings {
    pub fn missing(&mut self, title: &str, place: &OperationPath, declaration: NodeId) {
        let key = (title.to_owned(), place.clone());
        let known = self.by_declaration.get(&declaration);
        let index = match known.or(self.by_place.get(&key)) {
            Some(&index) => index,
            None => {
                self.list.push(Finding::Missing {
                    place: place.clone(),
                    operation: title.to_owned(),
                    others: BTreeSet::new(),
                });
                self.list.len() - 1
            }
        };
        if let Finding::Missing {
            operation, others, ..
        } = &mut self.list[index]
            && operation != title
        {
            others.insert(title.to_owned());
        }
        self.by_declaration.insert(declaration, index);
        self.by_place.insert(key, index);
    }
}
