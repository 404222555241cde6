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

/// Whether a name is fit for a feature or a command, as `get-user` is.
pub(super) fn is_kebab(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    name.starts_with(|c: char| c.is_ascii_lowercase()) && name.chars().all(is_allowed)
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
    /// The name that it prefers, which [`assign`] replaces with the one that it gets.
    name: &'a mut String,
    /// Whether the document chose the name, so that changing it there renames the item.
    is_chosen: bool,
}

impl<'a> Wanted<'a> {
    /// An item whose name is made from something else, and which keeps any name that it had.
    pub(super) fn derived(id: ItemId<'a>, name: &'a mut String) -> Self {
        Self {
            id: Some(id),
            name,
            is_chosen: false,
        }
    }

    /// Something that callers cannot see, and whose name is therefore not pinned.
    pub(super) fn private(name: &'a mut String) -> Self {
        Self {
            id: None,
            name,
            is_chosen: false,
        }
    }

    pub(super) fn chosen_if(self, is_chosen: bool) -> Self {
        Self { is_chosen, ..self }
    }

    /// Whether the name from the last generation is still acceptable for it.
    fn accepts(&self, pinned: &str) -> bool {
        let is_name = pinned.starts_with(|c: char| c.is_ascii_alphabetic())
            && pinned
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_')
            && is_type_name(pinned) == is_type_name(self.name)
            && !UNUSABLE.contains(&pinned);
        let suffix = pinned.strip_prefix(self.name.trim_end_matches('_'));
        let is_numbered = |suffix: &str| suffix.chars().all(|c| c.is_ascii_digit() || c == '_');
        is_name && (!self.is_chosen || suffix.is_some_and(is_numbered))
    }

    /// Gives it this name, unless that is taken.
    fn claim(&mut self, name: String, taken: &mut HashSet<String>) -> bool {
        let is_free = taken.insert(name.clone());
        if is_free {
            *self.name = name;
        }
        is_free
    }
}

fn is_type_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
}

/// Makes the names of one scope distinct. Members of the last generation keep their names. The rest
/// get, in their order, what they prefer if it is free, and a number if not.
pub(super) fn assign<'a>(
    wanted: impl IntoIterator<Item = Wanted<'a>>,
    reserved: &[&str],
    pins: &Pins<'_>,
) {
    let mut unnamed: Vec<_> = wanted.into_iter().collect();
    if unnamed.is_empty() {
        return;
    }
    let reserved: HashSet<_> = reserved.iter().map(|&name| name.to_owned()).collect();
    let mut taken = reserved.clone();
    unnamed.retain_mut(|each| match each.id.and_then(|id| pins.name(id)) {
        Some(pinned) if each.accepts(pinned) => !each.claim(pinned.to_owned(), &mut taken),
        _ => true,
    });
    unnamed.retain_mut(|each| {
        let mut name = each.name.clone();
        if reserved.contains(&name) || each.id.is_some_and(|id| pins.left_to_runtime(id, &name)) {
            name.push('_');
        }
        !each.claim(name, &mut taken)
    });
    // Each stem's next number is kept, so that many equal names take linear time.
    let mut next_numbers = HashMap::new();
    for mut each in unnamed {
        let stem = each.name.trim_end_matches('_').to_owned();
        let joint = if is_type_name(&stem) { "" } else { "_" };
        let numbers = next_numbers.entry(stem.clone()).or_insert(2..);
        numbers.any(|number| each.claim(format!("{stem}{joint}{number}"), &mut taken));
    }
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
        let mut fields = ["user_id", "userId", "send"].map(|key| (key, snake(key)));
        let wanted = fields
            .iter_mut()
            .map(|(key, name)| Wanted::derived(ItemId::Property { model: "A", key }, name));
        assign(wanted, &["send"], &Pins::new(&listing));
        assert_eq!(
            fields.map(|(_, name)| name),
            ["user_id_2", "user_id", "send_"]
        );
    }
}
