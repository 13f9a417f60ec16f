//! Bit sets of a fixed length, which stay off the heap up to a 12 by 12 grid.

use smallvec::SmallVec;

#[derive(Clone)]
pub struct Bits(SmallVec<[u64; 8]>);

impl Bits {
    pub fn from_fn(length: usize, mut holds: impl FnMut(usize) -> bool) -> Self {
        let mut words = SmallVec::from_elem(0, length.div_ceil(64));
        for member in (0..length).filter(|&member| holds(member)) {
            words[member / 64] |= 1 << (member % 64);
        }
        Self(words)
    }

    pub fn and(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(position, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(position * 64 + bit)
            })
        })
    }

    fn combine(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        let mut words = SmallVec::from_slice(&self.0);
        for (word, &other) in words.iter_mut().zip(&other.0) {
            *word = join(*word, other);
        }
        Self(words)
    }
}
