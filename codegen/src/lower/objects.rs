//! The fields of objects.

use std::collections::{HashMap, HashSet};

use super::classify::{additional, enum_values, whole_number};
use super::names::{self, Wanted};
use super::schema::{Alternatives, Schema, Version};
use super::types::Types;
use super::xml::{Site, namespace};
use crate::diagnostic::suggest;
use crate::listing;
use crate::load::Node as Source;
use crate::model::{Content, Field, Kind, Lookup, Node, Place, Presence, Type, TypeId};

/// The key, in the listing, of the field for properties that the schema does not name.
const EXTRA_KEY: &str = "*";

/// What a list type has of its own or through `Vec`, which an accessor must not hide.
const LIST_METHODS: [&str; 14] = [
    "as_ref",
    "clone",
    "default",
    "first",
    "get",
    "into",
    "into_iter",
    "is_empty",
    "iter",
    "last",
    "len",
    "new",
    "to_xml",
    "value",
];

impl<'d> Types<'d> {
    pub(super) fn fields(&mut self, id: TypeId, schema: &Schema<'d>) -> Vec<Field> {
        let properties = schema.properties();
        let known: HashSet<_> = properties.iter().map(|(name, _)| *name).collect();
        let required = schema.required();
        for entry in required.iter().filter(|_| additional(schema).is_none()) {
            if let Some(name) = entry.text().filter(|name| !known.contains(name)) {
                let help = suggest(
                    name,
                    properties.iter().map(|(name, _)| *name),
                    "describe it, or remove it from `required`",
                );
                entry.warn(format!("`{name}` is required but is not a property"), help);
            }
        }
        let required = required.into_iter().filter_map(Source::text).collect();
        self.build_fields(id, schema, properties, &required)
    }

    /// The properties of all branches together, none of them required by its branch alone.
    pub(super) fn merged_fields(
        &mut self,
        id: TypeId,
        schema: &Schema<'d>,
        choice: &Alternatives<'d>,
    ) -> Vec<Field> {
        let mut properties = schema.properties();
        let own = properties.len();
        for branch in &choice.branches {
            for property in self.schema(&[*branch]).properties() {
                if properties.iter().all(|(name, _)| *name != property.0) {
                    properties.push(property);
                }
            }
        }
        let required = schema
            .required()
            .into_iter()
            .filter_map(Source::text)
            .collect();
        let mut fields = self.build_fields(id, schema, properties, &required);
        // A list that belongs to a branch that is not there is absent, not empty.
        let unsure = fields
            .iter_mut()
            .skip(own)
            .filter(|field| field.presence == Presence::Defaulted && field.argument.is_none());
        unsure.for_each(|field| field.presence = Presence::Optional);
        fields
    }

    fn build_fields(
        &mut self,
        id: TypeId,
        schema: &Schema<'d>,
        properties: Vec<(&'d str, Vec<Source<'d>>)>,
        required: &HashSet<&str>,
    ) -> Vec<Field> {
        let (mut fields, borrowed): (Vec<_>, Vec<_>) = properties
            .iter()
            .map(|(key, nodes)| self.field(key, nodes, required.contains(key)))
            .unzip();
        let sources: Vec<_> = properties.iter().map(|(_, nodes)| nodes[0]).collect();
        settle_rivals(&mut fields, &borrowed, &sources);
        settle_namespaces(&mut fields, namespace(schema));
        if let Some(values) = additional(schema) {
            fields.push(Field {
                key: EXTRA_KEY.to_owned(),
                name: "additional_properties".to_owned(),
                docs: "The properties that the schema does not name.".to_owned(),
                ty: Type::Map(Box::new(self.member_type(values.as_slice(), 0))),
                presence: Presence::Extra,
                node: self.entry(values, 0),
                argument: None,
            });
        }

        let id = &self.defs[id.0].id;
        let wanted: Vec<_> = fields
            .iter()
            .map(|f| Wanted::derived(format!("{id}.{}", f.key), f.name.clone()))
            .collect();
        let names = names::assign(&wanted, &[], listing::Kind::Property, self.pins);
        fields
            .iter_mut()
            .zip(names)
            .for_each(|(field, name)| field.name = name);
        let mut arguments: Vec<_> = fields
            .iter_mut()
            .filter(|field| field.argument.is_some())
            .collect();
        arguments.sort_by_key(|field| {
            self.pins
                .argument_position(id, &field.name)
                .unwrap_or(usize::MAX)
        });
        arguments
            .into_iter()
            .enumerate()
            .for_each(|(at, field)| field.argument = Some(at));
        fields
    }

    /// A field, and whether its element's name is borrowed from the schema that it refers to.
    pub(super) fn field(
        &mut self,
        key: &str,
        nodes: &[Source<'d>],
        is_required: bool,
    ) -> (Field, bool) {
        let schema = self.schema(nodes);
        if let Some(xml) = nodes[0]
            .get("xml")
            .filter(|_| self.version == Version::V30 && nodes[0].is_reference())
        {
            xml.warn(
                "OpenAPI 3.0 ignores `xml` beside `$ref`",
                "put the `$ref` in an `allOf`, or move to 3.1",
            );
        }
        if !nodes[0].is_mapping() && nodes[0].as_bool().is_none() {
            nodes[0].fall_back(
                format!("the property `{key}` has no schema, so it is left untyped"),
                "give it a `type`",
            );
        }
        let ty = self.type_of(&schema, 0);
        self.note_samples(&schema, &ty);
        let placed = self.node(&schema, Site::Property, key);
        let mut node = Node {
            key: Some(key.to_owned()),
            ..placed.node
        };

        // One model serves both directions, and such a property is there in only one of them.
        let is_required = is_required && !schema.flag("readOnly") && !schema.flag("writeOnly");
        let fixed = match (&enum_values(&schema)[..], &ty) {
            ([only], Type::String) => only.text().map(str::to_owned),
            ([only], Type::Bool) => only.as_bool().map(|flag| flag.to_string()),
            ([only], Type::I32 | Type::I64) => whole_number(*only).map(|n| n.to_string()),
            _ => None,
        };
        node.tags.extend(fixed.clone());
        let constant = fixed.as_deref().filter(|_| ty == Type::String);
        node.writes_null = is_required && schema.nullable;
        let presence = match constant {
            _ if self.is_list(&ty) => Presence::Defaulted,
            _ if !is_required || schema.nullable => Presence::Optional,
            Some(constant) => Presence::Constant(constant.to_owned()),
            None => Presence::Required,
        };
        node.required = matches!(presence, Presence::Required | Presence::Constant(_));
        let is_argument = is_required && !schema.nullable && constant.is_none();
        let (name, docs) = (names::snake(key), schema.docs());
        let field = Field {
            key: key.to_owned(),
            name,
            docs,
            ty,
            presence,
            node,
            argument: is_argument.then_some(0),
        };
        (field, placed.is_borrowed)
    }

    /// Applies each `x-lookup`, now that the fields of its items have names.
    pub(super) fn add_lookups(&mut self) {
        for (id, source) in std::mem::take(&mut self.lookups) {
            let lookup = self.lookup(id, source);
            if let Kind::List(list) = &mut self.defs[id.0].kind {
                list.lookup = lookup;
            }
        }
    }

    fn lookup(&self, id: TypeId, source: Source<'d>) -> Option<Lookup> {
        super::lint::known_keys(source, &["name", "value", "known"]);
        let fields = match self.defs[id.0].kind.parts()[..] {
            [Type::Named(item)] => match &self.defs[item.0].kind {
                Kind::Object(fields) => &fields[..],
                _ => &[],
            },
            _ => &[],
        };
        let string_field = |role: &str, presences: &[Presence], adjective: &str| {
            let key = source.text_at(role).unwrap_or(role);
            let field = fields
                .iter()
                .find(|f| f.key == key && f.ty == Type::String && presences.contains(&f.presence));
            if field.is_none() {
                let message =
                    format!("the items of this list have no {adjective} property `{key}`");
                source.get(role).unwrap_or(source).error(
                    message,
                    format!("set `{role}` to the property that holds it"),
                );
            }
            field
        };
        let name = string_field("name", &[Presence::Required], "required string");
        let value = string_field("value", &[Presence::Required, Presence::Optional], "string");
        let mut known: Vec<_> = source.items_at("known").filter_map(Source::text).collect();
        known.dedup();
        let wanted = known.iter().map(|name| {
            Wanted::derived(
                format!("{}[{name}]", self.defs[id.0].id),
                names::snake(name),
            )
        });
        let accessors = names::assign(
            &wanted.collect::<Vec<_>>(),
            &LIST_METHODS,
            listing::Kind::Accessor,
            self.pins,
        );
        Some(Lookup {
            name_field: name?.name.clone(),
            value_field: value?.name.clone(),
            value_is_optional: value?.presence == Presence::Optional,
            known: known
                .into_iter()
                .map(str::to_owned)
                .zip(accessors)
                .collect(),
        })
    }
}

/// Makes sure that no two fields claim one node.
fn settle_rivals(fields: &mut [Field], borrowed: &[bool], sources: &[Source<'_>]) {
    settle_branch_names(fields);
    let claim = |node: &Node| {
        (
            node.place,
            node.name.clone(),
            node.namespace.clone(),
            node.prefix.clone(),
        )
    };
    let mut claims: HashMap<_, usize> = HashMap::new();
    fields
        .iter()
        .for_each(|field| *claims.entry(claim(&field.node)).or_default() += 1);
    let is_list = |node: &Node| matches!(node.content, Content::Repeated(_));
    let mut lists: HashMap<_, usize> = HashMap::new();
    for field in fields.iter().filter(|field| is_list(&field.node)) {
        *lists.entry(claim(&field.node)).or_default() += 1;
    }
    let owned = fields
        .iter()
        .zip(borrowed)
        .filter(|(_, borrowed)| !**borrowed);
    let owned: HashSet<_> = owned.map(|(field, _)| claim(&field.node)).collect();
    for (field, _) in fields
        .iter_mut()
        .zip(borrowed)
        .filter(|(_, borrowed)| **borrowed)
    {
        // A single value may go by its key, but only the schema names the items of a list.
        let claim = claim(&field.node);
        let keeps = is_list(&field.node) && lists[&claim] == 1 && !owned.contains(&claim);
        if claims[&claim] > 1 && !keeps {
            rename_to_key(field);
        }
    }

    let (mut claimed, mut has_text) = (HashSet::new(), false);
    for (field, source) in fields.iter_mut().zip(sources) {
        let is_text = matches!(field.node.place, Place::Text | Place::Cdata);
        if is_text && std::mem::replace(&mut has_text, true) {
            source.warn(
                "an element has only one text",
                format!("`{}` is taken as a child element", field.key),
            );
            field.node.place = Place::Element;
        }
        if matches!(field.node.place, Place::Element | Place::Attribute)
            && !claimed.insert(claim(&field.node))
        {
            let message = format!(
                "another property already has the XML name `{}`",
                field.node.name
            );
            if is_list(&field.node) && field.node.name != field.key {
                wrap(field);
            } else {
                rename_to_key(field);
            }
            let help = format!("this one is read and written as `{}`", field.node.name);
            source.warn(message, help);
        }
    }
}

/// Tells an element that has no namespace from a sibling of the same name that has one.
fn settle_namespaces(fields: &mut [Field], of_parent: Option<&str>) {
    let is_qualified = |node: &Node| node.namespace.is_some() || node.prefix.is_some();
    let nodes = fields.iter().map(|field| &field.node);
    let qualified: Vec<_> = nodes.filter(|node| is_qualified(node)).cloned().collect();
    let nodes = fields.iter_mut().map(|field| &mut field.node);
    for node in nodes.filter(|node| node.place == Place::Element && !is_qualified(node)) {
        let mut rivals = qualified.iter().filter(|rival| rival.name == node.name);
        node.rivalled = rivals.clone().next().is_some();
        // If it inherited its parent's namespace, it would be written as that sibling is.
        let is_twin =
            |rival: &Node| rival.place == Place::Element && rival.namespace.as_deref() == of_parent;
        if of_parent.is_some() && rivals.any(is_twin) {
            node.namespace = Some(String::new());
            if let Content::Repeated(item) = &mut node.content {
                item.namespace = Some(String::new());
            }
        }
    }
}

/// A branch cannot name its element if another property could be meant by that name.
fn settle_branch_names(fields: &mut [Field]) {
    let mut users: HashMap<String, usize> = HashMap::new();
    for Field { node, .. } in fields.iter().filter(|f| f.node.place == Place::Element) {
        let names = node.aliases.iter().chain([&node.name]);
        names.for_each(|name| *users.entry(name.clone()).or_default() += 1);
    }
    for Field { node, .. } in fields {
        let is_shared = |name| users.get(name).is_some_and(|&count| count > 1);
        if !node.aliases.iter().any(is_shared) {
            continue;
        }
        let union = match &mut node.content {
            Content::Repeated(item) => &mut **item,
            _ => &mut *node,
        };
        if std::mem::take(&mut union.named_by_branch) {
            union.aliases.clear();
            node.aliases.clear();
        }
    }
}

/// Two lists whose items have one name can only be told apart by their wrappers.
fn wrap(field: &mut Field) {
    let node = &mut field.node;
    if let Content::Repeated(item) = std::mem::take(&mut node.content) {
        node.content = Content::Wrapped(item);
    }
    node.name = node.wrapper.take().unwrap_or_else(|| field.key.clone());
    node.aliases.clear();
    node.add_alias(&field.key);
}

fn rename_to_key(field: &mut Field) {
    field.node.wrapper = None;
    let rename = |node: &mut Node| {
        node.name.clone_from(&field.key);
        node.aliases.retain(|alias| *alias != field.key);
    };
    if let Content::Repeated(item) = &mut field.node.content {
        rename(item);
    }
    rename(&mut field.node);
}
