//! A set of the indexes of an object's fields.

/// It allocates only for very wide objects.
#[derive(Default)]
pub(super) struct Indexes {
    /// A bit for each of the first 64.
    pub first: u64,
    rest: Vec<usize>,
}

impl Indexes {
    /// Returns whether the index is new.
    #[inline(always)]
    pub(super) fn insert(&mut self, index: usize) -> bool {
        if index >= 64 {
            return self.insert_late(index);
        }
        let before = self.first;
        self.first |= 1 << index;
        self.first != before
    }

    #[cold]
    fn insert_late(&mut self, index: usize) -> bool {
        let is_new = !self.rest.contains(&index);
        self.rest.extend(is_new.then_some(index));
        is_new
    }

    #[inline]
    pub(super) fn contains(&self, index: usize) -> bool {
        if index < 64 {
            self.first & (1 << index) != 0
        } else {
            self.rest.contains(&index)
        }
    }
}
