//! The built-in `resolving` and `minimal`: a set resolves when it meets each resolver set.

use crate::engine::Space;

pub struct Hits {
    /// One for each 64 resolver sets.
    groups: Vec<Group>,
}

struct Group {
    all: u64,
    /// For each vertex, the resolver sets that hold it.
    by_vertex: Vec<u64>,
}

impl Hits {
    pub fn new(space: &Space) -> Self {
        let groups = space.search().resolver_sets().chunks(64).map(|sets| {
            let mut by_vertex = vec![0; space.order()];
            for (index, set) in sets.iter().enumerate() {
                set.iter().for_each(|v| by_vertex[v] |= 1 << index);
            }
            let all = u64::MAX >> (64 - sets.len());
            Group { all, by_vertex }
        });
        let groups = groups.collect();
        Self { groups }
    }

    pub fn is_resolving(&self, set: &[u64]) -> bool {
        self.groups
            .iter()
            .all(|group| group.met(set).0 == group.all)
    }

    /// A vertex can be removed unless it is the only one in some resolver set.
    pub fn is_minimal(&self, set: &[u64]) -> bool {
        let mut spare = smallvec::SmallVec::<[u64; 4]>::from_slice(set);
        for group in &self.groups {
            let (met, met_twice) = group.met(set);
            if met != group.all {
                return false;
            }
            for_each_vertex(set, |v| {
                let needed = group.by_vertex[v] & !met_twice != 0;
                spare[v / 64] &= !(u64::from(needed) << (v % 64));
            });
        }
        spare.iter().all(|&word| word == 0)
    }
}

impl Group {
    /// The resolver sets that `set` meets, and those that it meets more than once.
    fn met(&self, set: &[u64]) -> (u64, u64) {
        let (mut once, mut twice) = (0, 0);
        for_each_vertex(set, |v| {
            twice |= once & self.by_vertex[v];
            once |= self.by_vertex[v];
        });
        (once, twice)
    }
}

fn for_each_vertex(set: &[u64], mut visit: impl FnMut(usize)) {
    for (word, mut bits) in set.iter().copied().enumerate() {
        while bits != 0 {
            visit(word * 64 + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}
