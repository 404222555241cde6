//! The names of the schemas under `components`.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::draft::sample::Role;
use crate::draft::shape::{Form, ShapeId, Shapes};

/// Where more records than this have one title, none of them has it alone.
const MOST_NAMESAKES: usize = 3;

/// The compiler gives up on a much longer chain of types.
const DEEPEST_RECORD: usize = 20;

pub(super) struct Components {
    /// The records that have been referred to, in that order, each with its name and its depth.
    names: IndexMap<ShapeId, (String, usize)>,
    /// How many records are around the one that is being written.
    depth: usize,
    /// The records that have each title.
    namesakes: HashMap<String, Vec<ShapeId>>,
    /// How often each name has been wanted.
    wanted: HashMap<String, usize>,
}

impl Components {
    pub(super) fn new(shapes: &Shapes) -> Self {
        let mut namesakes: HashMap<_, Vec<_>> = HashMap::new();
        for id in shapes.ids() {
            let shape = &shapes[id];
            if shape.form() == Form::Record && shape.wrapped_list().is_none() {
                namesakes.entry(shape.title.clone()).or_default().push(id);
            }
        }
        Self {
            names: IndexMap::new(),
            depth: 0,
            namesakes,
            wanted: HashMap::new(),
        }
    }

    /// Begins the record at this index of `names`, and returns it with its name.
    pub(super) fn begin(&mut self, at: usize) -> Option<(ShapeId, String)> {
        let (id, (name, depth)) = self.names.get_index(at)?;
        self.depth = *depth;
        Some((*id, name.clone()))
    }

    /// `None` for a new record that is too deep to have a type.
    pub(super) fn name(&mut self, shapes: &Shapes, id: ShapeId) -> Option<String> {
        let id = shapes.resolve(id);
        if !self.names.contains_key(&id) && self.depth < DEEPEST_RECORD {
            let name = self.distinct(self.preferred(shapes, id));
            self.names.insert(id, (name, self.depth + 1));
        }
        Some(self.names.get(&id)?.0.clone())
    }

    /// Of a few namesakes, the fullest record of a response keeps the title.
    fn preferred(&self, shapes: &Shapes, id: ShapeId) -> String {
        let (title, qualifier) = (&shapes[id].title, &shapes[id].qualifier);
        let namesakes = self.namesakes.get(title).map_or(&[][..], Vec::as_slice);
        let rank = |id: ShapeId| (shapes[id].role == Role::Response, shapes[id].members.len());
        let is_first = namesakes.len() <= MOST_NAMESAKES
            && namesakes.iter().all(|&it| it == id || rank(it) < rank(id));
        let name = match is_first || title.starts_with(qualifier.as_str()) {
            true => title.clone(),
            false => format!("{qualifier}{title}"),
        };
        match name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            true => name,
            false => format!("Record{name}"),
        }
    }

    fn distinct(&mut self, stem: String) -> String {
        let mut name = stem.clone();
        while self.wanted.contains_key(&name) {
            let count = self.wanted.entry(stem.clone()).or_default();
            *count += 1;
            name = format!("{stem}{count}");
        }
        self.wanted.insert(name.clone(), 1);
        name
    }
}
