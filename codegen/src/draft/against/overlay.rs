//! Writes edits as the actions of an overlay.

use std::path::{Component, Path};

use super::edits::{Edit, Edits};
use super::{Drift, schemas};
use crate::diagnostic::Diagnostic;
use crate::draft::infer;
use crate::draft::shape::ShapeId;
use crate::draft::write::{self, Map, Schemas, Yaml};
use crate::load::{self, Document, Node, Scalar};

const HEADER: &str = "\
# Drafted from samples by `openapi-xml-codegen draft --against`. Review it, and then give it to
# `generate` with --overlay, or make the same changes in the document.
";

/// The keywords that stay with a property when its type changes.
const KEPT: [&str; 8] = [
    "description",
    "title",
    "deprecated",
    "readOnly",
    "writeOnly",
    "xml",
    "x-xml-aliases",
    "x-unwrap",
];

/// `first` is the file that the document begins with.
pub(super) fn write(mut edits: Edits<'_>, document: &Document, first: &Path) -> Drift {
    for edit in edits.all.values() {
        let members = edit.members.iter().map(|(id, _)| *id);
        for id in members.chain(edit.alternative) {
            infer::find_collections(&mut edits.shapes, id, "one", None);
        }
    }
    let mut writer = Writer {
        edits: &edits,
        first,
        schemas: Schemas::inline(&edits.shapes),
    };
    let (mut actions, mut unreached) = (Vec::new(), Vec::new());
    let all = edits
        .all
        .iter()
        .map(|(id, edit)| (document.node(*id), edit));
    for (node, edit) in all.filter(|(node, _)| !is_within_replaced(&edits, *node)) {
        let message = "this must change, but no overlay can reach it";
        match writer.actions(node, edit) {
            Some(own) => actions.extend(own),
            None => unreached.push(Diagnostic::note(message, reason(edit)).at(node.position())),
        }
    }
    let has_changes = !actions.is_empty();
    if !has_changes {
        // An overlay must have an action.
        let action = Map::block().with("description", "Nothing needs to change.");
        actions.push(action.with("target", "$").with("update", Map::flow()));
    }
    let overlay = Map::block()
        .with("overlay", "1.1.0")
        .with("info", write::info("What the samples show"))
        .with("actions", actions);
    Drift {
        overlay: HEADER.to_owned() + &overlay.to_yaml(),
        has_changes,
        notes: [edits.notes, unreached].concat(),
    }
}

/// The edit of such a node is made as the outer node is written anew.
fn is_within_replaced(edits: &Edits<'_>, node: Node<'_>) -> bool {
    let mut outer = std::iter::successors(node.parent(), |node| node.parent());
    outer.any(|node| edits.all.get(&node.id).is_some_and(Edit::replaces))
}

fn reason(edit: &Edit<'_>) -> String {
    Vec::from_iter(edit.reasons.iter().copied()).join(" ")
}

struct Writer<'e, 'd> {
    edits: &'e Edits<'d>,
    first: &'e Path,
    schemas: Schemas<'e>,
}

impl Writer<'_, '_> {
    fn actions(&mut self, node: Node<'_>, edit: &Edit<'_>) -> Option<Vec<Map>> {
        let target = load::json_path(node)?;
        let file = relative(node.home(), self.first);
        let aimed = |action: Map, target: &str| {
            action
                .with_some("x-file", file.as_deref())
                .with("target", target)
        };
        let described = Map::block().with("description", reason(edit));
        Some(match (edit.is_removed, edit.replaces()) {
            (true, _) => vec![aimed(described, &target).with("remove", true)],
            (_, false) => {
                vec![aimed(described, &target).with("update", self.additions(node, edit))]
            }
            (_, true) => vec![
                aimed(described, &format!("{target}.*")).with("remove", true),
                aimed(Map::block(), &target).with("update", self.schema(node)),
            ],
        })
    }

    /// What is merged into a node.
    fn additions(&mut self, node: Node<'_>, edit: &Edit<'_>) -> Map {
        let aliases = Vec::from_iter(edit.aliases.iter().cloned());
        let parameter = |it| write::query_parameter(it, node.is_swagger());
        let parameters = Vec::from_iter(edit.parameters.iter().map(parameter));
        let all = (edit.merged.clone())
            .with_some("parameters", Some(parameters).filter(|it| !it.is_empty()))
            .with_some("x-xml-aliases", Some(aliases).filter(|it| !it.is_empty()));
        match edit.members.as_ref().filter(|_| edit.former_key.is_none()) {
            Some((id, taken)) => self.with_members(all, Map::block(), *id, taken),
            None => all,
        }
    }

    fn with_members(
        &mut self,
        object: Map,
        mut properties: Map,
        id: ShapeId,
        taken: &[&str],
    ) -> Map {
        properties.merge(self.schemas.properties(id, taken, 0));
        object
            .with_filled("properties", properties)
            .with_some("additionalProperties", self.schemas.entries(id, 0))
    }

    /// A node as it is after all edits.
    fn node(&mut self, node: Node<'_>) -> Yaml {
        match node.scalar() {
            Some(Scalar::String) => node.text().unwrap_or_default().into(),
            Some(_) => Yaml::Bare(node.text().unwrap_or("null").to_owned()),
            None if node.is_mapping() => self.schema(node).into(),
            None => {
                let edits = &self.edits.all;
                let stays = |item: &Node<'_>| edits.get(&item.id).is_none_or(|it| !it.is_removed);
                Yaml::List(node.items().filter(stays).map(|it| self.node(it)).collect())
            }
        }
    }

    fn schema(&mut self, node: Node<'_>) -> Map {
        let entries = node.entries();
        let mut schema = entries.fold(Map::flow(), |all, (key, it)| all.with(key, self.node(it)));
        let Some(edit) = self.edits.all.get(&node.id) else {
            return schema;
        };
        schema.merge(self.additions(node, edit));
        let mut kept = schema.take(&KEPT);
        if let Some(ty) = edit.wider {
            schema = write::scalar(ty, false);
        }
        if let (Some(key), Some((id, _))) = (edit.former_key, &edit.members) {
            schema = self.as_object(node, schema, key, *id);
            kept.remove_within("xml", "wrapped");
        }
        let other = edit.alternative.map(|id| self.schemas.unnamed(id));
        let null = edit.is_nullable.then(|| Map::flow().with("type", "null"));
        if other.is_some() || null.is_some() {
            let branches = [Some(schema), other, null].into_iter().flatten();
            schema = Map::block().with("oneOf", Vec::from_iter(branches));
        }
        if edit.is_list {
            schema.merge(kept.take(&["xml", "x-xml-aliases"]));
            schema = write::array(schema);
        }
        kept.merge(schema);
        kept
    }

    /// An object with the new members, and with what `node` described under `key`.
    fn as_object(&mut self, node: Node<'_>, former: Map, key: &str, members: ShapeId) -> Map {
        // A list that is only referred to would bring its wrapper along.
        let items = schemas::keyword(node, "items").filter(|it| it.home() == node.home());
        let former = items.map_or(former, |items| write::array(self.schema(items)));
        let object = Map::block().with("type", "object");
        self.with_members(object, Map::block().with(key, former), members, &[key])
    }
}

/// The path from the folder of the `first` file to another, with slashes.
fn relative(file: &Path, first: &Path) -> Option<String> {
    if file == first {
        return None;
    }
    let names = |path: &Path| {
        let parts = path.components().filter(|it| *it != Component::CurDir);
        Vec::from_iter(parts.map(|it| it.as_os_str().to_string_lossy().replace('%', "%25")))
    };
    let (file, folder) = (names(file), names(first.parent()?));
    let shared = file.iter().zip(&folder).take_while(|(a, b)| a == b).count();
    let ups = vec!["..".to_owned(); folder.len() - shared];
    Some([&ups[..], &file[shared..]].concat().join("/"))
}
