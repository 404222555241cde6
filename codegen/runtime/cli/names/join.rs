//! Puts beside each ID in a result its name, as `departmentId.name`, or its whole record, for a
//! column such as `userId.fields.EMAIL`.

use super::super::catalog::Naming;
use super::super::datum::Datum;
use super::super::failure::Outcome;
use super::super::shape::Shape;
use super::{Detail, Directory};

/// What follows the key of an ID in the key of its name. An ID has no properties, so no other
/// column has such a path.
pub const SUFFIX: &str = ".name";

/// The IDs of one kind that are looked up, and what is put beside them.
pub struct Join {
    pub naming: &'static Naming,
    pub detail: Detail,
    /// The keys that lead to the IDs, which may pass through the record of an earlier join. With
    /// none, all IDs of the kind are meant.
    pub keys: Vec<String>,
    /// Whether the user did not ask for it, so that a failed look-up is only a warning.
    pub is_optional: bool,
}

/// Gives what to put beside a property that holds one ID or a list of them.
type LookUp<'f> = dyn FnMut(&Datum<'_>) -> Option<Datum<'static>> + 'f;

impl Join {
    /// The key of what is put beside the IDs under `key`. No key of an API's ends with a NUL.
    pub fn key_beside(&self, key: &str) -> String {
        match self.detail {
            Detail::Record => format!("{key}\0"),
            Detail::Label | Detail::Names => format!("{key}{SUFFIX}"),
        }
    }

    /// Adds to a page of records, with one batch of look-ups.
    pub fn apply(
        &self,
        directory: &mut Directory<'_>,
        page: &mut [Datum<'_>],
        shape: &'static Shape,
    ) -> Outcome {
        let mut ids = Vec::new();
        for record in page.iter_mut() {
            self.visit(record, shape, &self.keys, &mut |value| {
                let texts = value.items().iter().filter_map(Datum::text);
                ids.extend(texts.map(String::from));
                None
            });
        }
        directory.begin_page(self.naming, page, shape);
        let ids = ids.iter().map(String::as_str).collect();
        directory.fetch_or_warn(self.naming, ids, self.detail, self.is_optional)?;
        for record in page {
            let mut look_up = |ids: &Datum<'_>| Some(self.found(ids, directory));
            self.visit(record, shape, &self.keys, &mut look_up);
        }
        Ok(())
    }

    /// `keys` are those that are still to be followed.
    fn visit(
        &self,
        datum: &mut Datum<'_>,
        shape: &'static Shape,
        keys: &[String],
        look_up: &mut LookUp<'_>,
    ) {
        match datum {
            Datum::List(items) => {
                for item in items {
                    self.visit(item, shape.item(), keys, look_up);
                }
            }
            Datum::Object(members) => {
                for at in (0..members.len()).rev() {
                    let (key, value) = &mut members[at];
                    let child = shape.child(key);
                    let (is_id, deeper) = match keys {
                        [] => (child.id_kind() == Some(self.naming.kind), keys),
                        [next, deeper @ ..] if next == key => (deeper.is_empty(), deeper),
                        _ => continue,
                    };
                    if !is_id {
                        self.visit(value, child, deeper, look_up);
                    } else if let Some(found) = look_up(value) {
                        let key = self.key_beside(key);
                        members.insert(at + 1, (key.into(), found));
                    }
                }
            }
            _ => {}
        }
    }

    /// What has been fetched for an ID, or for each of a list.
    fn found(&self, ids: &Datum<'_>, directory: &Directory<'_>) -> Datum<'static> {
        if let Datum::List(ids) = ids {
            return Datum::List(ids.iter().map(|id| self.found(id, directory)).collect());
        }
        let found = ids.text().and_then(|id| match self.detail {
            Detail::Record => directory.record(self.naming, &id),
            _ => Some(directory.label(self.naming, &id)?.to_owned().into()),
        });
        found.unwrap_or(Datum::Null)
    }
}
