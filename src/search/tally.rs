//! Counts the sets of one residual without listing them.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

use super::CountError;
use super::bits::ones;
use super::memo::{Branch, Memo, Shape};
use super::plain::{Plain, Sink};
use super::residual::Child;

/// The plain search gives up after this many steps, and leaves the residual to the memo.
const PLAIN_STEPS: u32 = 4096;

/// A number of sets for each size from 0.
#[derive(Default)]
pub struct BySize(pub Vec<u128>);

impl BySize {
    /// Adds `times` copies of the sets in `counts`, each grown by `extra` vertices.
    pub fn add(&mut self, counts: &[u128], times: u32, extra: usize) -> Result<(), CountError> {
        self.0.resize(self.0.len().max(extra + counts.len()), 0);
        for (total, count) in self.0[extra..].iter_mut().zip(counts) {
            let sum = count
                .checked_mul(times.into())
                .and_then(|sets| sets.checked_add(*total));
            *total = sum.ok_or(CountError::TooManySets)?;
        }
        Ok(())
    }
}

pub struct Counter {
    pub memo: Memo,
    pub deadline: Option<Instant>,
}

impl Counter {
    /// The completions of `child`, whose parent's classes have `weights` vertices.
    pub fn count_child(&self, child: Child, weights: &[u16]) -> Result<Arc<[u128]>, CountError> {
        let weights = child.becomes.weights(weights, child.residual.classes);
        self.count(&self.memo.shape(child.residual), &weights)
    }

    pub fn check_deadline(&self) -> Result<(), CountError> {
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(CountError::TimedOut),
            _ => Ok(()),
        }
    }

    fn count(&self, shape: &Shape, weights: &[u16]) -> Result<Arc<[u128]>, CountError> {
        if let Some(counts) = self.memo.counts(shape, weights) {
            return Ok(counts);
        }
        self.check_deadline()?;
        // A step of the plain search costs a small part of a reduction, which pays only where
        // residuals recur. In grids most do, in tori and cubes few: so wait for a second visit.
        let plain = shape
            .take_first_visit()
            .then(|| Plain::new(&shape.residual));
        let counts: Arc<[u128]> = match plain
            .flatten()
            .and_then(|plain| count_plainly(&plain, weights))
        {
            Some(counts) => counts.0.into(),
            None if shape.residual.is_solved() => [1].into(),
            None => self.count_branches(shape, weights)?.0.into(),
        };
        self.memo.keep_counts(shape, weights, Arc::clone(&counts));
        Ok(counts)
    }

    fn count_branches(&self, shape: &Shape, weights: &[u16]) -> Result<BySize, CountError> {
        let mut total = BySize::default();
        let mut add = |branch: &Branch| {
            let merged = branch
                .becomes
                .weights(weights, branch.child.residual.classes);
            let counts = self.count(&branch.child, &merged)?;
            total.add(&counts, weights[branch.class].into(), 1)
        };
        if let Some(branches) = self.memo.branches(shape) {
            branches.iter().try_for_each(add)?;
            return Ok(total);
        }
        let era = self.memo.times_emptied();
        let mut kept = Some(Vec::new());
        for (class, Child { residual, becomes }) in shape.residual.branches() {
            let child = self.memo.shape(residual);
            let branch = Branch {
                class,
                child,
                becomes,
            };
            add(&branch)?;
            self.memo.charge(&branch);
            // To hold on to branches from before the memo was emptied would break its cap.
            kept = kept.filter(|_| self.memo.times_emptied() == era);
            if let Some(kept) = &mut kept {
                kept.push(branch);
            }
        }
        if let Some(branches) = kept {
            self.memo.keep_branches(shape, branches);
        }
        Ok(total)
    }
}

/// `None` if that takes too many steps, or the counts outgrow a word.
pub fn count_plainly(plain: &Plain, weights: &[u16]) -> Option<BySize> {
    let mut tally = Tally {
        weights,
        steps_left: PLAIN_STEPS,
        size: 0,
        ways: 1,
        counts: [0; 65],
    };
    plain.run(&mut tally).continue_value()?;
    let sizes = tally.counts.iter().rposition(|&count| count != 0);
    Some(BySize(
        tally.counts[..sizes.map_or(0, |last| last + 1)].to_vec(),
    ))
}

struct Tally<'a> {
    weights: &'a [u16],
    steps_left: u32,
    size: usize,
    /// The ways to take a vertex from each chosen class.
    ways: u64,
    counts: [u128; 65],
}

impl Sink for Tally<'_> {
    fn with(
        &mut self,
        class: usize,
        below: impl FnOnce(&mut Self) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let before = self.ways;
        let (Some(ways), 1..) = (
            before.checked_mul(self.weights[class].into()),
            self.steps_left,
        ) else {
            return ControlFlow::Break(());
        };
        self.steps_left -= 1;
        (self.size, self.ways) = (self.size + 1, ways);
        let flow = below(self);
        (self.size, self.ways) = (self.size - 1, before);
        flow
    }

    fn complete(&mut self, classes: u64) -> ControlFlow<()> {
        let vertices: u16 = ones(classes).map(|class| self.weights[class]).sum();
        // 64 bits times 16, at most once a step: far below 128 bits.
        self.counts[self.size + 1] += u128::from(self.ways) * u128::from(vertices);
        ControlFlow::Continue(())
    }
}
