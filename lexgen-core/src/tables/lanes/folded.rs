//! Folds the lanes' rows until they fit in vector registers. The runtime's `Folded` has the form.
//!
//! Most of a row is the start's row, since most bytes end a token. Of the rest, most columns lead
//! to one state: letters in a word, or nearly everything in a comment. Eight sets of columns say
//! that for all rows, and the few cells that still differ are exceptions in a small hash table.

use lexgen_runtime::__private::{MOST_COLUMNS, MOST_PAGES, PAGE};

use crate::util::hash::Interner;
use crate::util::sort::SharedSort;

/// A bit for each column.
type Columns = u64;

struct Row<'a> {
    cells: &'a [u8],
    /// Where it differs from the start's row.
    own: Columns,
    /// The commonest target among those, and all that leads to it.
    usual: u8,
    to_usual: Columns,
    /// The index of the set that stands for `to_usual`.
    set: Option<usize>,
    exceptions: Columns,
}

/// Owns what a `Folded` borrows, but for the columns. The fields are documented there.
pub struct FoldedTables {
    pub keys: [u8; 256],
    pub restart: [u8; MOST_COLUMNS],
    pub sets_of_column: [u8; MOST_COLUMNS],
    pub set_of_row: [u8; PAGE],
    pub usual: [u8; PAGE],
    pub pages: Vec<u8>,
}

impl FoldedTables {
    /// `states` has each state's number and row, the start first.
    pub fn new(states: &[(u8, &[u8])]) -> Option<Self> {
        let restart = states[0].1;
        let mut distinct = Interner::default();
        let indexes: Vec<_> = states.iter().map(|&(_, cells)| distinct.intern(cells)).collect();
        if restart.len() > MOST_COLUMNS || distinct.values.len() > PAGE {
            return None;
        }
        let mut rows: Vec<_> = distinct.values.iter().map(|row| Row::new(row, restart)).collect();
        let sets = choose_sets(&mut rows);
        let count: usize = rows.iter().map(|row| row.exceptions.count_ones() as usize).sum();
        let (keys, pages) =
            (count.div_ceil(PAGE)..=MOST_PAGES).find_map(|pages| place(&rows, pages))?;

        let sets_of = |column: usize| {
            sets.iter().rev().fold(0, |bits, set| bits << 1 | u8::from(set >> column & 1 != 0))
        };
        let mut this = Self {
            keys: [0; 256],
            restart: std::array::from_fn(|column| restart.get(column).copied().unwrap_or(0)),
            sets_of_column: std::array::from_fn(sets_of),
            set_of_row: [0; PAGE],
            usual: [0; PAGE],
            pages,
        };
        for (&(state, _), index) in states.iter().zip(indexes) {
            this.keys[usize::from(state)] = keys[index as usize];
        }
        for (row, key) in rows.iter().zip(keys) {
            this.usual[usize::from(key)] = row.usual;
            this.set_of_row[usize::from(key)] = row.set.map_or(0, |set| 1 << set);
        }
        Some(this)
    }
}

impl<'a> Row<'a> {
    fn new(cells: &'a [u8], restart: &[u8]) -> Self {
        let (mut own, mut by_target) = (0, [0; 256]);
        for (column, &target) in cells.iter().enumerate() {
            own |= Columns::from(target != restart[column]) << column;
            by_target[usize::from(target)] |= 1 << column;
        }
        let own_count = |&target: &u8| Columns::count_ones(by_target[usize::from(target)] & own);
        let usual = cells.iter().copied().max_by_key(own_count).unwrap_or(0);
        let to_usual = by_target[usize::from(usual)];
        Self { cells, own, usual, to_usual, set: None, exceptions: own }
    }

    fn exceptions_with(&self, set: Columns) -> Columns {
        set & !self.to_usual | !set & self.own
    }

    /// How many fewer exceptions it would have with this set.
    fn gain(&self, set: Columns) -> u32 {
        self.exceptions.count_ones().saturating_sub(self.exceptions_with(set).count_ones())
    }
}

/// Each in turn is the set that takes the most exceptions away.
fn choose_sets(rows: &mut [Row]) -> [Columns; u8::BITS as usize] {
    let all_columns = Columns::MAX >> (MOST_COLUMNS - rows[0].cells.len());
    let mut candidates: Vec<_> = rows.iter().map(|row| row.to_usual).chain([all_columns]).collect();
    candidates.order_by(|&candidate| candidate);
    candidates.dedup();
    std::array::from_fn(|index| {
        let gain = |&set: &Columns| rows.iter().map(|row| row.gain(set)).sum::<u32>();
        let set = candidates.iter().copied().max_by_key(gain).unwrap_or(0);
        for row in rows.iter_mut().filter(|row| row.gain(set) > 0) {
            (row.set, row.exceptions) = (Some(index), row.exceptions_with(set));
        }
        set
    })
}

/// Gives each row a key of its own, at which all its exceptions find a free slot in some page.
fn place(rows: &[Row], page_count: usize) -> Option<(Vec<u8>, Vec<u8>)> {
    let mut order: Vec<_> = (0..rows.len()).collect();
    order.order_by(|&index| std::cmp::Reverse(rows[index].exceptions.count_ones()));
    let mut keys = vec![0; rows.len()];
    let mut pages = vec![u8::MAX; page_count * 2 * PAGE];
    // A bit for each key and for each slot.
    let (mut taken_keys, mut full_slots) = (0_u128, 0_u128);
    let mut loads = [0; PAGE];
    for index in order {
        let Row { cells, exceptions, .. } = rows[index];
        let key = (0..PAGE).find(|&key| {
            taken_keys >> key & 1 == 0
                && u128::from(exceptions).rotate_left(key as u32) & full_slots == 0
        })?;
        taken_keys |= 1 << key;
        keys[index] = key as u8;
        for column in (0..cells.len()).filter(|column| exceptions >> column & 1 != 0) {
            let slot = (key + column) % PAGE;
            let page = &mut pages[loads[slot] * 2 * PAGE..];
            (page[slot], page[PAGE + slot]) = (column as u8, cells[column]);
            loads[slot] += 1;
            full_slots |= u128::from(loads[slot] == page_count) << slot;
        }
    }
    Some((keys, pages))
}

#[cfg(test)]
mod tests {
    use super::{FoldedTables, PAGE};
    use crate::util::hash::mix;

    /// What the runtime does with vectors, so that this is checked on every processor.
    fn step(tables: &FoldedTables, state: u8, column: usize) -> u8 {
        let key = usize::from(tables.keys[usize::from(state)]);
        let slot = (key + column) % PAGE;
        match tables.pages.chunks(2 * PAGE).rfind(|page| usize::from(page[slot]) == column) {
            Some(page) => page[PAGE + slot],
            None if tables.set_of_row[key] & tables.sets_of_column[column] != 0 => {
                tables.usual[key]
            }
            None => tables.restart[column],
        }
    }

    #[test]
    fn every_cell_survives_folding() {
        let mut page_counts = Vec::new();
        for seed in 0..60 {
            let random = |a, b, below| (mix(mix(mix(seed, a), b), 1) >> 32) % below;
            let cell = |row, column| match row {
                0 => 128 + column,
                _ if random(row, column, 300) < seed => random(column, row, 256),
                _ if random(row % 11, column + 64, 3) == 0 => row,
                _ => 128 + column,
            };
            let rows: Vec<Vec<u8>> = (0..2 * seed + 1)
                .map(|row| (0..=seed + 4).map(|column| cell(row, column) as u8).collect())
                .collect();
            let states: Vec<_> = (0..=255).step_by(2).zip(rows.iter().map(Vec::as_slice)).collect();
            let Some(tables) = FoldedTables::new(&states) else { continue };
            page_counts.push(tables.pages.len() / (2 * PAGE));
            for (state, row) in states {
                assert!((0..row.len()).all(|column| step(&tables, state, column) == row[column]));
            }
        }
        assert!((0..5).all(|count| page_counts.contains(&count)), "{page_counts:?}");
    }
}
