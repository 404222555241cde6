//! Makes a name distinct with a number.

/// The first of `stem`, `stem_2`, `stem_3` and so on that `is_free` accepts, where `_` is `joint`.
pub(crate) fn numbered(stem: &str, joint: &str, mut is_free: impl FnMut(&str) -> bool) -> String {
    let (mut name, mut number) = (stem.to_owned(), 1);
    while !is_free(&name) {
        number += 1;
        name = format!("{stem}{joint}{number}");
    }
    name
}
