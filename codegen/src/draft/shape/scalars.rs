//! What is kept of the single values at one place.

use crate::draft::scalar::Scalar;

/// More values than this at one place, or longer ones, are not the constants of an outcome.
const MOST_CONSTANTS: usize = 8;
const LONGEST_CONSTANT: usize = 40;

/// The single values that were seen at one place, without the blank ones of XML.
#[derive(Default)]
pub(in crate::draft) struct Scalars {
    pub count: usize,
    /// The type that holds them all.
    pub ty: Option<Scalar>,
    /// Whether some of them would have been of another kind.
    pub are_mixed: bool,
    /// Whether one has a space in it, as a sentence does.
    pub has_sentence: bool,
    /// The first few different ones. Only an outcome's constants ever leave this list.
    first: Vec<String>,
    has_others: bool,
}

impl Scalars {
    pub(in crate::draft) fn add(&mut self, text: &str, ty: Scalar) {
        self.count += 1;
        self.has_sentence |= text.contains(' ');
        self.widen(ty);
        self.remember(text);
    }

    pub(in crate::draft) fn absorb(&mut self, other: Self) {
        self.count += other.count;
        self.are_mixed |= other.are_mixed;
        self.has_sentence |= other.has_sentence;
        self.has_others |= other.has_others;
        other.ty.into_iter().for_each(|ty| self.widen(ty));
        other.first.iter().for_each(|text| self.remember(text));
    }

    /// All the different values, if they are few and short.
    pub(in crate::draft) fn constants(&self) -> Option<&[String]> {
        (!self.has_others).then_some(&self.first)
    }

    fn widen(&mut self, ty: Scalar) {
        let before = self.ty.unwrap_or(ty);
        self.are_mixed |= before != ty && !(before.is_number() && ty.is_number());
        self.ty = Some(before.widen(ty));
    }

    fn remember(&mut self, text: &str) {
        if self.first.iter().any(|known| known == text) {
            return;
        }
        match self.first.len() < MOST_CONSTANTS && text.len() <= LONGEST_CONSTANT {
            true => self.first.push(text.to_owned()),
            false => self.has_others = true,
        }
    }
}
