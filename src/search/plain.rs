//! The plain search, for a residual whose rows and columns each fit in one word.
//!
//! It is Murakami and Uno's MMCS, except that a class that would take a chosen one's last
//! private row is ruled out at once, so that the last class of a solution needs no test.

use std::ops::ControlFlow;

use super::bits::{ones, transpose};
use super::residual::Residual;

/// Takes the solutions of a [`Plain`] search as a tree.
pub trait Sink {
    /// Adds `class` to the choice for as long as `below` runs.
    fn with(
        &mut self,
        class: usize,
        below: impl FnOnce(&mut Self) -> ControlFlow<()>,
    ) -> ControlFlow<()>;

    /// Each one of `classes`, given as bits, completes the choice to a solution.
    fn complete(&mut self, classes: u64) -> ControlFlow<()>;
}

pub struct Plain {
    /// The classes in each row.
    rows: [u64; 64],
    /// The rows of each class.
    columns: [u64; 64],
    /// The unhit rows, then the rows of each private family.
    families: Vec<u64>,
}

/// No two private families share a row, and none is empty.
const MAX_FAMILIES: usize = 64;

impl Plain {
    /// `None` if the residual is too large, or solved.
    pub fn new(residual: &Residual) -> Option<Self> {
        if residual.classes > 64 || residual.words.len() > 64 || residual.is_solved() {
            return None;
        }
        let mut rows = [0; 64];
        rows[..residual.words.len()].copy_from_slice(&residual.words);
        let mut columns = rows;
        transpose(&mut columns);
        let mut earlier = 0;
        let families = residual.ends.iter().map(|&end| {
            let so_far = u64::MAX >> (64 - end);
            so_far & !std::mem::replace(&mut earlier, so_far)
        });
        let families = families.collect();
        Some(Self {
            rows,
            columns,
            families,
        })
    }

    pub fn run(&self, sink: &mut impl Sink) -> ControlFlow<()> {
        let (unhit, private) = (self.families[0], &self.families[1..]);
        let mut stack = [0; MAX_FAMILIES * (MAX_FAMILIES + 1) / 2];
        self.descend(u64::MAX, unhit, private, &mut stack, sink)
    }

    /// No class in `allowed` hits all the rows of a family in `private`.
    fn descend(
        &self,
        mut allowed: u64,
        unhit: u64,
        private: &[u64],
        stack: &mut [u64],
        sink: &mut impl Sink,
    ) -> ControlFlow<()> {
        let (mut last, mut useful, mut smallest) = (allowed, 0, u32::MAX);
        for row in ones(unhit) {
            let classes = self.rows[row] & allowed;
            last &= classes;
            useful |= classes;
            smallest = smallest.min(classes.count_ones() << 6 | row as u32);
        }
        if last != 0 {
            sink.complete(last)?;
        }
        // Beside a class that hits every unhit row, no other would have a private one.
        allowed = useful & !last;
        let (next, stack) = stack.split_at_mut(private.len() + 1);
        for class in ones(self.rows[smallest as usize % 64] & allowed) {
            allowed &= !(1 << class);
            let hit = self.columns[class];
            let mut left = allowed & !self.hitting_all(unhit & hit, allowed);
            next[private.len()] = unhit & hit;
            for (next, &family) in next.iter_mut().zip(private) {
                *next = family & !hit;
                if *next != family {
                    left &= !self.hitting_all(*next, left);
                }
            }
            if left != 0 {
                sink.with(class, |sink| {
                    self.descend(left, unhit & !hit, next, stack, sink)
                })?;
            }
        }
        ControlFlow::Continue(())
    }

    fn hitting_all(&self, rows: u64, classes: u64) -> u64 {
        ones(rows).fold(classes, |classes, row| classes & self.rows[row])
    }
}
