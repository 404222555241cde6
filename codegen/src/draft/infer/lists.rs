//! Finds the lists of XML that were seen with one item. In doubt a list is chosen, since a list
//! reads a single value too, while a single value refuses a second one.

use crate::draft::sample::Format;
use crate::draft::shape::{Form, Shape, ShapeId, Shapes};
use crate::draft::words;

/// Names that are given to the items of any list.
const ITEM_NAMES: [&str; 6] = ["entry", "item", "li", "member", "record", "row"];

/// A listing's items are no deeper in its envelope than this.
const DEEPEST_LISTING: usize = 4;

/// `name` is that of the element `id`. The shapes below it must not be shared yet.
pub(super) fn find(shapes: &mut Shapes, id: ShapeId, name: &str) {
    if shapes[id].format == Format::Json {
        return;
    }
    let children = shapes[id].children();
    let inner = children.map(|(name, member)| (name.clone(), member.shape));
    let inner = Vec::from_iter(inner);
    for (child, shape) in &inner {
        find(shapes, *shape, &child.local);
    }
    if let Some(entries) = &shapes[id].entries {
        find(shapes, entries.shape, "");
    }
    let is_record = |it: &Shape| it.form() == Form::Record && it.wrapped_list().is_none();
    let structured = inner
        .iter()
        .filter(|(_, it)| shapes[*it].counts.objects > 0);
    let (is_only, has_one_structure) = (inner.len() == 1, structured.count() == 1);
    for (child, shape) in &inner {
        let is_record = is_record(&shapes[*shape]);
        let is_alone =
            (is_only && !words::is_plural(&child.local)) || (is_record && has_one_structure);
        shapes[id].members[child].may_repeat = is_item(name, &child.local, is_alone, is_record);
    }
}

/// `is_alone` says whether nothing else in the parent could be what it lists.
fn is_item(parent: &str, child: &str, is_alone: bool, is_record: bool) -> bool {
    let one = words::singular(parent);
    let is_its_singular = one != words::camel(parent) && one == words::camel(child);
    let holds_several = words::is_plural(parent) || words::has_any(parent, &["array", "list"]);
    let is_layer = words::ends_with_any(child, &["response", "result"]);
    is_its_singular
        || (is_alone && holds_several && !is_layer)
        || (is_record && words::is_any(child, &ITEM_NAMES) && (is_alone || holds_several))
        || (is_record && child == "item")
}

/// Finds `user` in the response to `GET /users`, where `noun` is `users`.
pub(super) fn find_listed(shapes: &mut Shapes, root: ShapeId, noun: &str) {
    if shapes[root].format == Format::Json {
        return;
    }
    let (wanted, mut level) = (words::singular(noun), vec![root]);
    for _ in 0..DEEPEST_LISTING {
        let mut next = Vec::new();
        for id in level {
            for (name, member) in &mut shapes[id].members {
                if !name.is_attribute && words::camel(&name.local) == wanted {
                    member.may_repeat = true;
                    return;
                }
                next.extend((!member.is_list()).then_some(member.shape));
            }
        }
        level = next;
    }
}
