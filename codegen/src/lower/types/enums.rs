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
    let (mut values, mut seen) = (Vec::new(), HashSet::new());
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
        let docs = descriptions
            .get(&value.id)
            .copied()
            .or(of_branch("description"));
        values.push((text, chosen, docs.unwrap_or_default()));
    }
    let wanted = values.iter().map(|(text, chosen, _)| {
        Wanted::derived(
            ItemId::Value { model, text },
            names::variant(chosen.unwrap_or(text)),
        )
        .chosen_if(chosen.is_some())
    });
    let names = names::assign(wanted, &[UNRECOGNIZED], pins);
    let values = values
        .into_iter()
        .zip(names)
        .map(|((text, _, docs), name)| EnumValue {
            text,
            name,
            docs: docs.to_owned(),
        });
    Enum {
        is_integer,
        values: values.collect(),
    }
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
    let mut values: Vec<_> = schema
        .get("enum")
        .into_iter()
        .flat_map(Node::items)
        .collect();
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
