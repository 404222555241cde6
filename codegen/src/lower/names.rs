//! Turns a document's names into Rust names that are valid, distinct and stable between runs.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::listing::{ItemId, Pins};

/// Words that cannot be identifiers even with `r#`.
const UNUSABLE: [&str; 5] = ["self", "Self", "crate", "super", "_"];

/// The name in ASCII, with its symbols spelt out if it has nothing else.
fn words(name: &str) -> String {
    let ascii = deunicode::deunicode_with_tofu(name, " ");
    if ascii.contains(|c: char| c.is_ascii_alphanumeric()) {
        return ascii;
    }
    let spelt = ascii.chars().map(|symbol| match symbol {
        '*' => "star ",
        '+' => "plus ",
        '-' => "minus ",
        '/' => "slash ",
        '.' => "dot ",
        ',' => "comma ",
        '<' => "less ",
        '>' => "greater ",
        '=' => "equal ",
        '!' => "not ",
        '%' => "percent ",
        '#' => "hash ",
        '$' => "dollar ",
        ' ' => "space ",
        _ => "symbol ",
    });
    if ascii.is_empty() {
        "empty".to_owned()
    } else {
        spelt.collect()
    }
}

fn usable(name: String, digit_prefix: &str) -> String {
    match name.as_str() {
        name if UNUSABLE.contains(&name) => format!("{name}_"),
        name if name.starts_with(|c: char| c.is_ascii_digit()) => format!("{digit_prefix}{name}"),
        _ => name,
    }
}

pub(super) fn snake(name: &str) -> String {
    usable(words(name).to_snake_case(), "n_")
}

/// Part of a type's name. One that is already in Rust's style is left as it is.
pub(super) fn camel_part(name: &str) -> String {
    let is_camel = name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric())
        && name.contains(|c: char| c.is_ascii_lowercase());
    if is_camel {
        name.to_owned()
    } else {
        words(name).to_upper_camel_case()
    }
}

pub(super) fn camel(name: &str) -> String {
    usable(camel_part(name), "N")
}

/// The name of an enum's variant. A sign is spelt out, since `-date` and `date` are often a pair.
pub(super) fn variant(value: &str) -> String {
    match value.strip_prefix('-').filter(|rest| !rest.is_empty()) {
        Some(rest) => format!("Minus{}", camel_part(rest)),
        None => usable(camel_part(value), "Value"),
    }
}

/// The name of a header's setter or getter. A leading `X-` is dropped.
pub(super) fn header(name: &str) -> String {
    snake(
        name.strip_prefix("X-")
            .or(name.strip_prefix("x-"))
            .unwrap_or(name),
    )
}

/// Makes the paths that identify types distinct, as in `Pet`, `Pet (2)` and `Pet (3)`.
#[derive(Default)]
pub(super) struct Labels {
    /// Each label that is taken, and the last number that was tried for it.
    taken: HashMap<String, usize>,
}

impl Labels {
    pub(super) fn distinct(&mut self, label: &str) -> String {
        let mut count = self.taken.get(label).copied().unwrap_or(1);
        let mut candidate = label.to_owned();
        while self.taken.contains_key(&candidate) {
            count += 1;
            candidate = format!("{label} ({count})");
        }
        self.taken.insert(candidate.clone(), 1);
        self.taken.insert(label.to_owned(), count);
        candidate
    }
}

/// Something that needs a name.
pub(super) struct Wanted<'a> {
    /// Its identity in the listing, if callers can see its name.
    id: Option<ItemId<'a>>,
    preferred: String,
    /// Whether the document chose the name, so that changing it there renames the item.
    is_chosen: bool,
}

impl<'a> Wanted<'a> {
    /// An item whose name is made from something else, and which keeps any name that it had.
    pub(super) fn derived(id: ItemId<'a>, preferred: String) -> Self {
        Self {
            id: Some(id),
            preferred,
            is_chosen: false,
        }
    }

    /// Something that callers cannot see, and whose name is therefore not pinned.
    pub(super) fn private(preferred: String) -> Self {
        Self {
            id: None,
            preferred,
            is_chosen: false,
        }
    }

    pub(super) fn chosen_if(self, is_chosen: bool) -> Self {
        Self { is_chosen, ..self }
    }

    /// Whether the name from the last generation is still acceptable for it.
    fn accepts(&self, pinned: &str) -> bool {
        let is_camel = |name: &str| name.starts_with(|c: char| c.is_ascii_uppercase());
        let is_name = pinned.starts_with(|c: char| c.is_ascii_alphabetic())
            && pinned
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_')
            && is_camel(pinned) == is_camel(&self.preferred)
            && !UNUSABLE.contains(&pinned);
        let is_numbered = |suffix: &str| suffix.chars().all(|c| c.is_ascii_digit() || c == '_');
        is_name
            && (!self.is_chosen
                || pinned
                    .strip_prefix(self.preferred.trim_end_matches('_'))
                    .is_some_and(is_numbered))
    }
}

/// Names the members of one scope. Those of the last generation keep their names, the rest get
/// what they prefer if it is free, and a number if not.
pub(super) fn assign<'a>(
    wanted: impl IntoIterator<Item = Wanted<'a>>,
    reserved: &[&str],
    pins: &Pins<'_>,
) -> Vec<String> {
    let wanted: Vec<_> = wanted.into_iter().collect();
    if wanted.is_empty() {
        return Vec::new();
    }
    let reserved: HashSet<_> = reserved.iter().copied().collect();
    let mut taken: HashSet<String> = reserved.iter().map(|&name| name.to_owned()).collect();
    let mut take = |name: &str| taken.insert(name.to_owned()).then(|| name.to_owned());
    let pinned = |wanted: &Wanted<'_>| pins.name(wanted.id?).filter(|name| wanted.accepts(name));
    let mut names: Vec<_> = wanted
        .iter()
        .map(|wanted| pinned(wanted).and_then(&mut take))
        .collect();
    for (name, Wanted { id, preferred, .. }) in names
        .iter_mut()
        .zip(&wanted)
        .filter(|(name, _)| name.is_none())
    {
        let is_reserved = reserved.contains(&preferred.as_str());
        *name = match is_reserved || id.is_some_and(|id| pins.left_to_runtime(id, preferred)) {
            true => take(&format!("{preferred}_")),
            false => take(preferred),
        };
    }
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut named = Vec::new();
    for (mut name, wanted) in names.into_iter().zip(&wanted) {
        let stem = wanted.preferred.trim_end_matches('_');
        let joint = if stem.starts_with(|c: char| c.is_ascii_uppercase()) {
            ""
        } else {
            "_"
        };
        while name.is_none() {
            let count = counts
                .entry(stem)
                .and_modify(|count| *count += 1)
                .or_insert(2);
            name = take(&format!("{stem}{joint}{count}"));
        }
        named.extend(name);
    }
    named
}

/// As [`assign`], where the members of lower rank have the first claim on a name. The names are in
/// the order of `ranked`.
pub(super) fn assign_ranked<'a, R: Ord>(
    ranked: impl IntoIterator<Item = (R, Wanted<'a>)>,
    reserved: &[&str],
    pins: &Pins<'_>,
) -> Vec<String> {
    let mut ranked: Vec<_> = ranked.into_iter().enumerate().collect();
    ranked.sort_by(|(_, (left, _)), (_, (right, _))| left.cmp(right));
    let (positions, wanted): (Vec<_>, Vec<_>) = ranked
        .into_iter()
        .map(|(at, (_, wanted))| (at, wanted))
        .unzip();
    let mut names: Vec<_> = positions
        .into_iter()
        .zip(assign(wanted, reserved, pins))
        .collect();
    names.sort_unstable();
    names.into_iter().map(|(_, name)| name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::listing::Listing;

    #[test]
    fn awkward_names_become_identifiers() {
        let fields = [
            "userIds[]",
            "2fa",
            "self",
            "größe",
            "имя",
            "",
            "$",
            "X-Request-ID",
        ]
        .map(snake);
        assert_eq!(
            fields,
            [
                "user_ids",
                "n_2fa",
                "self_",
                "grosse",
                "imia",
                "empty",
                "dollar",
                "x_request_id"
            ]
        );
        let variants = [
            "in_progress",
            "SickLeave",
            "PDF",
            "-1",
            "10",
            "Self",
            "<=",
            "-date",
        ]
        .map(variant);
        assert_eq!(
            variants,
            [
                "InProgress",
                "SickLeave",
                "Pdf",
                "Minus1",
                "Value10",
                "Self_",
                "LessEqual",
                "MinusDate"
            ]
        );
    }

    #[test]
    fn a_newcomer_never_takes_a_pinned_name() {
        let listing =
            Listing::parse("models::A.user_id | property | optional String | A.userId").unwrap();
        let wanted = ["user_id", "userId", "send"]
            .map(|key| Wanted::derived(ItemId::Property { model: "A", key }, snake(key)));
        assert_eq!(
            assign(wanted, &["send"], &Pins::new(&listing)),
            ["user_id_2", "user_id", "send_"]
        );
    }
}
