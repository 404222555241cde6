//! What the words of a name suggest. All of it is English, and only ever a guess.

use heck::{ToSnakeCase, ToUpperCamelCase};

/// Words that end in `s` and mostly name one record.
const NOT_PLURAL: [&str; 22] = [
    "alias",
    "bytes",
    "coordinates",
    "credentials",
    "details",
    "dimensions",
    "dns",
    "gps",
    "https",
    "news",
    "options",
    "os",
    "parameters",
    "params",
    "preferences",
    "rss",
    "series",
    "settings",
    "sms",
    "statistics",
    "stats",
    "tls",
];

/// The words of a name in lower case: `errorCode` gives `error` and `code`.
pub(super) fn of(name: &str) -> Vec<String> {
    let snake = deunicode::deunicode_with_tofu(name, " ").to_snake_case();
    let words = snake.split('_').filter(|word| !word.is_empty());
    words.map(str::to_owned).collect()
}

pub(super) fn has_any(name: &str, wanted: &[&str]) -> bool {
    of(name).iter().any(|word| wanted.contains(&word.as_str()))
}

pub(super) fn ends_with_any(name: &str, wanted: &[&str]) -> bool {
    let last = of(name).pop().unwrap_or_default();
    wanted.contains(&last.as_str())
}

/// Whether the whole name is one of `wanted`, which are in lower case with no separators.
pub(super) fn is_any(name: &str, wanted: &[&str]) -> bool {
    wanted.contains(&of(name).concat().as_str())
}

/// A name as part of a schema's, in ASCII. It is empty if the name has no letter or digit.
pub(super) fn camel(name: &str) -> String {
    of(name).join("_").to_upper_camel_case()
}

/// The name for one of what `name` holds, as part of a schema's name.
pub(super) fn singular(name: &str) -> String {
    const ENDINGS: [(&str, &str); 13] = [
        ("Children", "Child"),
        ("People", "Person"),
        ("Aliases", "Alias"),
        ("Statuses", "Status"),
        ("Series", "Series"),
        ("Movies", "Movie"),
        ("Cookies", "Cookie"),
        ("ies", "y"),
        ("sses", "ss"),
        ("xes", "x"),
        ("ches", "ch"),
        ("shes", "sh"),
        ("List", ""),
    ];
    let name = camel(name);
    let replaced = |(many, one): &(&str, &str)| Some(format!("{}{one}", name.strip_suffix(many)?));
    let keeps_its_s = ["ss", "us", "is"].iter().any(|end| name.ends_with(end));
    let plain = || name.strip_suffix('s').filter(|_| !keeps_its_s);
    let one = ENDINGS.iter().find_map(replaced);
    let one = one.or_else(|| plain().map(str::to_owned));
    one.filter(|one| !one.is_empty()).unwrap_or(name)
}

/// Whether a name says that it holds several of something.
pub(super) fn is_plural(name: &str) -> bool {
    let is_collection = ends_with_any(name, &["array", "collection", "list", "set"]);
    is_collection || (singular(name) != camel(name) && !ends_with_any(name, &NOT_PLURAL))
}

/// Whether a name would suit any content, and so cannot name a schema.
pub(super) fn is_generic(name: &str) -> bool {
    const GENERIC: [&str; 20] = [
        "", "body", "content", "d", "data", "element", "entry", "envelope", "item", "list",
        "member", "object", "payload", "record", "resource", "response", "result", "return", "row",
        "value",
    ];
    is_any(&singular(name), &GENERIC)
}

/// Whether an element of this name is there only to carry a response.
pub(super) fn is_envelope(name: &str) -> bool {
    const LAST_WORDS: [&str; 7] = [
        "envelope", "reply", "resp", "response", "result", "root", "rsp",
    ];
    is_generic(name) || ends_with_any(name, &LAST_WORDS) || is_any(name, &["api", "xml"])
}

/// Whether a name is that of a code, whose next value may have a zero before it or a letter in it.
pub(super) fn is_code_name(name: &str) -> bool {
    const CODES: [&str; 23] = [
        "barcode",
        "ean",
        "fax",
        "iban",
        "isbn",
        "login",
        "mobile",
        "name",
        "password",
        "phone",
        "pin",
        "postcode",
        "pw",
        "sku",
        "ssn",
        "tel",
        "telephone",
        "token",
        "upc",
        "username",
        "version",
        "zip",
        "zipcode",
    ];
    ends_with_any(name, &CODES)
        || (has_any(name, &["postal", "post", "zip", "phone", "fax", "account"])
            && ends_with_any(name, &["code", "number", "no", "ext"]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plurals_are_told_from_words_that_end_in_s() {
        for (many, one) in [
            ("userRoles", "UserRole"),
            ("categories", "Category"),
            ("addresses", "Address"),
            ("order_statuses", "OrderStatus"),
            ("children", "Child"),
            ("ParcelList", "Parcel"),
        ] {
            assert_eq!((singular(many).as_str(), is_plural(many)), (one, true));
        }
        for one in ["status", "address", "DnsDetails", "analysis", "s", ""] {
            assert!(!is_plural(one), "{one}");
        }
    }
}
