//! Sets of vertices and of pairs, as bits.

use smallvec::SmallVec;

use super::{Heap, PAIRS, SETS, Word, couple, halves};
use crate::spec::Type;

/// A `Set` or `Pairs` under construction.
pub type Bits = SmallVec<[u64; 4]>;

impl Heap<'_> {
    /// Whether values of this type are their own bits.
    #[inline]
    pub fn is_narrow(&self, ty: Type) -> bool {
        ty == Type::Set && self.row == 1
    }

    #[inline]
    pub fn blank(&self, ty: Type) -> Bits {
        match ty {
            Type::Set if self.row <= 4 => Bits::from_buf_and_len([0; 4], self.row),
            Type::Set => Bits::from_elem(0, self.row),
            _ => Bits::from_elem(0, self.row * self.order as usize),
        }
    }

    /// The `Set` or `Pairs` with these bits.
    #[inline]
    pub fn set(&mut self, ty: Type, bits: &[u64]) -> Word {
        match ty {
            _ if self.is_narrow(ty) => bits[0],
            Type::Set => self.intern(SETS, bits),
            _ => self.intern(PAIRS, bits),
        }
    }

    #[inline]
    pub fn bits<'w>(&'w self, ty: Type, set: &'w Word) -> &'w [u64] {
        match ty {
            _ if self.is_narrow(ty) => std::slice::from_ref(set),
            Type::Set => self.tables[SETS].get(*set),
            _ => self.tables[PAIRS].get(*set),
        }
    }

    /// Joins two sets word by word.
    #[inline]
    pub fn combine(&mut self, ty: Type, a: Word, b: Word, join: impl Fn(u64, u64) -> u64) -> Word {
        if self.is_narrow(ty) {
            return join(a, b);
        }
        let mut bits = Bits::from_slice(self.bits(ty, &a));
        for (word, &other) in bits.iter_mut().zip(self.bits(ty, &b)) {
            *word = join(*word, other);
        }
        self.set(ty, &bits)
    }

    /// Which word and which bit of a set stand for `element`. `None` off the graph.
    #[inline]
    pub fn bit_of(&self, element: Word) -> Option<(usize, u64)> {
        // A vertex reads as a pair that starts at vertex 0, whose row is the first.
        let (u, w) = halves(element);
        let word = u as usize * self.row + w as usize / 64;
        (u < self.order && w < self.order).then(|| (word, 1 << (w % 64)))
    }

    #[inline]
    pub fn contains(&self, ty: Type, set: Word, element: Word) -> bool {
        let has = |(word, bit): (usize, u64)| self.bits(ty, &set)[word] & bit != 0;
        self.bit_of(element).is_some_and(has)
    }

    /// The element that the lowest bit of a set's word stands for.
    #[inline]
    pub fn first_of_word(&self, word: usize) -> Word {
        match self.row {
            1 => couple(word as Word, 0),
            row => couple((word / row) as Word, (word % row * 64) as Word),
        }
    }

    pub fn members<'w>(&'w self, ty: Type, set: &'w Word) -> impl Iterator<Item = Word> + 'w {
        let words = self.bits(ty, set).iter().enumerate();
        words.flat_map(|(word, &bits)| {
            let rest = std::iter::successors(Some(bits), |&b| Some(b & b.wrapping_sub(1)));
            let first = self.first_of_word(word);
            (rest.take_while(|&b| b != 0)).map(move |b| first + Word::from(b.trailing_zeros()))
        })
    }
}
