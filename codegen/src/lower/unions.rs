//! The variants of `oneOf` and `anyOf`, and of a base schema that has a discriminator.

use super::classify::{Class, classify, enum_values};
use super::names::{self, Wanted};
use super::origin::branch_label;
use super::schema::{Alternatives, Schema};
use super::types::{Plan, Types};
use super::xml::{Site, is_wrapped};
use crate::listing;
use crate::load::Node as Source;
use crate::model::{Node, OneOrMany, Place, Type, TypeId, UNRECOGNIZED, Union, Variant};

impl<'d> Types<'d> {
    pub(super) fn union(
        &mut self,
        id: TypeId,
        schema: &Schema<'d>,
        choice: &Alternatives<'d>,
    ) -> Union {
        let has_base = schema.get("properties").is_some();
        let mut branches = Vec::new();
        for branch in choice.others() {
            let mut whole = self.schema(&[branch]);
            // Properties beside the `oneOf` belong to every branch that does not inherit them.
            if has_base && !whole.includes(choice.holder) {
                whole = self.schema(&[&schema.roots[..], &[branch]].concat());
            }
            let ty = self.branch_type(&whole, branch);
            branches.push((branch, whole, ty));
        }
        self.variants(id, schema, branches)
    }

    /// A branch that adds nothing to its base has the base's anchors, and still needs its own type.
    fn branch_type(&mut self, whole: &Schema<'d>, branch: Source<'d>) -> Type {
        let anchors = whole.anchors(|node| self.origin(node).component.is_some());
        if whole.roots.len() > 1 && anchors.len() < whole.roots.len() {
            let own = self.schema(&[branch]);
            if !matches!(classify(&own), Class::Plain(Type::Untyped)) {
                return self.type_of(&own, 0);
            }
            let key = whole.roots.iter().map(|root| root.id).collect();
            let plan = Plan::Class(Class::Object);
            return Type::Named(self.plan(key, self.origin(branch), whole.clone(), plan));
        }
        self.type_of(whole, 0)
    }

    /// The schemas that extend an object whose discriminator tells them apart.
    pub(super) fn family(&self, anchors: &[Source<'d>]) -> Option<Vec<Source<'d>>> {
        let [base] = *anchors else { return None };
        let mapped = base
            .get("discriminator")?
            .entries_at("mapping")
            .filter_map(|(_, to)| to.referent()?.resolved());
        let mut members = vec![base];
        for member in mapped {
            if !members.contains(&member) {
                members.push(member);
            }
        }
        let mut next = 0;
        while let Some(member) = members.get(next) {
            let heirs = self.heirs.get(&member.id).into_iter().flatten().copied();
            let new: Vec<_> = heirs.filter(|heir| !members.contains(heir)).collect();
            members.extend(new);
            next += 1;
        }
        members.remove(0);
        (!members.is_empty()).then_some(members)
    }

    pub(super) fn family_union(
        &mut self,
        id: TypeId,
        schema: &Schema<'d>,
        members: &[Source<'d>],
    ) -> Union {
        let mut branches = Vec::new();
        for &member in members {
            let whole = self.schema(&[member]);
            let ty = self.type_of(&whole, 0);
            branches.push((member, whole, ty));
        }
        // The base is a member of its own family, as a plain object.
        let base = schema.roots[0];
        let origin = self.origin(base).below(".base", "Base");
        let plain = self.plan(
            vec![base.id, base.id],
            origin,
            schema.clone(),
            Plan::Class(Class::Object),
        );
        branches.push((base, schema.clone(), Type::Named(plain)));
        self.variants(id, schema, branches)
    }

    fn variants(
        &mut self,
        id: TypeId,
        schema: &Schema<'d>,
        branches: Vec<(Source<'d>, Schema<'d>, Type)>,
    ) -> Union {
        let discriminator = schema
            .get("discriminator")
            .or_else(|| inherited_discriminator(&branches));
        let property = discriminator.and_then(|node| node.text_at("propertyName").or(node.text()));
        if let (Some(node), None) = (discriminator, property) {
            node.warn(
                "this discriminator has no `propertyName`",
                "branches are told apart by their content instead",
            );
        }
        let tag_of = |whole: &Schema<'d>| {
            whole
                .properties()
                .into_iter()
                .find(|(key, _)| Some(*key) == property)
        };

        let (mut variants, mut wanted) = (Vec::new(), Vec::new());
        for (branch, whole, ty) in &branches {
            let own = self.schema(&[*branch]);
            let component = self.component_name(&own);
            let leads_here = |to: Source<'d>| match to.referent() {
                Some(target) => target.resolved() == branch.resolved(),
                None => to.text().is_some() && to.text() == component.as_deref(),
            };
            let mapping = discriminator
                .into_iter()
                .flat_map(|node| node.entries_at("mapping"));
            let mut tags: Vec<_> = mapping
                .filter(|(_, to)| leads_here(*to))
                .map(|(tag, _)| tag.to_owned())
                .collect();
            let is_word = |tag: &&String| {
                tag.starts_with(char::is_alphabetic) && !tag.contains([':', '/', '#'])
            };
            let mapped = tags.first().filter(is_word).cloned();
            if property.is_some() && tags.is_empty() {
                let values = tag_of(whole)
                    .map(|(_, nodes)| enum_values(&self.schema(&nodes)))
                    .unwrap_or_default();
                // An enum that all branches share often spells their names in another case.
                let is_own = |value: &&str| {
                    values.len() == 1
                        || component.as_deref().map(names::snake) == Some(names::snake(value))
                };
                tags.extend(
                    values
                        .iter()
                        .filter_map(|value| value.text())
                        .filter(is_own)
                        .map(str::to_owned),
                );
                tags.extend(component.clone());
                tags.dedup();
            }

            let label = component
                .or_else(|| plain_label(*branch, ty))
                .unwrap_or_else(|| branch_label(*branch));
            let preferred = names::camel(
                mapped
                    .as_ref()
                    .or(tags.first().filter(|_| label.starts_with("variant")))
                    .unwrap_or(&label),
            );
            let label = std::iter::once(label.clone())
                .chain((2..).map(|count| format!("{label} ({count})")))
                .find(|label| variants.iter().all(|other: &Variant| other.id != *label))
                .unwrap_or_default();
            wanted.push(Wanted::derived(
                format!("{}.{label}", self.defs[id.0].id),
                preferred,
            ));
            let node = Node {
                tags,
                ..self.node(&own, Site::Root, "").node
            };
            variants.push(Variant {
                id: label,
                name: String::new(),
                docs: own.docs(),
                ty: ty.clone(),
                node,
            });
        }
        let names = names::assign(&wanted, &[UNRECOGNIZED], listing::Kind::Variant, self.pins);
        variants
            .iter_mut()
            .zip(names)
            .for_each(|(variant, name)| variant.name = name);

        let discriminator = property.map(|key| {
            let declared = branches.iter().find_map(|(_, whole, _)| tag_of(whole));
            let node = declared
                .map(|(_, nodes)| self.node(&self.schema(&nodes), Site::Property, key).node);
            match node.filter(|node| matches!(node.place, Place::Element | Place::Attribute)) {
                Some(Node {
                    name,
                    namespace,
                    prefix,
                    aliases,
                    place,
                    ..
                }) => Node {
                    key: Some(key.to_owned()),
                    name,
                    namespace,
                    prefix,
                    aliases,
                    place,
                    ..Node::default()
                },
                None => Node {
                    name: key.to_owned(),
                    ..Node::default()
                },
            }
        });
        let is_plain_list = |at: usize| !is_wrapped(&branches[at].1);
        let one_or_many = variants.iter().enumerate().find_map(|(many, list)| {
            let Type::List(item) = &list.ty else {
                return None;
            };
            let one = variants.iter().position(|variant| variant.ty == **item)?;
            (is_plain_list(many) && variants[one].node.inner().is_none())
                .then_some(OneOrMany { one, many })
        });
        if let Some(OneOrMany { many, .. }) = one_or_many {
            variants[many].node.spreads = true;
        }
        Union {
            discriminator,
            variants,
            one_or_many,
        }
    }
}

/// The discriminator of the base that every branch extends.
fn inherited_discriminator<'d>(branches: &[(Source<'d>, Schema<'d>, Type)]) -> Option<Source<'d>> {
    let shared = branches.first()?.1.get("discriminator")?;
    let is_heir = |(branch, whole, _): &(Source<'d>, Schema<'d>, Type)| {
        branch.is_reference()
            && branch.resolved() != shared.parent()
            && whole.get("discriminator") == Some(shared)
    };
    branches.iter().all(is_heir).then_some(shared)
}

/// What an untitled branch that is no object is called.
fn plain_label(branch: Source<'_>, ty: &Type) -> Option<String> {
    let label = match ty {
        _ if branch.has("title") => return None,
        Type::String | Type::Secret => "string",
        Type::Bool => "boolean",
        Type::I32 | Type::I64 | Type::U64 => "integer",
        Type::F64 => "number",
        Type::Uuid => "uuid",
        Type::Date => "date",
        Type::Timestamp | Type::LocalTime => "dateTime",
        Type::Bytes | Type::File => "bytes",
        Type::List(_) => "list",
        Type::Map(_) => "map",
        Type::Untyped => "any",
        _ => return None,
    };
    Some(label.to_owned())
}
