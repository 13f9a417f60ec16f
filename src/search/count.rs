//! The count of a whole graph: its first choices, shared out among threads.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Instant;

use num_bigint::BigUint;

use super::memo::Memo;
use super::plain::Plain;
use super::residual::{Child, Residual};
use super::tally::{BySize, Counter, count_plainly};
use super::{CountError, Search, symmetry};
use crate::graph::Graph;

/// Counting through orbits meets a set of size k in k ways, and saves a factor of the orbits'
/// size. So it is used where they have this many vertices on average.
const ORBIT_SIZE_THAT_PAYS: usize = 8;

#[derive(Clone, Debug)]
pub struct CountOptions {
    /// The most bytes that the memo may take. With less than it wants, the count is slower.
    pub memory: u64,
    pub deadline: Option<Instant>,
    /// These are the count's own, so it may be called from inside a thread pool.
    pub threads: usize,
}

impl Default for CountOptions {
    fn default() -> Self {
        Self {
            memory: 1 << 30,
            deadline: None,
            threads: thread::available_parallelism().map_or(1, usize::from),
        }
    }
}

/// The number of minimal resolving sets of each size that has any.
pub fn count(
    graph: &Graph,
    options: &CountOptions,
) -> Result<BTreeMap<usize, BigUint>, CountError> {
    let distances = super::distances_within_limit(graph)?;
    let root = Root::new(&Search::within_limit(&distances)?);
    let plain = Plain::new(&root.residual);
    let counts = match plain.and_then(|plain| count_plainly(&plain, &root.weights)) {
        Some(counts) => counts,
        None if root.residual.is_solved() => BySize(vec![1]),
        None => {
            let orbits = symmetry::orbits(graph, &distances);
            let leaders = orbits
                .iter()
                .enumerate()
                .filter(|&(at, &least)| at == least);
            if leaders.count() * ORBIT_SIZE_THAT_PAYS <= graph.order() {
                root.count_by_orbits(&orbits, options)?
            } else {
                root.count_by_pivot(options)?
            }
        }
    };
    let sizes = counts
        .0
        .into_iter()
        .enumerate()
        .filter(|&(_, count)| count != 0);
    Ok(sizes.map(|(size, count)| (size, count.into())).collect())
}

pub(super) struct Root {
    residual: Residual,
    weights: Vec<u16>,
    class_of: Vec<Option<usize>>,
}

/// The sets that hold a given vertex of `class` and none of `excluded`, to be counted `times`.
struct Start<'a> {
    class: usize,
    excluded: &'a [usize],
    times: u16,
}

impl Root {
    pub(super) fn new(search: &Search) -> Self {
        let Child { residual, becomes } = Residual::root(search.order, &search.resolver_sets);
        Self {
            weights: becomes.weights(&vec![1; search.order], residual.classes),
            class_of: (0..search.order)
                .map(|vertex| becomes.get(vertex))
                .collect(),
            residual,
        }
    }

    pub(super) fn count_by_pivot(&self, options: &CountOptions) -> Result<BySize, CountError> {
        let pivot = self.residual.pivot();
        let starts = pivot.iter().enumerate().map(|(at, &class)| Start {
            class,
            excluded: &pivot[..at],
            times: self.weights[class],
        });
        self.count_from(&starts.collect::<Vec<_>>(), options)
    }

    /// Counts the pairs of a set and a vertex in it, which are as many for each vertex of an
    /// orbit, and divides by the size of the set.
    pub(super) fn count_by_orbits(
        &self,
        orbits: &[usize],
        options: &CountOptions,
    ) -> Result<BySize, CountError> {
        let starts = (0..orbits.len())
            .filter(|&at| orbits[at] == at)
            .filter_map(|leader| {
                Some(Start {
                    class: self.class_of[leader]?,
                    excluded: &[],
                    times: orbits.iter().filter(|&&least| least == leader).count() as u16,
                })
            });
        let mut counts = self.count_from(&starts.collect::<Vec<_>>(), options)?;
        for (size, count) in (0..).zip(&mut counts.0).skip(1) {
            assert_eq!(
                *count % size,
                0,
                "a set is met once for each of its vertices"
            );
            *count /= size;
        }
        Ok(counts)
    }

    fn count_from(&self, starts: &[Start], options: &CountOptions) -> Result<BySize, CountError> {
        let counter = Counter {
            memo: Memo::new(options.memory),
            deadline: options.deadline,
        };
        let tickets = AtomicUsize::new(0);
        let work = || self.count_share(starts, &counter, &tickets);
        thread::scope(|scope| {
            // If the system has no more threads to give, those that it gave do all the work.
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
            let others: Vec<_> = (1..options.threads).map_while(spawn).collect();
            let mut total = work()?;
            for other in others {
                let share = other
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                total.add(&share?.0, 1, 0)?;
            }
            Ok(total)
        })
    }

    /// Every thread numbers the second choices alike, and counts those whose tickets it draws.
    fn count_share(
        &self,
        starts: &[Start],
        counter: &Counter,
        tickets: &AtomicUsize,
    ) -> Result<BySize, CountError> {
        let (mut number, mut drawn) = (0, tickets.fetch_add(1, Relaxed));
        let mut is_mine = || {
            if number > drawn {
                drawn = tickets.fetch_add(1, Relaxed);
            }
            number += 1;
            number - 1 == drawn
        };
        let mut total = BySize::default();
        for start in starts {
            counter.check_deadline()?;
            let Some(Child { residual, becomes }) =
                self.residual.choose(start.class, start.excluded)
            else {
                continue;
            };
            if residual.is_solved() && is_mine() {
                total.add(&[1], start.times.into(), 1)?;
            }
            let weights = becomes.weights(&self.weights, residual.classes);
            let pivot = residual.pivot();
            for (at, &class) in pivot.iter().enumerate().filter(|_| is_mine()) {
                if let Some(child) = residual.choose(class, &pivot[..at]) {
                    let times = u32::from(start.times) * u32::from(weights[class]);
                    total.add(&counter.count_child(child, &weights)?, times, 2)?;
                }
            }
        }
        Ok(total)
    }
}
