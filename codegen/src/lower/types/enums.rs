//! The values of enums.

use std::collections::{HashMap, HashSet};

use crate::listing::{ItemId, Pins};
use crate::load::{Fix, Node, NodeId, Remark};
use crate::lower::names::{self, Wanted};
use crate::lower::schema::{EnumEntry, Schema, whole_number};
use crate::model::{Enum, EnumValue, UNRECOGNIZED};

pub(super) fn enumeration<'d>(
    model: &str,
    schema: &Schema<'d>,
    is_integer: bool,
    entries: &[EnumEntry<'d>],
    pins: &Pins<'_>,
) -> Enum {
    let chosen_names = parallel_list(schema, "x-enum-varnames", entries);
    let descriptions = parallel_list(schema, "x-enum-descriptions", entries);
    let (mut values, mut are_chosen, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    for &EnumEntry { value, branch } in entries {
        let mut text = value.text().unwrap_or_default().to_owned();
        if is_integer {
            let Some(number) = whole_number(value) else {
                value.warn(
                    format!("`{text}` is not an integer of 64 bits"),
                    "the value is left out of the enum",
                );
                continue;
            };
            text = number.to_string();
        }
        if !seen.insert(text.clone()) {
            let warning = Remark::warning(format!("the enum lists `{text}` twice"), "remove one");
            value.report(warning.fix(Fix::Remove(value)));
            continue;
        }
        let of_branch = |key| branch?.text_at(key);
        let chosen = chosen_names.get(&value.id).copied();
        let chosen = chosen.or(of_branch("title").filter(|_| is_integer));
        let docs = descriptions.get(&value.id).copied();
        let docs = docs
            .or(of_branch("description"))
            .unwrap_or_default()
            .to_owned();
        let name = names::variant(chosen.unwrap_or(&text));
        values.push(EnumValue { text, name, docs });
        are_chosen.push(chosen.is_some());
    }
    let wanted = values.iter_mut().zip(are_chosen).map(|(value, is_chosen)| {
        let text = &value.text;
        Wanted::derived(ItemId::Value { model, text }, &mut value.name).chosen_if(is_chosen)
    });
    names::assign(wanted, &[UNRECOGNIZED], pins);
    Enum { is_integer, values }
}

/// The texts of an extension that has one for each value, by the value's node. A null in `enum`
/// may or may not have an entry.
fn parallel_list<'d>(
    schema: &Schema<'d>,
    key: &str,
    entries: &[EnumEntry<'d>],
) -> HashMap<NodeId, &'d str> {
    let Some(list) = schema.get(key).filter(|list| list.is_sequence()) else {
        return HashMap::new();
    };
    let count = list.items().count();
    let mut values = Vec::from_iter(schema.get("enum").into_iter().flat_map(Node::items));
    if count != values.len() {
        values = entries.iter().map(|entry| entry.value).collect();
    }
    if count != values.len() {
        list.warn(
            format!("`{key}` has {count} entries for {} values", entries.len()),
            "give one for each value of `enum`, in the same order",
        );
        return HashMap::new();
    }
    let pairs = values.into_iter().zip(list.items());
    pairs
        .filter_map(|(value, text)| Some((value.id, text.text()?)))
        .collect()
}
