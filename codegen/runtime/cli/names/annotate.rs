//! Puts a name beside each ID in a result: `departmentId.name` after `departmentId`.

use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::failure::Outcome;
use super::super::shape::Shape;
use super::Directory;

/// What follows the key of an ID in the key of its name. An ID has no properties, so no other
/// column has such a path.
pub const SUFFIX: &str = ".name";

/// Adds the names of the given kinds to `records`, with one batch of look-ups for each kind.
pub fn annotate(
    directory: &mut Directory<'_>,
    namings: &[&'static Naming],
    records: &mut [Datum<'_>],
    shape: &'static Shape,
    is_optional: bool,
) -> Outcome {
    for naming in namings {
        directory.begin_page(naming, records, shape);
        let mut ids = Vec::new();
        records
            .iter()
            .for_each(|record| collect(record, shape, naming, &mut ids));
        directory.fetch_labels(
            naming,
            ids.iter().map(String::as_str).collect(),
            is_optional,
        )?;
        records
            .iter_mut()
            .for_each(|record| insert(record, shape, naming, directory));
    }
    Ok(())
}

fn collect(datum: &Datum<'_>, shape: &'static Shape, naming: &Naming, ids: &mut Vec<String>) {
    match datum {
        Datum::List(items) => items
            .iter()
            .for_each(|item| collect(item, shape.item(), naming, ids)),
        Datum::Object(members) => members
            .iter()
            .for_each(|(key, value)| collect(value, shape.child(key), naming, ids)),
        id if shape.id_kind() == Some(naming.kind) => ids.extend(id.text().map(Into::into)),
        _ => {}
    }
}

fn insert(
    datum: &mut Datum<'_>,
    shape: &'static Shape,
    naming: &Naming,
    directory: &Directory<'_>,
) {
    match datum {
        Datum::List(items) => items
            .iter_mut()
            .for_each(|item| insert(item, shape.item(), naming, directory)),
        Datum::Object(members) => {
            for at in (0..members.len()).rev() {
                let (key, value) = &mut members[at];
                let child = shape.child(key);
                if child.id_kind() == Some(naming.kind) {
                    let name = (
                        format!("{key}{SUFFIX}").into(),
                        name_of(value, naming, directory),
                    );
                    members.insert(at + 1, name);
                } else {
                    insert(value, child, naming, directory);
                }
            }
        }
        _ => {}
    }
}

fn name_of(ids: &Datum<'_>, naming: &Naming, directory: &Directory<'_>) -> Datum<'static> {
    match ids {
        Datum::List(ids) => Datum::List(
            ids.iter()
                .map(|id| name_of(id, naming, directory))
                .collect(),
        ),
        id => {
            let label = id.text().and_then(|id| directory.label(naming, &id));
            label.map_or(Datum::Null, |label| Datum::Text(label.to_owned().into()))
        }
    }
}
