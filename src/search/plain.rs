//! The plain search of a residual: no reduction, no memo, and no allocation once it has started.
//!
//! It is Murakami and Uno's MMCS, with two changes. A class that would take a chosen one's last
//! private row is ruled out at once, so the last class of a solution needs no test. And each
//! level copies the rows that still matter, which are few where the search spends its time.

use std::ops::ControlFlow;

use super::bits::Bits;
use super::residual::{Residual, with_width};
use super::rows::{Portable, Rows};
use crate::graph::vertices_in;

/// The most words of rows that the levels of one search may hold.
pub const MAX_STACK_WORDS: usize = 1 << 19;

/// Takes the solutions as a tree.
pub trait Sink {
    /// Whether to search below `class`, which took a pass over `rows` rows to reach. If so, it
    /// is part of the choice until [`Self::leave`].
    fn enter(&mut self, class: usize, rows: usize) -> ControlFlow<(), bool>;

    fn leave(&mut self, class: usize);

    /// Each one of `classes`, given as bits, completes the choice to a solution.
    fn complete(&mut self, classes: &[u64]) -> ControlFlow<()>;
}

/// Room for the levels, kept from one search to the next.
#[derive(Default)]
pub struct Plain {
    words: Vec<u64>,
    lengths: Vec<usize>,
}

impl Plain {
    /// Whether `residual` is unsolved, and its levels are sure to fit in [`MAX_STACK_WORDS`].
    pub fn takes(residual: &Residual) -> bool {
        !residual.is_solved() && depth(residual) * residual.words.len() <= MAX_STACK_WORDS
    }

    pub fn run(&mut self, residual: &Residual, sink: &mut dyn Sink) -> ControlFlow<()> {
        let depth = depth(residual);
        // The spare words let a pass write a whole vector beyond the last row that it keeps.
        make_room(&mut self.words, depth * residual.words.len() + 32);
        make_room(
            &mut self.lengths,
            (depth + 1) * (depth + residual.ends.len()),
        );
        #[cfg(target_arch = "x86_64")]
        if let Some(vectors) = super::avx512::Avx512::detect().filter(|_| residual.classes <= 64) {
            return self.start(vectors, residual, sink);
        }
        with_width!(residual.classes, self.start::<W>(Portable, residual, sink))
    }

    fn start<const W: usize>(
        &mut self,
        passes: impl Rows<W>,
        residual: &Residual,
        sink: &mut dyn Sink,
    ) -> ControlFlow<()> {
        let (unhit, private) = residual.words.as_chunks().0.split_at(residual.unhit_rows());
        let (lengths, free_lengths) = self.lengths.split_at_mut(residual.ends.len() - 1);
        for (length, ends) in lengths.iter_mut().zip(residual.ends.windows(2)) {
            *length = ends[1] - ends[0];
        }
        let level = Level {
            allowed: Bits::FULL,
            unhit,
            private,
            lengths,
            free_rows: self.words.as_chunks_mut().0,
            free_lengths,
        };
        passes.descend(level, sink)
    }
}

/// The most classes of a solution.
fn depth(residual: &Residual) -> usize {
    residual.unhit_rows().min(residual.classes)
}

fn make_room<T: Clone + Default>(room: &mut Vec<T>, length: usize) {
    if room.len() < length {
        // Unlike `resize`, this leaves untouched the pages that no level reaches.
        *room = vec![T::default(); length.next_power_of_two()];
    }
}

/// One node of the search. No class in `allowed` hits all the rows of a private family.
pub struct Level<'a, const W: usize> {
    allowed: Bits<W>,
    unhit: &'a [[u64; W]],
    /// The private families end to end, and the number of rows in each.
    private: &'a [[u64; W]],
    lengths: &'a [usize],
    free_rows: &'a mut [[u64; W]],
    free_lengths: &'a mut [usize],
}

impl<const W: usize> Level<'_, W> {
    /// Inlined into [`Rows::descend`], so that it is compiled for that one's instructions.
    #[inline(always)]
    pub fn search(self, passes: impl Rows<W>, sink: &mut dyn Sink) -> ControlFlow<()> {
        let survey = passes.survey(self.unhit, self.allowed);
        if !survey.in_all.is_empty() {
            sink.complete(&survey.in_all.0)?;
        }
        // Beside a class that hits every unhit row, no other would have a private one.
        let mut allowed = survey.in_any - survey.in_all;
        let (lengths, free_lengths) = self.free_lengths.split_at_mut(self.lengths.len() + 1);
        for class in vertices_in(&(survey.smallest & allowed).0) {
            allowed.remove(class);
            let (hit, in_all) = passes.select(self.unhit, class, true, self.free_rows);
            let (mut left, mut used, mut rest) = (allowed - in_all, hit, self.private);
            lengths[0] = hit;
            for (kept, &length) in lengths[1..].iter_mut().zip(self.lengths) {
                let (family, in_all);
                (family, rest) = rest.split_at(length);
                (*kept, in_all) = passes.select(family, class, false, &mut self.free_rows[used..]);
                (left, used) = (left - in_all, used + *kept);
            }
            if left.is_empty() || !sink.enter(class, self.unhit.len() + self.private.len())? {
                continue;
            }
            let (private, free_rows) = self.free_rows.split_at_mut(used);
            let (missed, _) = passes.select(self.unhit, class, false, free_rows);
            let (unhit, free_rows) = free_rows.split_at_mut(missed);
            let level = Level {
                allowed: left,
                unhit,
                private,
                lengths,
                free_rows,
                free_lengths,
            };
            passes.descend(level, sink)?;
            sink.leave(class);
        }
        ControlFlow::Continue(())
    }
}
