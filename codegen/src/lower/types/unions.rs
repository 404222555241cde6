//! The variants of `oneOf` and `anyOf`, and of a base schema that has a discriminator.

use std::collections::HashMap;

use super::arena::{Arena, BuildPlan, Identity};
use super::declare::type_of;
use crate::listing::ItemId;
use crate::load::{Node, NodeId};
use crate::lower::context::Context;
use crate::lower::names::{self, Labels, Wanted};
use crate::lower::schema::{Alternatives, Class, Schema, branch_label, classify, enum_values};
use crate::lower::xml;
use crate::model::{Node as WireNode, OneOrMany, Place, Type, UNRECOGNIZED, Union, Variant};

struct Branch<'d> {
    /// As it is written.
    node: Node<'d>,
    /// With the properties that the union gives to all its branches.
    whole: Schema<'d>,
    ty: Type,
}

pub(super) fn of_choice<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
    choice: &Alternatives<'d>,
) -> Union {
    let has_base = schema.has("properties");
    let branch = |node| {
        let mut whole = cx.schema(&[node]);
        // Properties beside the `oneOf` belong to every branch that does not inherit them.
        if has_base && !whole.includes(choice.holder) {
            whole = cx.schema(&[&schema.roots[..], &[node]].concat());
        }
        let ty = branch_type(cx, arena, &whole, node);
        Branch { node, whole, ty }
    };
    let branches: Vec<_> = choice.others().map(branch).collect();
    union(cx, model, schema, &branches)
}

/// A branch that adds nothing to its base has the base's anchors, and still needs its own type.
fn branch_type<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    whole: &Schema<'d>,
    branch: Node<'d>,
) -> Type {
    if whole.roots.len() == 1 || cx.anchors(whole).len() == whole.roots.len() {
        return type_of(cx, arena, whole);
    }
    let own = cx.schema(&[branch]);
    if !matches!(classify(&own), Class::Plain(Type::Untyped)) {
        return type_of(cx, arena, &own);
    }
    let plan = BuildPlan::Class(whole.clone(), Class::Object);
    let identity = Identity::of(&whole.roots);
    Type::Named(arena.declare(identity, cx.origin(branch), whole.docs(), plan))
}

/// The union of a base's subtypes, and of the base itself as a plain object.
pub(super) fn of_hierarchy<'d>(
    cx: &Context<'d>,
    arena: &mut Arena<'d>,
    model: &str,
    schema: &Schema<'d>,
    subtypes: &[Node<'d>],
) -> Union {
    let branch = |&node| {
        let whole = cx.schema(&[node]);
        let ty = type_of(cx, arena, &whole);
        Branch { node, whole, ty }
    };
    let mut branches: Vec<_> = subtypes.iter().map(branch).collect();
    let base = schema.roots[0];
    let origin = cx.origin(base).below(".base", "Base");
    let plan = BuildPlan::Class(schema.clone(), Class::Object);
    let plain = arena.declare(Identity::PlainBase(base.id), origin, schema.docs(), plan);
    branches.push(Branch {
        node: base,
        whole: schema.clone(),
        ty: Type::Named(plain),
    });
    union(cx, model, schema, &branches)
}

fn union<'d>(cx: &Context<'d>, model: &str, schema: &Schema<'d>, branches: &[Branch<'d>]) -> Union {
    let discriminator = schema
        .get("discriminator")
        .or_else(|| inherited_discriminator(branches));
    let discriminator = Discriminator::read(discriminator);
    let mut labels = Labels::default();
    let variant = |branch| variant(cx, branch, &discriminator, &mut labels);
    let mut variants: Vec<_> = branches.iter().map(variant).collect();

    let wanted = variants.iter_mut().map(|variant| {
        let label = &variant.id;
        Wanted::derived(ItemId::Variant { model, label }, &mut variant.name)
    });
    names::assign(wanted, &[UNRECOGNIZED], cx.pins);
    let one_or_many = one_or_many(&variants, branches);
    if let Some(OneOrMany { many, .. }) = one_or_many {
        variants[many].node.spreads = true;
    }
    Union {
        discriminator: discriminator
            .property
            .map(|key| Box::new(discriminator_node(cx, key, branches))),
        variants,
        one_or_many,
    }
}

/// A union's `discriminator`. The default is that of a union that has none.
#[derive(Default)]
struct Discriminator<'d> {
    property: Option<&'d str>,
    /// The values in `mapping`, each with its position, by the schema that they select.
    mapping: HashMap<Target<'d>, Vec<(usize, &'d str)>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Target<'d> {
    /// The end of a chain of references, unless that is broken.
    Schema(Option<NodeId>),
    Component(&'d str),
}

impl<'d> Discriminator<'d> {
    fn read(node: Option<Node<'d>>) -> Self {
        let Some(node) = node else {
            return Self::default();
        };
        let property = node.text_at("propertyName").or(node.text());
        if property.is_none() {
            node.warn(
                "this discriminator has no `propertyName`",
                "branches are told apart by their content instead",
            );
        }
        let mut mapping: HashMap<_, Vec<_>> = HashMap::new();
        for (at, (value, to)) in node.entries_at("mapping").enumerate() {
            let target = match (to.referent(), to.text()) {
                (Some(schema), _) => Target::Schema(schema.resolved().map(|end| end.id)),
                (None, Some(name)) => Target::Component(name),
                (None, None) => continue,
            };
            mapping.entry(target).or_default().push((at, value));
        }
        Self { property, mapping }
    }

    /// The values that `mapping` gives to a branch, in their order.
    fn mapped_values(&self, branch: Node<'d>, component: Option<&str>) -> Vec<String> {
        let by_reference = Target::Schema(branch.resolved().map(|end| end.id));
        let targets = [Some(by_reference), component.map(Target::Component)];
        let found = targets
            .iter()
            .flatten()
            .filter_map(|it| self.mapping.get(it));
        let mut values: Vec<_> = found.flatten().collect();
        values.sort();
        values.iter().map(|&&(_, value)| value.to_owned()).collect()
    }
}

/// The variant of a branch, with the name that it prefers.
fn variant<'d>(
    cx: &Context<'d>,
    branch: &Branch<'d>,
    discriminator: &Discriminator<'d>,
    labels: &mut Labels,
) -> Variant {
    let own = cx.schema(&[branch.node]);
    let component = cx.component_name(&own);
    let mut tags = discriminator.mapped_values(branch.node, component.as_deref());
    let is_word =
        |tag: &&String| tag.starts_with(char::is_alphabetic) && !tag.contains([':', '/', '#']);
    let mapped = tags.first().filter(is_word).cloned();
    if let Some(key) = discriminator.property.filter(|_| tags.is_empty()) {
        tags = implicit_values(cx, branch, key, component.as_deref());
    }
    let label = component
        .or_else(|| plain_label(branch.node, &branch.ty))
        .unwrap_or_else(|| branch_label(branch.node));
    let is_numbered = label.starts_with("variant");
    let words = mapped.as_ref().or(tags.first().filter(|_| is_numbered));
    let mut node = xml::root_node(cx, &own, "");
    xml::add_value_prefixes(cx, &mut node, tags.iter().map(String::as_str));
    Variant {
        name: names::camel(words.unwrap_or(&label)),
        id: labels.distinct(&label),
        docs: own.docs(),
        ty: branch.ty.clone(),
        node: WireNode { tags, ..node },
    }
}

/// The discriminator's values for a branch that `mapping` does not mention.
fn implicit_values<'d>(
    cx: &Context<'d>,
    branch: &Branch<'d>,
    key: &str,
    component: Option<&str>,
) -> Vec<String> {
    let values = property(cx, branch, key)
        .map(|schema| enum_values(&schema))
        .unwrap_or_default();
    // An enum that all branches share often spells their names in another case.
    let name = component.map(names::snake);
    let is_own = |value: &&str| values.len() == 1 || name == Some(names::snake(value));
    let own = values
        .iter()
        .filter_map(|value| value.text())
        .filter(is_own);
    let mut tags: Vec<_> = own.chain(component).map(str::to_owned).collect();
    tags.dedup();
    tags
}

fn property<'d>(cx: &Context<'d>, branch: &Branch<'d>, key: &str) -> Option<Schema<'d>> {
    let lists = branch.whole.all("properties");
    let nodes: Vec<_> = lists.into_iter().filter_map(|list| list.get(key)).collect();
    (!nodes.is_empty()).then(|| cx.schema(&nodes))
}

/// Where the discriminator's value stands, by the first branch that declares the property.
fn discriminator_node<'d>(cx: &Context<'d>, key: &str, branches: &[Branch<'d>]) -> WireNode {
    let declared = branches.iter().find_map(|branch| property(cx, branch, key));
    let node = declared.map(|schema| xml::property_node(cx, &schema, key).node);
    match node.filter(|node| matches!(node.place, Place::Element | Place::Attribute)) {
        Some(node) => WireNode {
            key: node.key,
            name: node.name,
            namespace: node.namespace,
            prefix: node.prefix,
            aliases: node.aliases,
            place: node.place,
            ..WireNode::default()
        },
        None => WireNode::element(key),
    }
}

fn one_or_many(variants: &[Variant], branches: &[Branch<'_>]) -> Option<OneOrMany> {
    variants.iter().enumerate().find_map(|(many, list)| {
        let Type::List(item) = &list.ty else {
            return None;
        };
        let one = variants.iter().position(|variant| variant.ty == **item)?;
        (!xml::is_wrapped(&branches[many].whole) && variants[one].node.inner().is_none())
            .then_some(OneOrMany { one, many })
    })
}

/// The discriminator of the base that every branch extends.
fn inherited_discriminator<'d>(branches: &[Branch<'d>]) -> Option<Node<'d>> {
    let shared = branches.first()?.whole.get("discriminator")?;
    let is_subtype = |Branch { node, whole, .. }: &Branch<'d>| {
        node.is_reference()
            && node.resolved() != shared.parent()
            && whole.get("discriminator") == Some(shared)
    };
    branches.iter().all(is_subtype).then_some(shared)
}

/// What an untitled branch that is not an object is called.
fn plain_label(branch: Node<'_>, ty: &Type) -> Option<String> {
    let label = match ty {
        _ if branch.has("title") => return None,
        Type::List(_) => "list",
        Type::Map(_) => "map",
        Type::Untyped => "any",
        ty => ty.scalar()?.label,
    };
    Some(label.to_owned())
}
