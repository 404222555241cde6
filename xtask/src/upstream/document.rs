//! An OpenAPI document of one or many files, as plain data in which `$ref` can be followed.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use percent_encoding::percent_decode_str;
use serde_json::Value;

use crate::{files, openapi};

pub struct Document {
    root: PathBuf,
    files: BTreeMap<PathBuf, Value>,
}

/// A value, and the file that its references are relative to.
#[derive(Clone, Copy)]
pub struct Node<'d> {
    document: &'d Document,
    file: &'d Path,
    pub value: &'d Value,
}

/// Identifies a position in a document, so that equal values in different positions stay distinct.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(*const Value);

impl Document {
    /// Reads a file and every file that it refers to. A dangling reference is an error, because
    /// differences in its target would go unreported.
    pub fn read(path: &Path) -> Result<Self> {
        let root = real(path)?;
        let (mut files, mut pending) = (BTreeMap::new(), vec![root.clone()]);
        let mut all = Vec::new();
        while let Some(file) = pending.pop() {
            if files.contains_key(&file) {
                continue;
            }
            let value = openapi::read(&file)?;
            for reference in references(&value) {
                pending.push(locate(&file, reference)?.0);
                all.push((file.clone(), reference.to_owned()));
            }
            files.insert(file, value);
        }
        let document = Self { root, files };
        let top = document.root().value;
        ensure!(
            top.get("openapi").is_some() && top["paths"].is_object(),
            "{} is not an OpenAPI 3 document: it needs `openapi` and `paths`",
            path.display()
        );
        for (file, reference) in all {
            let target = document.follow(&file, &reference);
            target.with_context(|| format!("`{reference}` in {} leads nowhere", file.display()))?;
        }
        Ok(document)
    }

    pub fn root(&self) -> Node<'_> {
        Node {
            document: self,
            file: &self.root,
            value: &self.files[&self.root],
        }
    }

    /// Every value in every file.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.files.iter().flat_map(move |(file, value)| {
            descendants(value).into_iter().map(move |value| Node {
                document: self,
                file,
                value,
            })
        })
    }

    fn follow(&self, holder: &Path, reference: &str) -> Option<Node<'_>> {
        let (file, pointer) = locate(holder, reference).ok()?;
        let (file, root) = self.files.get_key_value(&file)?;
        Some(Node {
            document: self,
            file,
            value: root.pointer(&pointer)?,
        })
    }
}

impl<'d> Node<'d> {
    pub fn id(self) -> NodeId {
        NodeId(self.value)
    }

    pub fn get(self, key: &str) -> Option<Self> {
        self.value.get(key).map(|value| Self { value, ..self })
    }

    pub fn text(self, key: &str) -> Option<&'d str> {
        self.value.get(key)?.as_str()
    }

    /// The items of the list at `key`, if there is one.
    pub fn items(self, key: &str) -> impl Iterator<Item = Self> + use<'d> {
        let items = self.value[key].as_array().into_iter().flatten();
        items.map(move |value| Self { value, ..self })
    }

    /// The entries of the mapping at `key`, if there is one.
    pub fn entries(self, key: &str) -> impl Iterator<Item = (&'d str, Self)> + use<'d> {
        let entries = self.value[key].as_object().into_iter().flatten();
        entries.map(move |(key, value)| (key.as_str(), Self { value, ..self }))
    }

    /// The target of this value's `$ref`.
    pub fn target(self) -> Option<Self> {
        self.document.follow(self.file, self.text("$ref")?)
    }

    /// This value, followed by each target in its chain of `$ref`s.
    pub fn chain(self) -> impl Iterator<Item = Self> {
        let mut seen = HashSet::new();
        std::iter::successors(Some(self), |node| node.target())
            .take_while(move |node| seen.insert(node.id()))
    }

    pub fn resolved(self) -> Self {
        self.chain().last().unwrap_or(self)
    }

    /// Every value that this one contains or refers to, directly or indirectly.
    pub fn reach(self) -> HashSet<NodeId> {
        let (mut reached, mut pending) = (HashSet::new(), vec![self]);
        while let Some(holder) = pending.pop() {
            for value in descendants(holder.value) {
                let node = Self { value, ..holder };
                if reached.insert(node.id()) {
                    pending.extend(node.target());
                }
            }
        }
        reached
    }
}

fn real(path: &Path) -> Result<PathBuf> {
    path.canonicalize().with_context(|| files::unreadable(path))
}

/// The file and the pointer that a reference in `holder` names.
fn locate(holder: &Path, reference: &str) -> Result<(PathBuf, String)> {
    let decode = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
    ensure!(
        !file.contains("://"),
        "`{reference}` is not followed: save that document beside {}",
        holder.display()
    );
    let file = match file {
        "" => holder.to_owned(),
        file => real(&holder.with_file_name(decode(file)))?,
    };
    Ok((file, decode(pointer)))
}

fn references(root: &Value) -> impl Iterator<Item = &str> {
    let values = descendants(root).into_iter();
    values.filter_map(|value| value["$ref"].as_str())
}

fn descendants(root: &Value) -> Vec<&Value> {
    let (mut all, mut next) = (vec![root], 0);
    while let Some(&value) = all.get(next) {
        match value {
            Value::Array(items) => all.extend(items),
            Value::Object(entries) => all.extend(entries.values()),
            _ => {}
        }
        next += 1;
    }
    all
}
