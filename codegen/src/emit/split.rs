//! Divides the items of a large module among files of a readable size.

use std::collections::HashSet;

use heck::ToSnakeCase;

use crate::model::numbered;

/// About how many lines a file may have before it is divided.
const MOST_LINES: usize = 3000;

/// Some items of a module, and the name of their file if the module has several.
pub(super) struct Chunk<'a, T> {
    pub name: Option<String>,
    pub items: Vec<&'a T>,
}

/// An item with the words of its name and about how many lines it takes.
struct Entry<'a, T> {
    item: &'a T,
    words: Vec<String>,
    lines: usize,
}

/// The items as they are if one file can hold them, and else in alphabetical runs. A run's file is
/// named for where it begins, as in `from_describe_instance`.
pub(super) fn chunks<'a, T>(
    items: Vec<&'a T>,
    name: fn(&T) -> &str,
    lines: fn(&T) -> usize,
) -> Vec<Chunk<'a, T>> {
    if items.len() < 2 || items.iter().map(|item| lines(item)).sum::<usize>() <= MOST_LINES {
        return vec![Chunk { name: None, items }];
    }
    let entry = |item| {
        let name = name(item).to_snake_case();
        Entry {
            item,
            words: name.split('_').map(str::to_owned).collect(),
            lines: lines(item),
        }
    };
    let mut entries: Vec<_> = items.into_iter().map(entry).collect();
    entries.sort_by(|left, right| left.words.cmp(&right.words));
    let mut runs = Vec::new();
    divide(&entries, &mut runs);

    let (mut chunks, mut taken, mut previous) = (Vec::new(), HashSet::new(), &[][..]);
    for run in runs {
        let first = &run[0].words;
        let words = first.iter().take(common(previous, first) + 1);
        let mut stem = words.fold("from".to_owned(), |stem, word| stem + "_" + word);
        stem.truncate(48);
        let is_free = |name: &str| taken.insert(name.to_owned());
        chunks.push(Chunk {
            name: Some(numbered(stem.trim_end_matches('_'), "_", is_free)),
            items: run.iter().map(|entry| entry.item).collect(),
        });
        previous = &run[run.len() - 1].words;
    }
    chunks
}

fn common(left: &[String], right: &[String]) -> usize {
    left.iter().zip(right).take_while(|(a, b)| a == b).count()
}

/// Cuts near the middle, where neighbours have the fewest words in common. So like names stay
/// together, and a new item seldom moves a cut.
fn divide<'e, 'a, T>(entries: &'e [Entry<'a, T>], runs: &mut Vec<&'e [Entry<'a, T>]>) {
    let count = entries.len();
    let is_large = entries.iter().map(|entry| entry.lines).sum::<usize>() > MOST_LINES;
    let cuts = (count / 3).max(1)..=(count * 2 / 3);
    let cut = cuts.filter(|_| is_large).min_by_key(|&at| {
        let shared = common(&entries[at - 1].words, &entries[at].words);
        (shared, at.abs_diff(count / 2))
    });
    match cut {
        Some(at) => {
            divide(&entries[..at], runs);
            divide(&entries[at..], runs);
        }
        None => runs.push(entries),
    }
}
