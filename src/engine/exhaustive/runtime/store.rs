//! A table that keeps one copy of each value, and can drop the newest ones.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Word;

/// Slices of words, numbered from 0.
pub struct Slices {
    words: Vec<u64>,
    /// Where each slice starts, and where the last one ends.
    bounds: Vec<usize>,
    table: HashTable<u32>,
}

impl Slices {
    pub fn new() -> Self {
        Self {
            words: Vec::new(),
            bounds: vec![0],
            table: HashTable::new(),
        }
    }

    #[inline]
    pub fn get(&self, id: Word) -> &[u64] {
        &self.words[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    pub fn intern(&mut self, slice: &[u64]) -> Word {
        let (words, bounds) = (&self.words, &self.bounds);
        let get = |&id: &u32| &words[bounds[id as usize]..bounds[id as usize + 1]];
        let hash = FxBuildHasher.hash_one(slice);
        if let Some(&id) = self.table.find(hash, |id| get(id) == slice) {
            return id.into();
        }
        let id = self.len() as u32;
        (self.table).insert_unique(hash, id, |id| FxBuildHasher.hash_one(get(id)));
        self.words.extend_from_slice(slice);
        self.bounds.push(self.words.len());
        id.into()
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// About how many words the slices from `first` on take.
    pub fn words_from(&self, first: usize) -> usize {
        self.words.len() - self.bounds[first] + 2 * (self.len() - first)
    }

    pub fn truncate(&mut self, len: usize) {
        self.table.retain(|id| (*id as usize) < len);
        self.bounds.truncate(len + 1);
        self.words.truncate(self.bounds[len]);
    }
}
