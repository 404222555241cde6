//! Decides what kind of Rust type a schema is.

use std::collections::HashMap;

use super::view::{Alternatives, Schema};
use crate::diagnostic::suggest;
use crate::load::{Fix, Node, Remark, Scalar};
use crate::lower::media_types::is_binary;
use crate::lower::read::to_json;
use crate::model::{JsonKind, Type};

/// The most unions in one `allOf` whose combinations are generated.
const MAX_COMBINED: usize = 3;

pub(in crate::lower) enum Class<'d> {
    /// A scalar, or a value of any shape.
    Plain(Type),
    Newtype(Type),
    Enum {
        is_integer: bool,
        values: Vec<EnumEntry<'d>>,
    },
    List,
    Map,
    Object,
    /// An `anyOf` of objects that do not conflict, which becomes one struct.
    Merged(Alternatives<'d>),
    Union(Alternatives<'d>),
}

impl Class<'_> {
    /// Whether its values have no parts that the schema describes.
    pub(in crate::lower) fn is_single(&self) -> bool {
        matches!(self, Self::Plain(_) | Self::Newtype(_) | Self::Enum { .. })
    }
}

pub(in crate::lower) struct EnumEntry<'d> {
    pub value: Node<'d>,
    /// The branch of a `oneOf` that describes this value alone, if there is one.
    pub branch: Option<Node<'d>>,
}

/// A value of the keyword `type`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Declared {
    String,
    Integer,
    Number,
    Boolean,
    Array,
    Object,
}

const TYPE_NAMES: [(&str, Declared); 6] = [
    ("string", Declared::String),
    ("integer", Declared::Integer),
    ("number", Declared::Number),
    ("boolean", Declared::Boolean),
    ("array", Declared::Array),
    ("object", Declared::Object),
];

fn declared(name: Node<'_>) -> Option<Declared> {
    let text = name.text().filter(|text| *text != "null")?;
    let lower = text.to_lowercase();
    let meant = match lower.as_str() {
        "int" | "long" | "int32" | "int64" => "integer",
        "float" | "double" | "decimal" => "number",
        "bool" => "boolean",
        "date" | "datetime" | "date-time" | "file" | "text" => "string",
        other => other,
    };
    let message = || format!("`{text}` is not a type of JSON Schema");
    let Some(&(known, declared)) = TYPE_NAMES.iter().find(|(known, _)| *known == meant) else {
        let names = TYPE_NAMES.map(|(name, _)| name);
        name.fall_back(message(), suggest(text, names, "the value is left untyped"));
        return None;
    };
    if known != text {
        let warning = Remark::warning(message(), format!("it is taken as `{known}`"));
        name.report(warning.fix(Fix::Update(name, known.into())));
    }
    Some(declared)
}

/// The types that every piece allows. `Err` if there are several or none.
fn common_type(schema: &Schema<'_>) -> Result<Option<Declared>, ()> {
    let mut allowed: Option<Vec<Declared>> = None;
    for node in schema.all("type") {
        let mut types: Vec<_> = node.items().chain([node]).filter_map(declared).collect();
        if types.contains(&Declared::Number) && !types.contains(&Declared::Integer) {
            types.push(Declared::Integer);
        }
        match &mut allowed {
            _ if types.is_empty() => {}
            Some(allowed) => allowed.retain(|ty| types.contains(ty)),
            None => allowed = Some(types),
        }
    }
    match allowed.as_deref() {
        None => Ok(None),
        Some([only]) => Ok(Some(*only)),
        Some([Declared::Number, Declared::Integer] | [Declared::Integer, Declared::Number]) => {
            Ok(Some(Declared::Number))
        }
        Some(_) => Err(()),
    }
}

fn untyped<'d>(node: Node<'_>, message: &str, help: &str) -> Class<'d> {
    node.fall_back(format!("{message}, so the value is left untyped"), help);
    Class::Plain(Type::Untyped)
}

pub(in crate::lower) fn classify<'d>(schema: &Schema<'d>) -> Class<'d> {
    match schema.alternatives() {
        Some(choice) if schema.roots.len() > MAX_COMBINED => untyped(
            choice.holder,
            "too many unions are combined here",
            "list the combinations in one `oneOf`",
        ),
        Some(choice) if choice.others().next().is_none() => untyped(
            choice.holder,
            "this union has no branch but itself",
            "list its alternatives",
        ),
        Some(choice) => classify_choice(schema, choice),
        None => classify_single(schema),
    }
}

fn classify_single<'d>(schema: &Schema<'d>) -> Class<'d> {
    if let Some(node) = schema.get("$dynamicRef").or(schema.get("prefixItems")) {
        let help = "describe the value with `properties` or `items`";
        return untyped(node, "this keyword has no Rust type", help);
    }
    let Ok(declared) = common_type(schema) else {
        let node = schema.get("type").unwrap_or(schema.roots[0]);
        let help = "give it one, or use `oneOf`";
        return untyped(node, "the schema does not have one type", help);
    };
    match declared.or_else(|| implied_type(schema)) {
        None => Class::Plain(Type::Untyped),
        Some(Declared::Array) => match schema.get("items").filter(|items| items.is_sequence()) {
            Some(items) => untyped(items, "a tuple has no Rust type", "give `items` one schema"),
            None => Class::List,
        },
        Some(Declared::Object) => classify_object(schema),
        Some(declared) => classify_scalar(declared, schema),
    }
}

/// The type of a schema that states none.
fn implied_type(schema: &Schema<'_>) -> Option<Declared> {
    let has = |key| schema.has(key);
    if has("properties") || has("additionalProperties") || has("patternProperties") {
        Some(Declared::Object)
    } else if has("items") {
        Some(Declared::Array)
    } else {
        let is_text = has("format") || is_file(schema);
        infer(&enum_values(schema)).or(is_text.then_some(Declared::String))
    }
}

fn classify_scalar<'d>(declared: Declared, schema: &Schema<'d>) -> Class<'d> {
    let (values, is_integer) = (enum_values(schema), declared == Declared::Integer);
    if (is_integer || declared == Declared::String) && !values.is_empty() && schema.has("enum") {
        if !is_integer || values.iter().any(|value| whole_number(*value).is_some()) {
            let entry = |value| EnumEntry {
                value,
                branch: None,
            };
            let values = values.into_iter().map(entry).collect();
            return Class::Enum { is_integer, values };
        }
        let help = "correct `type` or the values; until then any integer is allowed";
        values[0].warn("no value of this enum is an integer of 64 bits", help);
    }
    let ty = scalar(declared, schema);
    if let Some(flag) = schema
        .get("x-newtype")
        .filter(|it| it.as_bool() == Some(true))
    {
        if ty.scalar().is_some_and(|row| row.can_be_id) {
            return Class::Newtype(ty);
        }
        let help = "remove it, or change the type";
        flag.error("`x-newtype` needs a string, a UUID or an integer", help);
    }
    Class::Plain(ty)
}

/// The values of `enum` or `const`, without null.
pub(in crate::lower) fn enum_values<'d>(schema: &Schema<'d>) -> Vec<Node<'d>> {
    let mut values = match schema.get("const") {
        Some(only) => vec![only],
        None => Vec::from_iter(schema.get("enum").into_iter().flat_map(Node::items)),
    };
    values.retain(|value| value.text().is_some());
    values
}

/// The one value that a schema allows beside null, if it has only one.
pub(in crate::lower) fn only_value<'d>(schema: &Schema<'d>) -> Option<Node<'d>> {
    match enum_values(schema)[..] {
        [only] => Some(only),
        _ => None,
    }
}

pub(in crate::lower) fn whole_number(value: Node<'_>) -> Option<i64> {
    value.text()?.trim().parse().ok()
}

fn infer(values: &[Node<'_>]) -> Option<Declared> {
    let all = |kind| values.iter().all(|value| value.scalar() == Some(kind));
    let is_whole = |value: &Node<'_>| whole_number(*value).is_some();
    Some(match values {
        [] => return None,
        _ if all(Scalar::Number) && values.iter().all(is_whole) => Declared::Integer,
        _ if all(Scalar::Number) => Declared::Number,
        _ if all(Scalar::Bool) => Declared::Boolean,
        _ => Declared::String,
    })
}

fn scalar(declared: Declared, schema: &Schema<'_>) -> Type {
    if let Some((_, ty)) = super::spelling::stated(schema) {
        return ty;
    }
    let json = match declared {
        Declared::Boolean => JsonKind::Boolean,
        Declared::Number => JsonKind::Number,
        Declared::Integer => JsonKind::Integer,
        _ => JsonKind::String,
    };
    match Type::of_format(json, schema.text("format").unwrap_or_default()) {
        Type::String if schema.is_http_date() => Type::Timestamp,
        Type::String if schema.text("contentEncoding") == Some("base64") => Type::Bytes,
        Type::String if schema.text("type") == Some("file") || is_file(schema) => Type::File,
        ty => super::exact::refined(ty, schema),
    }
}

/// Whether `contentMediaType` names something that is not text, as 3.1 does for an upload.
fn is_file(schema: &Schema<'_>) -> bool {
    let media_type = schema.text("contentMediaType");
    media_type.is_some_and(is_binary) && !schema.has("contentEncoding")
}

/// The schema of the properties that an object does not name: `Some(None)` if they are untyped.
pub(in crate::lower) fn additional<'d>(schema: &Schema<'d>) -> Option<Option<Node<'d>>> {
    let patterns = schema.all("patternProperties").into_iter();
    let patterns: Vec<_> = patterns.flat_map(Node::entries).collect();
    let stated = schema
        .get("additionalProperties")
        .filter(|node| node.as_bool() != Some(false));
    match (stated, &patterns[..]) {
        (None, []) => None,
        (Some(node), []) | (None, &[(_, node)]) => {
            Some(Some(node).filter(|node| node.entries().next().is_some()))
        }
        _ => Some(None),
    }
}

fn classify_object<'d>(schema: &Schema<'d>) -> Class<'d> {
    let has_entries = |list: Node<'_>| list.entries().next().is_some();
    match additional(schema) {
        _ if schema.all("properties").into_iter().any(has_entries) => Class::Object,
        Some(Some(_)) => Class::Map,
        None if schema.has("properties") || schema.has("additionalProperties") => Class::Object,
        _ => Class::Plain(Type::Untyped),
    }
}

fn classify_choice<'d>(schema: &Schema<'d>, choice: Alternatives<'d>) -> Class<'d> {
    let branch = |&node: &Node<'d>| Schema::new(&[node], schema.dialect);
    let branches: Vec<_> = choice.branches.iter().map(branch).collect();
    if schema.has("discriminator") || branches.iter().any(|it| it.alternatives().is_some()) {
        return Class::Union(choice);
    }

    // A list of constants is how OpenAPI 3.1 documents each value of an enum.
    if branches.iter().all(|it| !enum_values(it).is_empty()) {
        let documented = |branch: &Schema<'d>| {
            let values = enum_values(branch);
            let branch = (values.len() == 1).then(|| branch.roots[0]);
            values
                .into_iter()
                .map(move |value| EnumEntry { value, branch })
        };
        let values: Vec<_> = branches.iter().flat_map(documented).collect();
        let kinds: Vec<_> = values.iter().map(|entry| infer(&[entry.value])).collect();
        if let [Some(kind @ (Declared::String | Declared::Integer)), ..] = kinds[..]
            && kinds.iter().all(|other| *other == Some(kind))
        {
            return Class::Enum {
                is_integer: kind == Declared::Integer,
                values,
            };
        }
    }

    let classes: Vec<_> = branches.iter().map(classify_single).collect();
    if let [Class::Plain(first), ..] = &classes[..]
        && classes
            .iter()
            .all(|class| matches!(class, Class::Plain(ty) if ty == first))
        && !schema.has("properties")
    {
        return Class::Plain(first.clone());
    }
    let are_objects = classes.iter().all(|class| matches!(class, Class::Object));
    if choice.is_any_of && are_objects && can_merge(&branches) {
        Class::Merged(choice)
    } else {
        Class::Union(choice)
    }
}

/// A schema as plain data, so that two which are written alike are equal.
pub(in crate::lower) fn shape_of(schema: Node<'_>) -> serde_json::Value {
    let is_prose = |key| matches!(key, "description" | "title" | "example" | "examples");
    let entries = schema.entries().filter(|(key, _)| !is_prose(*key));
    entries.map(|(key, value)| (key, to_json(value))).collect()
}

/// Whether no two objects disagree about a property, or are told apart by their element's name.
fn can_merge(branches: &[Schema<'_>]) -> bool {
    let mut seen = HashMap::new();
    for branch in branches {
        for (name, nodes) in branch.properties() {
            let property = Schema::new(&nodes, branch.dialect);
            let is_plain = property.alternatives().is_none() && !property.has("const");
            let shape = match is_plain.then(|| classify_single(&property)) {
                Some(Class::Plain(ty)) => Ok(ty),
                _ => Err(Vec::from_iter(
                    property.anchors(|_| false).into_iter().map(shape_of),
                )),
            };
            if *seen.entry(name).or_insert_with(|| shape.clone()) != shape {
                return false;
            }
        }
    }
    !branches.iter().all(Schema::has_xml_name)
}
