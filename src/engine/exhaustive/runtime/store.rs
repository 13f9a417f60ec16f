//! Tables that keep one copy of each value, and can drop the newest ones.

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

/// Runs, as a tree of their prefixes. The word of a run is its length above its node.
pub struct RunTree {
    /// The parent and the last vertex.
    nodes: Vec<(u32, u32)>,
    table: HashTable<u32>,
}

pub const EMPTY_RUN: Word = 0;

/// How many vertices a run has.
pub fn run_length(run: Word) -> u64 {
    run >> 32
}

impl RunTree {
    pub fn new() -> Self {
        Self {
            nodes: vec![(0, 0)],
            table: HashTable::new(),
        }
    }

    pub fn extended(&mut self, run: Word, vertex: Word) -> Word {
        let (node, nodes) = ((run as u32, vertex as u32), &mut self.nodes);
        let hash = FxBuildHasher.hash_one(node);
        let known = self.table.find(hash, |&id| nodes[id as usize] == node);
        let id = known.copied().unwrap_or_else(|| {
            let id = nodes.len() as u32;
            nodes.push(node);
            (self.table).insert_unique(hash, id, |&id| FxBuildHasher.hash_one(nodes[id as usize]));
            id
        });
        (run_length(run) + 1) << 32 | Word::from(id)
    }

    /// The first `length` vertices of a run that has at least so many.
    #[inline]
    pub fn prefix(&self, run: Word, length: u64) -> Word {
        let up = |node: u32, _| self.nodes[node as usize].0;
        length << 32 | Word::from((length..run_length(run)).fold(run as u32, up))
    }

    /// The vertex at a position that the run has, counted from 0.
    #[inline]
    pub fn at(&self, run: Word, position: u64) -> Word {
        let node = self.prefix(run, position + 1) as u32;
        self.nodes[node as usize].1.into()
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.table.retain(|id| (*id as usize) < len);
        self.nodes.truncate(len);
    }
}
