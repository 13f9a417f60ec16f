//! A compiled definition, whose values are remembered by its arguments.

use std::cell::{Cell, OnceCell};
use std::ops::Range;

use super::{Code, Fault, Machine, Step, Word, run_length, small};
use crate::engine::limits::{Limit, MAX_RECURSION};
use crate::spec::DefId;

pub struct Function {
    pub def: DefId,
    /// The parameters have the slots from here on.
    pub first_slot: usize,
    /// The body, and all the slots that it uses. They are set last, since it may call itself.
    pub body: OnceCell<(Code, Range<usize>)>,
    pub cache: usize,
    /// Its column of [`Machine::verdicts`], if it tests a run at a stage.
    pub verdicts: Option<usize>,
    /// The position of a `Run` parameter that an `Int` follows, which is taken for its stage.
    ///
    /// Only an index can tell a run from a longer one. So a call that has a value on the prefix
    /// up to that stage has it on the whole run, and is remembered for all that share the prefix.
    /// This is unset once the definition is seen to read further.
    pub run_at: Cell<Option<usize>>,
}

impl Function {
    /// For a definition that does not call itself.
    #[inline(always)]
    pub fn call(&self, machine: &mut Machine, args: &mut [Word]) -> Step {
        let Some((at, whole)) = self.shorten(machine, args) else {
            return self.remembered(machine, args);
        };
        self.remembered(machine, args).or_else(|halt| {
            if !matches!(machine.fault, Fault::PastRun(_)) {
                return Err(halt);
            }
            args[at] = whole;
            let value = self.run(machine, args)?;
            self.run_at.set(None);
            Ok(value)
        })
    }

    /// For a test of a run at its stage. Its verdicts are kept for the whole tree of runs, at a
    /// byte each, so that a second walk need not evaluate the rule again.
    #[inline]
    pub fn test(&self, machine: &mut Machine, verdicts: usize, run: Word, stage: Word) -> Step {
        let length = length_at(stage).filter(|&length| length <= run_length(run));
        let (Some(length), Some(_)) = (length, self.run_at.get()) else {
            return self.call(machine, &mut [run, stage]);
        };
        let prefix = machine.heap.runs.prefix(run, length);
        let node = prefix as u32 as usize;
        if let Some(&known @ 1..) = machine.verdicts[verdicts].get(node) {
            return Ok(Word::from(known - 1));
        }
        let verdict = match self.run(machine, &[prefix, stage]) {
            Err(_) if matches!(machine.fault, Fault::PastRun(_)) && prefix != run => {
                return self.call(machine, &mut [run, stage]);
            }
            verdict => verdict?,
        };
        let verdicts = &mut machine.verdicts[verdicts];
        if verdicts.len() <= node {
            verdicts.resize(node + 256, 0);
        }
        verdicts[node] = verdict as u8 + 1;
        Ok(verdict)
    }

    /// Each value is remembered with the depth of calls that it took, so that the limit on
    /// recursion falls in the same place whatever the cache holds.
    pub fn recurse(&self, machine: &mut Machine, args: &[Word]) -> Step {
        let (open, deepest) = machine.recursion[self.def];
        let (value, depth) = match machine.caches[self.cache].get(args) {
            Some((value, depth)) => (value, depth as usize),
            None if open == MAX_RECURSION || machine.stack.is_half_full() => {
                return Err(machine.beyond(Limit::Recursion));
            }
            None => {
                let slots = self.compiled().1.clone();
                let outer = machine.slots[slots.clone()].to_vec();
                machine.recursion[self.def] = (open + 1, open + 1);
                let value = self.run(machine, args);
                let depth = machine.recursion[self.def].1 - open;
                machine.recursion[self.def] = (open, deepest);
                machine.slots[slots].copy_from_slice(&outer);
                let value = value?;
                machine.caches[self.cache].put(args, value, depth as u64);
                (value, depth)
            }
        };
        if open + depth > MAX_RECURSION {
            return Err(machine.beyond(Limit::Recursion));
        }
        machine.recursion[self.def].1 = deepest.max(open + depth);
        Ok(value)
    }

    /// Cuts the run among `args` to its stage. Gives its position and the whole run, if it did.
    #[inline(always)]
    fn shorten(&self, machine: &mut Machine, args: &mut [Word]) -> Option<(usize, Word)> {
        let at = self.run_at.get()?;
        let (whole, length) = (*args.get(at)?, length_at(*args.get(at + 1)?)?);
        (length < run_length(whole)).then(|| {
            args[at] = machine.heap.runs.prefix(whole, length);
            (at, whole)
        })
    }

    #[inline(always)]
    fn remembered(&self, machine: &mut Machine, args: &[Word]) -> Step {
        if let Some((value, _)) = machine.caches[self.cache].get(args) {
            return Ok(value);
        }
        let value = self.run(machine, args)?;
        machine.caches[self.cache].put(args, value, 1);
        Ok(value)
    }

    #[inline(always)]
    fn run(&self, machine: &mut Machine, args: &[Word]) -> Step {
        machine.poll()?;
        machine.slots[self.first_slot..][..args.len()].copy_from_slice(args);
        self.compiled().0.eval(machine)
    }

    fn compiled(&self) -> &(Code, Range<usize>) {
        self.body.get().expect("compiled before it is called")
    }
}

/// How many vertices a run has at `stage`.
#[inline]
fn length_at(stage: Word) -> Option<u64> {
    let stage = u32::try_from(small(stage)?).ok()?;
    Some(2 * u64::from(stage) + 2)
}
