//! The runs that obey a rule, found a vertex at a time.

use super::domain::members;
use super::{Arenas, Code, EMPTY_RUN, Fault, Machine, Step, Visit, Word, run_length};
use crate::engine::limits::{Limit, MAX_RUNS, MAX_STAGE};
use crate::spec::Type;

pub struct Runs {
    pub within: Code,
    /// Where `rule` and `candidates` read the run. The stage is in the next slot.
    pub slot: usize,
    pub rule: Code,
    /// For a run that lacks one or both vertices of the stage, a set outside which the next
    /// vertex makes the rule false.
    pub candidates: Code,
    /// Whether the runs must come stage by stage.
    pub in_order: bool,
    pub keep: Arenas,
}

impl Runs {
    pub fn walk(&self, machine: &mut Machine, visit: Visit) -> Step<bool> {
        let within = self.within.eval(machine)?;
        if !self.in_order {
            let from = &mut |machine: &mut Machine, run| self.descend(machine, within, run, visit);
            match self.starts(machine, within, from) {
                Err(_) if matches!(machine.fault, Fault::Endless) => {}
                outcome => return outcome,
            }
        }
        // After an endless run this repeats some visits, but then it gives no answer unless one
        // of them asks to stop.
        self.by_stage(machine, within, visit)
    }

    /// The runs of stage 0.
    pub fn starts(&self, machine: &mut Machine, within: Word, visit: Visit) -> Step<bool> {
        self.extensions(machine, within, EMPTY_RUN, visit)
    }

    /// `run` and all that extend it, depth first.
    pub fn descend(
        &self,
        machine: &mut Machine,
        within: Word,
        run: Word,
        visit: Visit,
    ) -> Step<bool> {
        if !visit(machine, run)? {
            return Ok(false);
        }
        if run_length(run) / 2 > MAX_STAGE as u64 {
            return Err(machine.halt(Fault::Endless));
        }
        self.extensions(machine, within, run, &mut |machine, longer| {
            self.descend(machine, within, longer, visit)
        })
    }

    /// Slower, but an endless run hides no short one.
    pub fn by_stage(&self, machine: &mut Machine, within: Word, visit: Visit) -> Step<bool> {
        for stage in 0..=MAX_STAGE {
            let mut found = 0;
            let mut counted = |machine: &mut Machine, run| {
                found += 1;
                if found > MAX_RUNS {
                    return Err(machine.beyond(Limit::Runs));
                }
                visit(machine, run)
            };
            let going = self.later(machine, within, EMPTY_RUN, stage + 1, &mut counted)?;
            if !going || found == 0 {
                return Ok(going);
            }
        }
        Err(machine.beyond(Limit::Runs))
    }

    /// The runs that add `stages` pairs to `run`.
    fn later(
        &self,
        machine: &mut Machine,
        within: Word,
        run: Word,
        stages: usize,
        visit: Visit,
    ) -> Step<bool> {
        if stages == 0 {
            return visit(machine, run);
        }
        self.extensions(machine, within, run, &mut |machine, longer| {
            self.later(machine, within, longer, stages - 1, visit)
        })
    }

    /// The ways to complete the next stage of `run`, which may have its first vertex already.
    fn extensions(
        &self,
        machine: &mut Machine,
        within: Word,
        run: Word,
        visit: Visit,
    ) -> Step<bool> {
        let (stage, is_half) = (run_length(run) / 2, run_length(run) % 2 == 1);
        machine.slots[self.slot] = run;
        machine.slots[self.slot + 1] = stage;
        let candidates = self.candidates.eval(machine)?;
        if candidates == 0 {
            return Ok(true);
        }
        let choices = machine
            .heap
            .combine(Type::Set, candidates, within, |a, b| a & b);
        members(
            machine,
            Type::Set,
            choices,
            self.keep,
            &mut |machine: &mut Machine, vertex| {
                let longer = machine.heap.runs.extended(run, vertex);
                if !is_half {
                    return self.extensions(machine, within, longer, visit);
                }
                machine.slots[self.slot] = longer;
                machine.slots[self.slot + 1] = stage;
                Ok(!self.rule.holds(machine)? || visit(machine, longer)?)
            },
        )
    }
}
