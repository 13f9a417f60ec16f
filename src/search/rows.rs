//! The two passes over rows that the plain search is made of, and their portable form.
//!
//! Every form gives the same answers, so the sets come in the same order on every machine.

use std::ops::ControlFlow;

use super::bits::{Bits, count_ones};
use super::plain::{Level, Sink};

/// What some rows hold of the allowed classes.
#[derive(Debug, PartialEq, Eq)]
pub struct Survey<const W: usize> {
    pub in_all: Bits<W>,
    pub in_any: Bits<W>,
    /// The first row with the fewest.
    pub smallest: Bits<W>,
}

pub trait Rows<const W: usize>: Copy {
    /// `rows` is not empty.
    fn survey(self, rows: &[[u64; W]], allowed: Bits<W>) -> Survey<W>;

    /// Copies to `out` the rows that hold `class`, or those that do not. Gives their number and
    /// the classes that lie in all of them. It may write to the rest of `out`.
    fn select(
        self,
        rows: &[[u64; W]],
        class: usize,
        held: bool,
        out: &mut [[u64; W]],
    ) -> (usize, Bits<W>);

    /// Calls [`Level::search`].
    fn descend(self, level: Level<W>, sink: &mut dyn Sink) -> ControlFlow<()>;
}

#[derive(Clone, Copy)]
pub struct Portable;

impl<const W: usize> Rows<W> for Portable {
    #[inline(always)]
    fn survey(self, rows: &[[u64; W]], allowed: Bits<W>) -> Survey<W> {
        let (mut in_all, mut in_any, mut least) = (allowed, Bits::EMPTY, u64::MAX);
        for (at, &row) in rows.iter().enumerate() {
            let row = Bits(row) & allowed;
            (in_all, in_any) = (in_all & row, in_any | row);
            least = least.min(u64::from(count_ones(&row.0)) << 32 | at as u64);
        }
        let smallest = Bits(rows[least as u32 as usize]) & allowed;
        Survey {
            in_all,
            in_any,
            smallest,
        }
    }

    #[inline(always)]
    fn select(
        self,
        rows: &[[u64; W]],
        class: usize,
        held: bool,
        out: &mut [[u64; W]],
    ) -> (usize, Bits<W>) {
        let (mut kept, mut in_all) = (0, Bits::FULL);
        // Whether a row is kept cannot be predicted, so each is written and none is branched on.
        for &row in rows {
            let is_kept = Bits(row).contains(class) == held;
            out[kept] = row;
            kept += usize::from(is_kept);
            in_all = in_all & (Bits(row) | Bits([u64::from(is_kept).wrapping_sub(1); W]));
        }
        (kept, in_all)
    }

    fn descend(self, level: Level<W>, sink: &mut dyn Sink) -> ControlFlow<()> {
        level.search(self, sink)
    }
}
