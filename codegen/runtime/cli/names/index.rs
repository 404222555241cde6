//! Finds the records that have a name, or one like it.

use std::collections::{BinaryHeap, HashMap};

use super::super::text;

/// How many names are compared letter by letter with one that was mistyped.
const SHORTLIST: usize = 40;

/// The IDs that each folded name belongs to.
#[derive(Default)]
pub struct Index(HashMap<String, Bearers>);

struct Bearers {
    ids: Vec<String>,
    letter_pairs: u128,
}

/// A bit for each pair of neighbouring bytes. Similar names differ in few bits, which is far quicker
/// to count than their edits.
fn letter_pairs(name: &str) -> u128 {
    let bit =
        |pair: &[u8]| u32::from_le_bytes([pair[0], pair[1], 0, 0]).wrapping_mul(0x9e37_79b1) >> 25;
    name.as_bytes()
        .windows(2)
        .fold(0, |bits, pair| bits | 1 << bit(pair))
}

impl Index {
    pub fn add(&mut self, name: &str, id: &str) {
        let bearers = self
            .0
            .entry(text::folded(name))
            .or_insert_with_key(|name| Bearers {
                ids: Vec::with_capacity(1),
                letter_pairs: letter_pairs(name),
            });
        // A record is read at most a few times, and its own names come one after another.
        if !bearers.ids.iter().rev().take(64).any(|other| other == id) {
            bearers.ids.push(id.to_owned());
        }
    }

    pub fn get(&self, folded: &str) -> Option<&[String]> {
        self.0.get(folded).map(|bearers| &bearers.ids[..])
    }

    /// The IDs of the records whose names may have been meant, each with how alike the name is.
    pub fn similar(&self, folded: &str) -> Vec<(f64, &String)> {
        let pairs = letter_pairs(folded);
        let mut shortlist = BinaryHeap::new();
        let mut farthest = u32::MAX;
        for (name, bearers) in &self.0 {
            // A pair that a name lacks counts double, so that one of which a part was typed ranks well.
            let distance = (pairs ^ bearers.letter_pairs).count_ones()
                + (pairs & !bearers.letter_pairs).count_ones();
            if distance <= farthest {
                shortlist.push((distance, name, &bearers.ids));
                if shortlist.len() > SHORTLIST {
                    farthest = shortlist.pop().map_or(farthest, |(distance, ..)| distance);
                }
            }
        }
        let scored = shortlist
            .into_iter()
            .filter_map(|(_, name, ids)| Some((text::likeness(folded, name)?, ids)));
        scored
            .flat_map(|(score, ids)| ids.iter().map(move |id| (score, id)))
            .collect()
    }
}
