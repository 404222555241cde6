//! Holds all shapes, adds samples to them, and merges them.

use std::collections::{BTreeSet, VecDeque};
use std::ops::{Index, IndexMut};

use super::{Member, Shape, ShapeId};
use crate::draft::sample::{Content, Format, Name, Role, Value};
use crate::draft::scalar::Scalar;

/// All shapes. The ID of one that was merged away stands for the one that took it in.
#[derive(Default)]
pub(in crate::draft) struct Shapes {
    shapes: Vec<Shape>,
    merged_into: Vec<Option<ShapeId>>,
}

impl Shapes {
    /// A shape for the place of `value`, which has seen nothing yet.
    pub(in crate::draft) fn create(
        &mut self,
        value: &Value,
        format: Format,
        role: Role,
    ) -> ShapeId {
        self.add(Shape {
            namespace: value.name.namespace.clone(),
            prefix: value.prefix.clone(),
            ..Shape::new(format, role)
        })
    }

    pub(in crate::draft) fn add(&mut self, shape: Shape) -> ShapeId {
        self.shapes.push(shape);
        self.merged_into.push(None);
        ShapeId(self.shapes.len() - 1)
    }

    /// The one ID of a shape that has several.
    pub(in crate::draft) fn resolve(&self, mut id: ShapeId) -> ShapeId {
        while let Some(next) = self.merged_into[id.0] {
            id = next;
        }
        id
    }

    /// The shape that these names lead to from `root`.
    pub(in crate::draft) fn at(&self, root: ShapeId, path: &[Name]) -> Option<ShapeId> {
        (path.iter()).try_fold(root, |id, name| Some(self[id].members.get(name)?.shape))
    }

    /// Each shape once, parents before their members.
    pub(in crate::draft) fn ids(&self) -> Vec<ShapeId> {
        let ids = (0..self.shapes.len()).filter(|&at| self.merged_into[at].is_none());
        ids.map(ShapeId).collect()
    }

    pub(in crate::draft) fn observe(&mut self, id: ShapeId, value: &Value) {
        let shape = &mut self[id];
        let (format, role) = (shape.format, shape.role);
        shape.counts.all += 1;
        match &value.content {
            Content::Null => shape.counts.nulls += 1,
            Content::Text(text) => shape.add_text(text),
            Content::Number(digits) => shape.scalars.add(digits, Scalar::of_number(digits)),
            Content::Boolean(flag) => shape.scalars.add(&flag.to_string(), Scalar::JsonBoolean),
            Content::List(items) => {
                shape.counts.lists += 1;
                for item in items {
                    let known = self[id].items;
                    let shape = known.unwrap_or_else(|| self.create(item, format, role));
                    self[id].items = Some(shape);
                    self.observe(shape, item);
                }
            }
            Content::Object { members, text } => {
                let is_echo = |member: &Value| match &member.content {
                    Content::Text(text) => text.eq_ignore_ascii_case(&value.name.local),
                    _ => false,
                };
                shape.counts.echoes += usize::from(members.iter().any(is_echo));
                if !text.trim_ascii().is_empty() {
                    shape.add_text(text);
                    shape.is_prose |= members.iter().any(|member| !member.name.is_attribute);
                }
                self.observe_members(id, members);
            }
        }
    }

    /// Counts one object that has these members.
    pub(in crate::draft) fn observe_members<'v>(
        &mut self,
        id: ShapeId,
        members: impl IntoIterator<Item = &'v Value>,
    ) {
        let (format, role) = (self[id].format, self[id].role);
        self[id].counts.objects += 1;
        let (mut seen, mut previous) = (BTreeSet::new(), None::<&Name>);
        for value in members {
            let at = self[id].members.get_index_of(&value.name);
            let at = at.unwrap_or_else(|| {
                let member = Member {
                    shape: self.create(value, format, role),
                    present: 0,
                    repeats: false,
                    may_repeat: false,
                    follows: Vec::new(),
                };
                self[id].members.insert_full(value.name.clone(), member).0
            });
            let member = &mut self[id].members[at];
            if seen.insert(at) {
                member.present += 1;
                previous.into_iter().for_each(|name| member.follow(name));
                previous = Some(&value.name).filter(|name| !name.is_attribute);
            } else {
                member.repeats = true;
            }
            let shape = member.shape;
            self.observe(shape, value);
        }
    }

    /// Makes one shape of two, and of each pair of shapes that have the same place within them.
    pub(in crate::draft) fn merge(&mut self, kept: ShapeId, other: ShapeId) {
        self.merge_all(vec![(kept, other)]);
    }

    /// Takes the members that `is_entry` selects as the entries of a map.
    pub(in crate::draft) fn make_entries(&mut self, id: ShapeId, is_entry: impl Fn(&Name) -> bool) {
        let pairs = self[id].gather_entries(is_entry);
        self.merge_all(pairs);
    }

    fn merge_all(&mut self, pairs: Vec<(ShapeId, ShapeId)>) {
        let mut pairs = VecDeque::from(pairs);
        while let Some((kept, other)) = pairs.pop_front() {
            let (kept, other) = (self.resolve(kept), self.resolve(other));
            if kept != other {
                let emptied = Shape::new(self[other].format, self[other].role);
                let taken = std::mem::replace(&mut self[other], emptied);
                self.merged_into[other.0] = Some(kept);
                pairs.extend(self[kept].absorb(taken));
            }
        }
    }
}

impl Index<ShapeId> for Shapes {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[self.resolve(id).0]
    }
}

impl IndexMut<ShapeId> for Shapes {
    fn index_mut(&mut self, id: ShapeId) -> &mut Shape {
        let id = self.resolve(id);
        &mut self.shapes[id.0]
    }
}
