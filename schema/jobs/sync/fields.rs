//! Profile fields: their names, and when two values of one are the same.

use std::borrow::Cow;

use ispring_learn::command::job::text;
use ispring_learn::models::{ProfileFieldChoice, ProfileFieldDefinition, ProfileFieldType};

pub type Field = ProfileFieldDefinition;

pub const LOGIN: &str = "LOGIN";
pub const EMAIL: &str = "EMAIL";
pub const FIRST_NAME: &str = "FIRST_NAME";
pub const LAST_NAME: &str = "LAST_NAME";

/// [`text::folded`], without a copy of the logins and numbers that most keys are.
pub fn folded(value: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| byte.is_ascii_graphic() && !byte.is_ascii_uppercase();
    if value.bytes().all(is_plain) {
        Cow::Borrowed(value)
    } else {
        Cow::Owned(text::folded(value))
    }
}

pub fn is_named(field: &Field, name: &str) -> bool {
    field.name.eq_ignore_ascii_case(name)
}

pub fn find<'f>(fields: &'f [Field], name: &str) -> Option<&'f Field> {
    fields.iter().find(|field| is_named(field, name))
}

/// The name that people see.
pub fn label<'f>(fields: &'f [Field], name: &'f str) -> &'f str {
    find(fields, name).map_or(name, |field| &field.label)
}

/// Whether no two people may share a value.
pub fn is_unique(field: &Field) -> bool {
    field.is_unique || is_named(field, LOGIN)
}

/// Whether everyone must have a value. The vendor lets a required country be left out.
pub fn is_required(field: &Field) -> bool {
    is_named(field, LOGIN) || (field.is_required && field.r#type != ProfileFieldType::Country)
}

/// The choice that `value` names, in a field that has a fixed set of them.
pub fn choice<'f>(field: &'f Field, value: &str) -> Option<&'f ProfileFieldChoice> {
    let named = |choice: &&ProfileFieldChoice| text::same(&choice.name, value);
    let shown = |choice: &&ProfileFieldChoice| {
        let shown = choice.value.as_deref();
        shown.is_some_and(|shown| text::same(shown, value))
    };
    let choices = || field.values.iter();
    choices().find(named).or_else(|| choices().find(shown))
}

/// Whether two values differ only in ways that a server may tidy away. Sending such a difference
/// would change nothing, every night.
pub fn is_same(field: &Field, left: &str, right: &str) -> bool {
    if left == right {
        return true;
    }
    if let Some(chosen) = choice(field, left) {
        return choice(field, right) == Some(chosen);
    }
    match field.r#type {
        ProfileFieldType::Login | ProfileFieldType::Email => folded(left) == folded(right),
        ProfileFieldType::Phone => dialled(left).eq(dialled(right)),
        // Folding evens out spaces and Unicode forms, but a corrected capital is a change.
        _ => capitals(left).eq(capitals(right)) && folded(left) == folded(right),
    }
}

/// As [`is_same`], for the field with this name. The account may no longer have it.
pub fn is_same_in(fields: &[Field], name: &str, left: &str, right: &str) -> bool {
    find(fields, name).map_or(left == right, |field| is_same(field, left, right))
}

fn capitals(value: &str) -> impl Iterator<Item = bool> {
    let cased = value
        .chars()
        .filter(|c| c.is_uppercase() || c.is_lowercase());
    cased.map(char::is_uppercase)
}

fn dialled(phone: &str) -> impl Iterator<Item = char> {
    phone.chars().filter(|c| c.is_alphanumeric() || *c == '+')
}
