//! Finds the misfits of an example that is written as XML.

use roxmltree::Node as Element;

use super::fit::{Findings, missing, no_payload};
use super::infer;
use super::misfit::{Change, Misfit, Step};
use crate::model::{Content, Field, Node, Place, Type, View, extra};

/// Checking XML recurses, and no real example is larger.
const LARGEST: usize = 256 << 10;

pub(super) fn check<'t>(findings: &mut Findings<'t>, text: &str, ty: &'t Type, root: &Node) {
    let document = match text.len() > LARGEST {
        true => Err(format!("it is larger than {} KiB", LARGEST >> 10)),
        false => roxmltree::Document::parse(text.trim_start())
            .map_err(|error| format!("it is not valid XML: {error}")),
    };
    let document = match document {
        Ok(document) => document,
        Err(cause) => return findings.add(Misfit::new(cause, None)),
    };
    let top = document.root_element();
    let name = top.tag_name().name();
    match &root.content {
        _ if root.accepts(name) => {}
        Content::Nested(inner) if inner.reads_xml(name) => {
            return property(findings, top, ty, inner);
        }
        _ => findings.add(Misfit::new(
            format!("expected the root `{}`, found `{name}`", root.name),
            Change::NameRoot(name.to_owned()),
        )),
    }
    element(findings, top, ty, root);
}

fn add(findings: &mut Findings<'_>, at: Element<'_, '_>, misfit: Misfit) {
    findings.add_at(misfit, || {
        let line = at.document().text_pos_at(at.range().start).row;
        format!(" in `{}`, on its line {line}", at.tag_name().name())
    });
}

fn unknown(name: &str, change: impl Into<Option<Change>>) -> Misfit {
    Misfit::new(format!("`{name}` has no place"), change)
}

fn unknown_elements(name: &str, group: &[Element<'_, '_>]) -> Misfit {
    let schema = infer::from_elements(group);
    unknown(name, Change::AddProperty(name.to_owned(), schema))
}

fn unknown_attribute(name: &str) -> Misfit {
    unknown(
        name,
        Change::AddProperty(name.to_owned(), infer::attribute()),
    )
}

fn property<'t>(findings: &mut Findings<'t>, at: Element<'_, '_>, ty: &'t Type, node: &Node) {
    findings.within(Step::to(node), |findings| element(findings, at, ty, node));
}

fn item<'t>(findings: &mut Findings<'t>, at: Element<'_, '_>, ty: &'t Type, node: &Node) {
    findings.within(Step::Item, |findings| element(findings, at, ty, node));
}

fn element<'t>(findings: &mut Findings<'t>, at: Element<'_, '_>, ty: &'t Type, node: &Node) {
    let children = infer::children(at);
    let texts = at.children().filter(Element::is_text);
    let text: String = texts.filter_map(|node| node.text()).collect();
    let is_absent = text.trim().is_empty() && children.is_empty() && !node.required;
    match (findings.view(ty), &node.content) {
        (_, Content::Envelope(payload)) => envelope(findings, at, ty, payload),
        (_, Content::Nested(inner)) if inner.place == Place::Attribute => {
            let has_content = !text.trim().is_empty() || !children.is_empty();
            match attribute(at, inner) {
                Some(value) => scalar(findings, at, value, ty, inner),
                None if has_content || node.required => add(findings, at, no_payload(inner)),
                None => {}
            }
        }
        (_, Content::Nested(inner)) => {
            for (name, group) in children {
                match inner.reads_xml(name) {
                    true => (group.iter()).for_each(|it| property(findings, *it, ty, inner)),
                    false => add(findings, at, unknown_elements(name, &group)),
                }
            }
        }
        (View::List(ty), Content::Repeated(inner)) if node.accepts(at.tag_name().name()) => {
            match children.first().filter(|_| children.len() == 1) {
                Some((name, group)) if look_like_items(findings, group, ty) => {
                    let change = Change::Wrap((*name).to_owned());
                    add(findings, at, unknown(name, change));
                    group.iter().for_each(|it| item(findings, *it, ty, inner));
                }
                _ => item(findings, at, ty, inner),
            }
        }
        (View::List(ty), _) => {
            let any = Node::default();
            let inner = node.inner().unwrap_or(&any);
            for (name, group) in &children {
                let is_alone = children.len() == 1;
                if !inner.accepts(name) {
                    let change = is_alone.then(|| Change::NameItems((*name).to_owned()));
                    add(findings, at, unknown(name, change));
                }
                if is_alone || inner.accepts(name) {
                    group.iter().for_each(|it| item(findings, *it, ty, inner));
                }
            }
        }
        (View::Object(fields), _) if is_flat(fields) => {
            object(findings, at, fields);
            let is_there = |Field { node, .. }: &Field| match node.place {
                Place::Element => children.keys().any(|name| node.accepts(name)),
                Place::Attribute => at.attributes().any(|it| node.accepts(it.name())),
                _ => true,
            };
            for misfit in missing(fields, is_there).filter(|_| !is_absent) {
                add(findings, at, misfit);
            }
        }
        (View::Scalar(_) | View::Enum(_), _) => match children.keys().next() {
            Some(name) => {
                let change = Change::Retype(infer::from_elements(&[at]));
                add(findings, at, unknown(name, change));
            }
            None if is_absent => {}
            None => scalar(findings, at, &text, ty, node),
        },
        _ => {}
    }
}

fn scalar<'t>(
    findings: &mut Findings<'t>,
    at: Element<'_, '_>,
    text: &str,
    ty: &'t Type,
    node: &Node,
) {
    findings.spelled(&node.spelling, |findings| {
        if let Some(misfit) = findings.text(text, ty) {
            add(findings, at, misfit);
        }
    });
}

/// The value of the attribute that `node` stands for, unless it is missing or empty.
fn attribute<'a>(at: Element<'a, '_>, node: &Node) -> Option<&'a str> {
    let found = at.attributes().find(|it| node.accepts(it.name()))?;
    Some(found.value()).filter(|value| !value.is_empty())
}

/// Checks the payload of an envelope, and that all else in it is described.
fn envelope<'t>(findings: &mut Findings<'t>, at: Element<'_, '_>, ty: &'t Type, payload: &Node) {
    let is_described = |name: &str| payload.envelope.iter().any(|other| other.reads_xml(name));
    for attribute in infer::attributes(at).filter(|it| !is_described(it.name())) {
        add(findings, at, unknown_attribute(attribute.name()));
    }
    let mut is_there = payload.place != Place::Element;
    for (name, group) in infer::children(at) {
        if payload.place == Place::Element && payload.reads_xml(name) {
            is_there = true;
            group
                .iter()
                .for_each(|it| property(findings, *it, ty, payload));
        } else if !is_described(name) {
            add(findings, at, unknown_elements(name, &group));
        }
    }
    if payload.required && !is_there {
        add(findings, at, no_payload(payload));
    }
}

/// Checks the attributes and the children that an object's element has.
fn object<'t>(findings: &mut Findings<'t>, at: Element<'_, '_>, fields: &'t [Field]) {
    for attribute in infer::attributes(at) {
        let name = attribute.name();
        let Some(field) = find(fields, Place::Attribute, name) else {
            add(findings, at, unknown_attribute(name));
            continue;
        };
        if attribute.value().trim().is_empty() && !field.node.required {
            continue;
        }
        findings.within(Step::to(&field.node), |findings| {
            scalar(findings, at, attribute.value(), &field.ty, &field.node);
        });
    }
    for (name, group) in infer::children(at) {
        let Some(field) = find(fields, Place::Element, name) else {
            if extra(fields).is_none() {
                add(findings, at, unknown_elements(name, &group));
            }
            continue;
        };
        findings.within(Step::to(&field.node), |findings| {
            let is_single = matches!(
                findings.view(&field.ty),
                View::Scalar(_) | View::Enum(_) | View::Object(_)
            );
            let has_one_name = group.iter().all(|it| it.tag_name() == group[0].tag_name());
            if is_single && has_one_name && group.len() > 1 {
                let misfit = Misfit::new(format!("`{name}` is repeated"), Change::MakeList);
                add(findings, at, misfit.minor());
            }
            for child in group {
                element(findings, child, &field.ty, &field.node);
            }
        });
    }
}

/// Whether these siblings are values of `ty`, and cannot be the content of one.
fn look_like_items<'t>(findings: &Findings<'t>, group: &[Element<'_, '_>], ty: &'t Type) -> bool {
    let fields = match findings.view(ty) {
        View::Object(fields) if is_flat(fields) && extra(fields).is_none() => fields,
        view => return matches!(view, View::Scalar(_) | View::Enum(_)),
    };
    let is_field = |it: Element<'_, '_>| {
        it.is_element() && find(fields, Place::Element, it.tag_name().name()).is_some()
    };
    let has_field = |it: &Element<'_, '_>| {
        let mut attributes = it.attributes();
        it.children().any(is_field)
            || attributes.any(|it| find(fields, Place::Attribute, it.name()).is_some())
    };
    !is_field(group[0]) && group.iter().any(has_field)
}

/// Whether every field has a node of its own. An object with an inline one is not checked.
fn is_flat(fields: &[Field]) -> bool {
    fields.iter().all(|field| field.node.place != Place::Inline)
}

fn find<'t>(fields: &'t [Field], place: Place, name: &str) -> Option<&'t Field> {
    (fields.iter()).find(|field| field.node.place == place && field.node.reads_xml(name))
}
