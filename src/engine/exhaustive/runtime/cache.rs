//! A memo of bounded size, in which a new entry may push out an old one.

use super::{Arenas, Word};
use crate::spec::Type;

const FIRST_BITS: u32 = 4;

/// A walk meets a run again soon or not at all, and larger caches of runs only miss the
/// processor's: at 10 bits the paper's claims take 5% longer.
const FLEETING_BITS: u32 = 8;

/// A cache that is keyed by sets or lists grows past this size only while it is hit often.
const SMALL_BITS: u32 = 10;

const LAST_BITS: u32 = 17;

pub struct Cache {
    /// Each entry is a note, a value and a key. The note of a free entry is 0.
    entries: Vec<Word>,
    bits: u32,
    /// How far it grows whatever its hits, and how far at most.
    free_bits: u32,
    most_bits: u32,
    hits: u64,
    stores: u64,
    /// The tables that its keys and values live in.
    pub arenas: Arenas,
}

impl Cache {
    pub fn new(keys: &[Type], value: Type) -> Self {
        let fleeting = keys.contains(&Type::Run);
        let varied = keys.contains(&Type::Set) || keys.contains(&Type::List);
        Self {
            entries: Vec::new(),
            bits: FIRST_BITS,
            free_bits: if varied { SMALL_BITS } else { LAST_BITS },
            most_bits: if fleeting { FLEETING_BITS } else { LAST_BITS },
            hits: 0,
            stores: 0,
            arenas: Arenas::of(keys.iter().copied().chain([value])),
        }
    }

    #[inline(always)]
    fn place(&self, key: &[Word]) -> std::ops::Range<usize> {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, &word: &Word| (hash.rotate_left(29) ^ word).wrapping_mul(ODD);
        let start = (key.iter().fold(0, mix) >> (64 - self.bits)) as usize * (key.len() + 2);
        start..start + key.len() + 2
    }

    /// The value and the note that were stored under `key`.
    #[inline(always)]
    pub fn get(&mut self, key: &[Word]) -> Option<(Word, u64)> {
        let entry = self.entries.get(self.place(key))?;
        if entry[0] == 0 || key.iter().zip(&entry[2..]).any(|(a, b)| a != b) {
            return None;
        }
        self.hits += 1;
        Some((entry[1], entry[0]))
    }

    /// `note` is above 0.
    #[inline(always)]
    pub fn put(&mut self, key: &[Word], value: Word, note: u64) {
        self.stores += 1;
        if self.entries.is_empty() || self.stores >> (self.bits - 1) != 0 {
            self.adapt(key.len());
        }
        let place = self.place(key);
        let entry = &mut self.entries[place];
        (entry[0], entry[1]) = (note, value);
        entry[2..].copy_from_slice(key);
    }

    #[cold]
    fn adapt(&mut self, key_length: usize) {
        let stride = key_length + 2;
        let earns_more = self.bits < self.free_bits || self.hits >= self.stores / 4;
        (self.hits, self.stores) = (0, 0);
        if self.entries.is_empty() {
            self.entries.resize(stride << self.bits, 0);
        } else if earns_more && self.bits < self.most_bits {
            self.bits = self.most_bits.min(self.bits + 2);
            let old = std::mem::replace(&mut self.entries, vec![0; stride << self.bits]);
            for entry in old.chunks(stride).filter(|entry| entry[0] != 0) {
                let place = self.place(&entry[2..]);
                self.entries[place].copy_from_slice(entry);
            }
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }
}
