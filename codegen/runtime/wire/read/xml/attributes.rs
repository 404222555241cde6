//! Reads the attributes of an element into the fields of an object.

use super::names::best_field;
use crate::runtime::fault::Read;
use crate::runtime::wire::node::{Node, Place};
use crate::runtime::wire::read::context::Context;
use crate::runtime::wire::read::input::{Found, Input, Location, Text};
use crate::runtime::wire::read::members::Members;
use crate::runtime::wire::read::scope::{Role, Scope, Slot};
use crate::runtime::wire::read::warnings::WarningCause;
use crate::runtime::xml::{Position, XML_NAMESPACE, XSI, split_name};

/// Reads each attribute whose ID is not in `taken`, which is sorted.
#[inline(never)]
pub(super) fn read(
    element: Position<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
    slots: &mut [&mut dyn Slot],
    taken: &[usize],
) -> Read<()> {
    if !element.has_attributes() {
        return Ok(());
    }
    let fields = members.fields;
    let mut attributes = element.attributes()?;
    // A namespace declaration is data only where the schema makes it a property.
    let is_field = |prefix| fields.iter().any(|f| f.declared_prefix() == Some(prefix));
    attributes.retain(|attribute| match split_name(attribute.name) {
        ("", "xmlns") => is_field(""),
        ("xmlns", prefix) => is_field(prefix),
        _ => true,
    });
    let field_of = |name| best_field(element, fields, name, Place::Attribute);
    let mut natives = None;

    for attribute in &attributes {
        if taken.binary_search(&attribute.id).is_ok() {
            continue;
        }
        let (prefix, local) = split_name(attribute.name);
        let namespace = element.resolve(prefix).filter(|_| !prefix.is_empty());
        let mut text = Text {
            attribute: Some(local),
            ..Text::within(element, &attribute.value)
        };
        // An attribute with an unexpected prefix gives way to a namesake that has none.
        let index = field_of(attribute.name).filter(|&index| {
            is_native(&fields[index], attribute.name) || {
                let natives: &mut Vec<usize> = natives.get_or_insert_with(|| {
                    let names = attributes.iter().map(|other| other.name);
                    let native = |name| field_of(name).filter(|&i| is_native(&fields[i], name));
                    names.filter_map(native).collect()
                });
                !natives.contains(&index)
            }
        });
        let Some(index) = index else {
            if namespace != Some(XSI) {
                members.unknown(Location::Text(&text), Found::Text(text.value), context);
            }
            continue;
        };

        let field = &fields[index];
        if !members.found(index, Place::Attribute, context) {
            return Err(Location::Text(&text).twice());
        }
        if !is_native(field, attribute.name) && field.prefix.is_none() {
            let own = element.resolve(split_name(element.name()).0);
            if !namespace.is_some_and(|uri| [XSI, XML_NAMESPACE].contains(&uri) || Some(uri) == own)
            {
                context.warn(Location::Text(&text), WarningCause::ForeignNamespace);
            }
        }
        text.value = members.nesting.respelled(field).unwrap_or(text.value);
        fill_from(&text, context, members, index, &mut *slots[index])?;
        if members.nesting.role == Role::Inline {
            context.claimed.push(attribute.id);
        }
    }
    Ok(())
}

/// Whether an attribute that fits a field has the namespace or the prefix that the schema gives.
fn is_native(field: &Node, name: &str) -> bool {
    field.namespace.is_some() || field.prefix.unwrap_or_default() == split_name(name).0
}

/// Reads the field at `index` from an attribute or from the text of an element.
pub(super) fn fill_from(
    text: &Text<'_>,
    context: &mut Context,
    members: &mut Members<'_>,
    index: usize,
    slot: &mut dyn Slot,
) -> Read<()> {
    let (field, items) = (&members.fields[index], context.fit.items);
    let nesting = members.nesting.child(Role::Record);
    let outcome = slot.fill(&mut Scope::new(Input::Text(text), context, nesting), field);
    members.record(index, outcome, context.fit.items > items)
}
