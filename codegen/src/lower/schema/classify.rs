//! Decides what kind of Rust type a schema is.

use super::view::{Alternatives, Schema};
use crate::diagnostic::suggest;
use crate::load::{Fix, Node, Remark, Scalar};
use crate::lower::json::to_json;
use crate::lower::media_types::is_binary;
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

pub(in crate::lower) struct EnumEntry<'d> {
    pub value: Node<'d>,
    /// The branch of a `oneOf` that describes this value alone, if there is one.
    pub branch: Option<Node<'d>>,
}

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
    if let Some((_, declared)) = TYPE_NAMES.iter().find(|(known, _)| *known == text) {
        return Some(*declared);
    }
    let meant = match text.to_lowercase().as_str() {
        "int" | "long" | "int32" | "int64" => Some(Declared::Integer),
        "float" | "double" | "decimal" => Some(Declared::Number),
        "bool" => Some(Declared::Boolean),
        "date" | "datetime" | "date-time" | "file" | "text" => Some(Declared::String),
        lower => TYPE_NAMES
            .iter()
            .find(|(known, _)| *known == lower)
            .map(|(_, declared)| *declared),
    };
    let message = format!("`{text}` is not a type of JSON Schema");
    match TYPE_NAMES
        .iter()
        .find(|(_, declared)| Some(*declared) == meant)
    {
        Some((known, _)) => {
            let warning = Remark::warning(message, format!("it is taken as `{known}`"));
            name.report(warning.fix(Fix::Update(name, (*known).into())));
        }
        None => name.fall_back(
            message,
            suggest(
                text,
                TYPE_NAMES.map(|(name, _)| name),
                "the value is left untyped",
            ),
        ),
    }
    meant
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
        return untyped(
            node,
            "this keyword has no Rust type",
            "describe the value with `properties` or `items`",
        );
    }
    let Ok(declared) = common_type(schema) else {
        let node = schema.get("type").unwrap_or(schema.roots[0]);
        return untyped(
            node,
            "the schema does not have one type",
            "give it one, or use `oneOf`",
        );
    };
    let has = |key| schema.get(key).is_some();
    let values = enum_values(schema);
    let declared = declared.or_else(|| match () {
        () if has("properties") || has("additionalProperties") || has("patternProperties") => {
            Some(Declared::Object)
        }
        () if has("items") => Some(Declared::Array),
        () => infer(&values).or((has("format") || is_file(schema)).then_some(Declared::String)),
    });
    let scalar = match declared {
        None => return Class::Plain(Type::Untyped),
        Some(Declared::Array) => {
            return match schema.get("items").filter(|items| items.is_sequence()) {
                Some(items) => {
                    untyped(items, "a tuple has no Rust type", "give `items` one schema")
                }
                None => Class::List,
            };
        }
        Some(Declared::Object) => return classify_object(schema),
        Some(declared @ (Declared::String | Declared::Integer))
            if has("enum") && !values.is_empty() =>
        {
            let is_integer = declared == Declared::Integer;
            if !is_integer || values.iter().any(|value| whole_number(*value).is_some()) {
                let values = values
                    .into_iter()
                    .map(|value| EnumEntry {
                        value,
                        branch: None,
                    })
                    .collect();
                return Class::Enum { is_integer, values };
            }
            values[0].warn(
                "no value of this enum is an integer of 64 bits",
                "correct `type` or the values; until then any integer is allowed",
            );
            scalar(declared, schema)
        }
        Some(declared) => scalar(declared, schema),
    };
    match (
        schema
            .get("x-newtype")
            .filter(|flag| flag.as_bool() == Some(true)),
        scalar,
    ) {
        (None, scalar) => Class::Plain(scalar),
        (Some(_), scalar) if scalar.scalar().is_some_and(|row| row.can_be_id) => {
            Class::Newtype(scalar)
        }
        (Some(flag), scalar) => {
            flag.error(
                "`x-newtype` needs a string, a UUID or an integer",
                "remove it, or change the type",
            );
            Class::Plain(scalar)
        }
    }
}

/// The values of `enum` or `const`, without null.
pub(in crate::lower) fn enum_values<'d>(schema: &Schema<'d>) -> Vec<Node<'d>> {
    let values = schema.get("const").map_or_else(
        || {
            schema
                .get("enum")
                .into_iter()
                .flat_map(Node::items)
                .collect()
        },
        |only| vec![only],
    );
    values
        .into_iter()
        .filter(|value| value.text().is_some())
        .collect()
}

pub(in crate::lower) fn whole_number(value: Node<'_>) -> Option<i64> {
    value.text()?.trim().parse().ok()
}

fn infer(values: &[Node<'_>]) -> Option<Declared> {
    let all = |kind| values.iter().all(|value| value.scalar() == Some(kind));
    let are_whole = values.iter().all(|value| whole_number(*value).is_some());
    match () {
        () if values.is_empty() => None,
        () if all(Scalar::Number) => Some(if are_whole {
            Declared::Integer
        } else {
            Declared::Number
        }),
        () if all(Scalar::Bool) => Some(Declared::Boolean),
        () => Some(Declared::String),
    }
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
    media_type.is_some_and(is_binary) && schema.get("contentEncoding").is_none()
}

/// The schema of the properties that an object does not name: `Some(None)` if they are untyped.
pub(in crate::lower) fn additional<'d>(schema: &Schema<'d>) -> Option<Option<Node<'d>>> {
    let patterns: Vec<_> = schema
        .all("patternProperties")
        .into_iter()
        .flat_map(Node::entries)
        .collect();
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
    let has_properties = schema
        .all("properties")
        .iter()
        .any(|list| list.entries().next().is_some());
    match additional(schema) {
        _ if has_properties => Class::Object,
        Some(Some(_)) => Class::Map,
        None if schema
            .get("properties")
            .or(schema.get("additionalProperties"))
            .is_some() =>
        {
            Class::Object
        }
        _ => Class::Plain(Type::Untyped),
    }
}

fn classify_choice<'d>(schema: &Schema<'d>, choice: Alternatives<'d>) -> Class<'d> {
    let branches: Vec<_> = choice
        .branches
        .iter()
        .map(|branch| Schema::new(&[*branch], schema.dialect))
        .collect();
    if schema.get("discriminator").is_some()
        || branches
            .iter()
            .any(|branch| branch.alternatives().is_some())
    {
        return Class::Union(choice);
    }

    // A list of constants is how OpenAPI 3.1 documents each value of an enum.
    if branches
        .iter()
        .all(|branch| !enum_values(branch).is_empty())
    {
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
        && schema.get("properties").is_none()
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
    let mut seen = std::collections::HashMap::new();
    let mut properties = branches.iter().flat_map(|branch| {
        branch
            .properties()
            .into_iter()
            .map(move |p| (branch.dialect, p))
    });
    let agree = properties.all(|(dialect, (name, nodes))| {
        let property = Schema::new(&nodes, dialect);
        let is_plain = property.alternatives().is_none() && property.get("const").is_none();
        let shape = match is_plain.then(|| classify_single(&property)) {
            Some(Class::Plain(ty)) => Ok(ty),
            _ => Err(property
                .anchors(|_| false)
                .into_iter()
                .map(shape_of)
                .collect::<Vec<_>>()),
        };
        *seen.entry(name).or_insert_with(|| shape.clone()) == shape
    });
    agree
        && !branches
            .iter()
            .all(|branch| branch.get("xml").is_some_and(|xml| xml.has("name")))
}
