//! Finds the field for each child of an element, by its name and its namespace.

use super::names::{NamespaceMatch, best_field, exact_field};
use crate::runtime::wire::node::Place;
use crate::runtime::wire::read::context::Context;
use crate::runtime::wire::read::input::Location;
use crate::runtime::wire::read::members::Members;
use crate::runtime::wire::read::scope::{Slot, repeats};
use crate::runtime::wire::read::warnings::WarningCause;
use crate::runtime::xml::Reader;

/// What the search for each child's field remembers from the children before.
pub(super) struct Search {
    last: usize,
    /// Whether a child that has a field's exact name, and declares nothing, needs no more checks.
    trusts_exact_names: bool,
    /// The result of `NamespaceMatch::of_siblings`, once it has been needed.
    best_matches: Option<Vec<NamespaceMatch>>,
}

impl Search {
    #[inline(always)]
    pub(super) fn new(parent: &Reader<'_>) -> Self {
        Self {
            last: 0,
            trusts_exact_names: parent.position().shares_default_namespace(),
            best_matches: None,
        }
    }
}

/// The field for the child that was just opened.
#[inline(always)]
pub(super) fn find(
    reader: &mut Reader<'_>,
    context: &mut Context,
    members: &Members<'_>,
    search: &mut Search,
    slots: &[&mut dyn Slot],
) -> Option<usize> {
    let element = reader.position();
    search.last = match exact_field(element, members.fields, search.last) {
        Some(index) if search.trusts_exact_names && !element.declares_namespaces() => index,
        exact => field_by_namespace(reader, context, members, search, slots, exact)?,
    };
    Some(search.last)
}

/// The field for the open element, unless a sibling of the same local name has a better claim to
/// that field. `exact` is the result of `exact_field`.
#[inline(never)]
fn field_by_namespace(
    reader: &mut Reader<'_>,
    context: &mut Context,
    members: &Members<'_>,
    search: &mut Search,
    slots: &[&mut dyn Slot],
    exact: Option<usize>,
) -> Option<usize> {
    let (element, fields) = (reader.position(), members.fields);
    let index = exact.or_else(|| best_field(element, fields, element.name(), Place::Element))?;
    let field = &fields[index];
    if field.place == Place::Extra {
        reader.mark_map_key();
        return Some(index);
    }
    let matched = NamespaceMatch::of(element, field);
    // A list has room for its neutral items beside the native ones.
    if matched == NamespaceMatch::Native
        || (matched == NamespaceMatch::Neutral && repeats(&*slots[index], field))
    {
        return Some(index);
    }
    let best_matches = search
        .best_matches
        .get_or_insert_with(|| NamespaceMatch::of_siblings(reader, fields));
    if matched < best_matches[index] {
        return None;
    }
    if matched == NamespaceMatch::Foreign {
        context.warn(
            Location::Xml(reader.position()),
            WarningCause::ForeignNamespace,
        );
    }
    Some(index)
}
