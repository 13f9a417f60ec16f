//! A set of vertices of a graph of any order.

/// A bit set with no trailing zero word, so that equal sets compare and hash alike.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VertexSet {
    words: Vec<u64>,
}

impl VertexSet {
    /// Bit `v % 64` of word `v / 64` stands for vertex `v`.
    pub fn from_words(words: &[u64]) -> Self {
        let used = words.iter().rposition(|&word| word != 0);
        let words = words[..used.map_or(0, |last| last + 1)].to_vec();
        Self { words }
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    pub fn insert(&mut self, vertex: usize) {
        if self.words.len() <= vertex / 64 {
            self.words.resize(vertex / 64 + 1, 0);
        }
        self.words[vertex / 64] |= 1 << (vertex % 64);
    }

    pub fn contains(&self, vertex: usize) -> bool {
        let word = self.words.get(vertex / 64);
        word.is_some_and(|word| word >> (vertex % 64) & 1 == 1)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|w| w.count_ones() as usize).sum()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let mut words = self.words.iter().zip(&other.words);
        self.words.len() <= other.words.len() && words.all(|(mine, theirs)| mine & !theirs == 0)
    }

    /// The vertices in rising order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        vertices_in(&self.words)
    }
}

/// The vertices of a set given as words, in rising order.
pub fn vertices_in(words: &[u64]) -> impl Iterator<Item = usize> + '_ {
    words.iter().enumerate().flat_map(|(position, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(position * 64 + bit)
        })
    })
}

impl FromIterator<usize> for VertexSet {
    fn from_iter<I: IntoIterator<Item = usize>>(vertices: I) -> Self {
        let mut set = Self::default();
        for vertex in vertices {
            set.insert(vertex);
        }
        set
    }
}
