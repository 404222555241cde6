//! An XML or JSON body as named values, read by roxmltree and serde_json.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde_json::Value;

pub struct Tree {
    pub name: String,
    /// In XML this is always a string. It is null if the node has children.
    pub value: Value,
    pub children: Vec<Tree>,
}

pub fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

impl Tree {
    pub fn parse(text: &str) -> Result<Self> {
        Ok(if is_xml(text) {
            let document = roxmltree::Document::parse(text.trim_start());
            Self::from_xml(document.context("not valid XML")?.root_element())
        } else {
            Self::from_json("$", serde_json::from_str(text).context("not valid JSON")?)
        })
    }

    fn leaf(name: &str, value: impl Into<Value>) -> Self {
        Self {
            name: name.to_owned(),
            value: value.into(),
            children: Vec::new(),
        }
    }

    fn branch(name: &str, children: Vec<Self>) -> Self {
        Self {
            children,
            ..Self::leaf(name, Value::Null)
        }
    }

    fn from_xml(element: roxmltree::Node<'_, '_>) -> Self {
        let name = element.tag_name().name();
        let texts = element.children().filter(roxmltree::Node::is_text);
        let text: String = texts.filter_map(|node| node.text()).collect();
        let attributes = element.attributes();
        let elements = element.children().filter(roxmltree::Node::is_element);
        let mut children: Vec<_> = attributes
            .map(|attribute| Self::leaf(attribute.name(), attribute.value()))
            .chain(elements.map(Self::from_xml))
            .collect();
        if children.is_empty() {
            return Self::leaf(name, text);
        }
        if !text.trim().is_empty() {
            children.push(Self::leaf("#text", text));
        }
        Self::branch(name, children)
    }

    fn from_json(name: &str, value: Value) -> Self {
        match value {
            Value::Array(items) if !items.is_empty() => {
                let items = items.into_iter().map(|item| Self::from_json("[]", item));
                Self::branch(name, items.collect())
            }
            Value::Object(entries) if !entries.is_empty() => {
                let entries = entries.into_iter();
                let children = entries.map(|(key, value)| Self::from_json(&key, value));
                Self::branch(name, children.collect())
            }
            value => Self::leaf(name, value),
        }
    }

    /// Groups the children by name. Order matters only among children of the same name.
    pub fn groups(&self) -> BTreeMap<&str, Vec<&Self>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for child in &self.children {
            groups.entry(child.name.as_str()).or_default().push(child);
        }
        groups
    }
}
