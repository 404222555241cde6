//! A place where a default or an example differs from its schema, and the change to the schema
//! that would make it fit.

use serde_json::{Value as Json, json};

use crate::load::{Fix, Node, Remark, to_yaml};
use crate::lower::context::Context;
use crate::lower::read::to_json;
use crate::lower::schema::Schema;
use crate::model::Node as WireNode;

pub(super) struct Misfit {
    pub cause: String,
    /// The keys that lead to it within an example that is written as data.
    pub keys: Vec<String>,
    /// The way from the example's schema to the schema that does not fit.
    pub steps: Vec<Step>,
    pub change: Option<Change>,
    /// Whether it is only a note, so that `--strict` accepts it.
    pub is_minor: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Property(String),
    Item,
    MapValue,
}

impl Step {
    /// To the property that has this node.
    pub(super) fn to(property: &WireNode) -> Self {
        Self::Property(property.key.clone().unwrap_or_default())
    }
}

/// What the schema would have to say, if the example is right.
pub(super) enum Change {
    AddProperty(String, Json),
    MakeOptional(String),
    AddEnumValue(Json),
    Retype(Json),
    MakeList,
    /// The list has an element of its own, around items of this name.
    Wrap(String),
    NameItems(String),
    NameRoot(String),
}

/// A [`Change`] as an edit of the document: some nodes go, and `lines` are merged into `target`.
struct Edit<'d> {
    target: Node<'d>,
    removed: Vec<Node<'d>>,
    lines: Option<Json>,
}

/// The keywords that stay when a schema gets another type.
const KEPT: [&str; 6] = [
    "deprecated",
    "description",
    "readOnly",
    "title",
    "writeOnly",
    "xml",
];

impl Misfit {
    /// One that has no place yet.
    pub(super) fn new(cause: impl Into<String>, change: impl Into<Option<Change>>) -> Self {
        Self {
            cause: cause.into(),
            keys: Vec::new(),
            steps: Vec::new(),
            change: change.into(),
            is_minor: false,
        }
    }

    pub(super) fn minor(mut self) -> Self {
        self.is_minor = true;
        self
    }

    /// Reports it in `value`. With a `schema`, the hint has the lines to add to that.
    pub(super) fn report<'d>(
        self,
        cx: &Context<'d>,
        value: Node<'d>,
        noun: &str,
        schema: Option<Node<'d>>,
    ) {
        let at = self.keys.iter().fold(value, |at, key| {
            at.get(key)
                .or_else(|| at.items().nth(key.parse().ok()?))
                .unwrap_or(at)
        });
        let edit = schema.and_then(|root| self.edit(cx, root));
        let message = format!("this {noun} does not fit its schema: {}", self.cause);
        let help = match &edit {
            Some(edit) => format!("it is not used; if it is right, {}", edit.in_words()),
            None => "correct one of them; until then it is not used".to_owned(),
        };
        let remark = match self.is_minor {
            true => Remark::note(message, &help),
            false => Remark::warning(message, &help),
        };
        at.report(match edit {
            // Examples that need the same edit are printed as one, and no other edit is hidden.
            Some(edit) => edit.fixes().fold(remark.group(help), Remark::fix),
            None => remark.fix(Fix::Remove(value)),
        });
    }

    fn edit<'d>(&self, cx: &Context<'d>, root: Node<'d>) -> Option<Edit<'d>> {
        let mut schema = cx.schema(&[root]);
        for step in &self.steps {
            schema = cx.schema(&match step {
                Step::Property(key) => schema.properties().swap_remove(key.as_str())?,
                Step::Item => schema.all("items"),
                Step::MapValue => schema.all("additionalProperties"),
            });
        }
        self.change.as_ref()?.edit(&schema)
    }
}

impl Change {
    fn edit<'d>(&self, schema: &Schema<'d>) -> Option<Edit<'d>> {
        let own = *schema.roots.last().filter(|own| own.is_mapping())?;
        let holder = |key| schema.find(|piece| piece.has(key).then_some(piece));
        let holder = |key| holder(key).map(|(piece, _)| piece).or(own.resolved());
        let adding = |target, lines| Edit {
            target,
            removed: Vec::new(),
            lines: Some(lines),
        };
        let replacing = |kept: &[&str], lines| {
            let others = own.entries().filter(|(key, _)| !kept.contains(key));
            Edit {
                removed: others.map(|(_, value)| value).collect(),
                ..adding(own, lines)
            }
        };
        Some(match self {
            Self::AddProperty(name, property) => adding(
                holder("properties")?,
                json!({"properties": {name: property}}),
            ),
            Self::MakeOptional(name) => {
                let mut entries = schema.required();
                entries.retain(|entry| entry.text() == Some(name));
                Edit {
                    target: entries.first()?.parent()?,
                    removed: entries,
                    lines: None,
                }
            }
            Self::AddEnumValue(value) => adding(schema.get("enum")?, json!([value])),
            Self::Retype(lines) => replacing(&KEPT, lines.clone()),
            Self::MakeList => replacing(&[], json!({"type": "array", "items": to_json(own)})),
            Self::Wrap(name) => naming_items(holder("items")?, name, true)?,
            Self::NameItems(name) => naming_items(holder("items")?, name, false)?,
            Self::NameRoot(name) => adding(own.resolved()?, json!({"xml": {"name": name}})),
        })
    }
}

fn naming_items<'d>(list: Node<'d>, name: &str, wraps: bool) -> Option<Edit<'d>> {
    let mut lines = json!({"items": {"xml": {"name": name}}});
    // Before OpenAPI 3.1, nothing may stand beside a `$ref`.
    let reference = list.get("items")?.get("$ref");
    if let Some(reference) = reference {
        lines["items"]["allOf"] = json!([{"$ref": reference.text()}]);
    }
    if wraps {
        lines["xml"] = json!({"wrapped": true});
    }
    Some(Edit {
        target: list,
        removed: Vec::from_iter(reference),
        lines: Some(lines),
    })
}

impl<'d> Edit<'d> {
    fn in_words(&self) -> String {
        let name = |node: &Node<'_>| {
            let name = node.key_text().or(node.text()).unwrap_or_default();
            format!("`{name}`")
        };
        let removed = Vec::from_iter(self.removed.iter().map(name)).join(", ");
        let place = match self.target.key_text() {
            Some(key) => format!("`{key}` at {}", self.target.position()),
            None => format!("the schema at {}", self.target.position()),
        };
        match &self.lines {
            None => format!("remove {removed} from {place}"),
            Some(lines) if removed.is_empty() => format!("add to {place}:\n{}", to_yaml(lines)),
            Some(lines) => format!("replace {removed} in {place} by:\n{}", to_yaml(lines)),
        }
    }

    fn fixes(mut self) -> impl Iterator<Item = Fix<'d>> {
        // An update replaces a scalar by itself.
        self.removed.retain(|node| {
            let new = node
                .key_text()
                .and_then(|key| self.lines.as_ref()?.get(key));
            node.text().is_none() || !new.is_some_and(Json::is_string)
        });
        let update = self.lines.map(|lines| Fix::Update(self.target, lines));
        self.removed.into_iter().map(Fix::Remove).chain(update)
    }
}
