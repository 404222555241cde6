//! Finds the names that are data, such as IDs and logins. They must stay out of the draft, and the
//! next response will have others. In doubt a map is chosen, since it reads a record too.

use super::sharing::are_alike;
use crate::draft::sample::{Format, Name};
use crate::draft::shape::{Form, Member, Shape, ShapeId, Shapes};
use crate::draft::words;

/// Names under which servers let their users keep values under names of their own.
const OPEN_NAMES: [&str; 7] = [
    "annotations",
    "customattributes",
    "customdata",
    "customfields",
    "labels",
    "metadata",
    "userdata",
];

/// Words that a number follows in ordinary names, as in `sha256`.
const STANDARDS: [&str; 10] = [
    "aes", "alpha", "e", "h", "http", "iso", "rfc", "sha", "status", "x",
];

/// No record has more properties of one kind, or more that are records of one kind.
const MOST_SCALARS: usize = 300;
const MOST_RECORDS: usize = 5;

/// `name` is that of the value `id`, and `listed` is what the body seems to list.
pub(super) fn find(shapes: &mut Shapes, id: ShapeId, name: &str, listed: Option<&str>) {
    let listed = listed.filter(|_| words::is_envelope(name));
    let (children, data) = (shapes[id].children(), |name: &Name| is_data(&name.local));
    let count = children.clone().filter(|(name, _)| data(name)).count();
    let is_mostly_data = count * 2 >= children.count() && is_uniform(shapes, id);
    if has_one_namespace(&shapes[id]) && (is_mostly_data || is_map(shapes, id, name, listed)) {
        shapes.make_entries(id, |_| true);
    } else if count > 0 {
        shapes.make_entries(id, data);
    }
    for (shape, name) in shapes[id].inner("one") {
        find(shapes, shape, &name, listed);
    }
}

/// Children from several namespaces are the parts of a record.
fn has_one_namespace(shape: &Shape) -> bool {
    let mut namespaces = shape.children().map(|(name, _)| &name.namespace);
    let first = namespaces.next();
    first.is_some() && namespaces.all(|other| Some(other) == first)
}

/// Whether a name by itself looks like an ID, an address, a date or a sentence.
fn is_data(name: &str) -> bool {
    let digits = name.chars().filter(char::is_ascii_digit).count();
    let stem = name.split(|c: char| c.is_ascii_digit()).next();
    let is_standard = words::ends_with_any(stem.unwrap_or_default(), &STANDARDS) && digits <= 5;
    let has_letter = name.contains(char::is_alphabetic);
    (digits > 0 && !has_letter)
        || (digits >= 3 && !is_standard)
        || (name.find('@').is_some_and(|at| at > 0) && !name.contains("@odata"))
        || name.starts_with('/')
        || name.contains("://")
        || name.len() > 80
}

/// Whether the children are all one kind of value.
fn is_uniform(shapes: &Shapes, id: ShapeId) -> bool {
    let children = shapes[id].children().map(|(_, member)| member.shape);
    let known = children.filter(|child| shapes[*child].form() != Form::Unknown);
    let fullest = known.clone().max_by_key(|it| shapes[*it].members.len());
    let is_like =
        |child: ShapeId, fullest: ShapeId| match (shapes[child].form(), shapes[fullest].form()) {
            (Form::Scalar(one), Form::Scalar(other)) => {
                shapes[id].format == Format::Xml
                    || (one.is_number(), one.is_boolean())
                        == (other.is_number(), other.is_boolean())
            }
            _ => are_alike(shapes, fullest, child),
        };
    fullest.is_none_or(|fullest| known.clone().all(|child| is_like(child, fullest)))
}

/// Whether an object is a map, although its names could be those of properties.
fn is_map(shapes: &Shapes, id: ShapeId, name: &str, listed: Option<&str>) -> bool {
    let shape = &shapes[id];
    let count = shape.children().count();
    let all = |test: &dyn Fn(&Name, &Member) -> bool| {
        shape.children().all(|(name, member)| test(name, member))
    };
    let are_records = all(&|_, it| shapes[it.shape].form() == Form::Record && !it.repeats);
    let are_echoes = all(&|_, it| shapes[it.shape].counts.echoes == shapes[it.shape].counts.all);
    let never_recur = shape.counts.objects > 2 && count > 2 && all(&|_, it| it.present == 1);
    let one = words::singular(listed.unwrap_or(name));
    let is_item = |name: &Name| words::is_generic(&name.local) || words::camel(&name.local) == one;
    let has_items = !all(&|name, _| !is_item(name));
    let is_plural = !has_items && (words::is_plural(name) || words::has_any(name, &["by", "map"]));
    let is_likely = match (are_records, shape.format) {
        _ if never_recur || count > MOST_SCALARS || is_numbered(shape) => true,
        (true, format) => {
            let is_listing = format == Format::Json && listed.is_some() && !has_items && count > 1;
            let is_keyed = is_plural && (count > 1 || format == Format::Json);
            are_echoes || is_listing || is_keyed || (count > MOST_RECORDS && format == Format::Json)
        }
        (false, _) if words::is_any(name, &OPEN_NAMES) => {
            !all(&|_, it| matches!(shapes[it.shape].form(), Form::Scalar(ty) if ty.is_number()))
        }
        (false, Format::Json) => is_plural && !words::is_generic(name),
        (false, Format::Xml) => false,
    };
    is_likely && is_uniform(shapes, id)
}

/// Whether the children are a series such as `item0`, `item1` and so on.
fn is_numbered(shape: &Shape) -> bool {
    let mut stems = shape.children().map(|(name, _)| {
        let stem = name.local.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem.len() < name.local.len()).then_some(stem)
    });
    let first = stems.next().flatten();
    first.is_some() && shape.children().count() > 3 && stems.all(|stem| stem == first)
}
