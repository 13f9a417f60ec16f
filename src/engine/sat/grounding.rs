//! Follows a claim's `for`, `given` and `let` lines down to each `show`.

use super::circuit::Bit;
use super::domains::Subsets;
use super::encoder::{Encoder, Frame, Gap, Halt, Step};
use super::folds::settled;
use super::symbolic::Sym;
use crate::engine::Stop;
use crate::spec::{Claim, Expr, Fold, Kind, Op};

/// The most cases that wait for the solver.
const MAX_OPEN_CASES: usize = 1 << 20;

/// A way for the claim to go wrong.
pub enum Threat {
    /// When `fails` holds, these values of the `for` variables refute a branch.
    Counterexample {
        fails: Bit,
        branch: usize,
        values: Vec<Sym>,
    },
    NoValue(Gap),
}

impl Threat {
    pub fn bit(&self) -> Bit {
        match self {
            Self::Counterexample { fails, .. } => *fails,
            Self::NoValue(gap) => gap.when,
        }
    }
}

/// A claim on one graph, with every variable but the sets given each of its values.
#[derive(Default)]
pub struct Grounding {
    /// For each branch, how many cases meet its hypotheses whatever the sets.
    pub sure_cases: Vec<u64>,
    /// The branch and the hypotheses of each other case.
    pub open_cases: Vec<(usize, Bit)>,
    /// In the order of evaluation.
    pub threats: Vec<Threat>,
    /// The slots of the `for` variables in scope.
    slots: Vec<usize>,
}

impl Grounding {
    /// The walk ends early once something is sure to go wrong.
    pub fn of(claim: &Claim, encoder: &mut Encoder<'_>) -> Result<Self, Stop> {
        let mut grounding = Self {
            sure_cases: vec![0; claim.branches.len()],
            ..Self::default()
        };
        let walk = grounding.walk(encoder, &claim.formula, Bit::TRUE, Frame::default());
        match settled(walk.and_then(|()| grounding.take_gaps(encoder))) {
            Ok(()) => Ok(grounding),
            Err(Halt::GaveUp(reason)) => Err(Stop::Unknown(reason.into())),
            Err(_) => unreachable!("each evaluation on the way is under a guard"),
        }
    }

    fn walk(&mut self, encoder: &mut Encoder<'_>, expr: &Expr, reach: Bit, frame: Frame) -> Step {
        self.take_gaps(encoder)?;
        if reach == Bit::FALSE {
            return Ok(());
        }
        match &expr.kind {
            Kind::Bind(binding) if binding.fold == Fold::Forall => {
                let outer = self.slots.len();
                self.slots.extend(binding.vars().iter().map(|var| var.slot));
                encoder.bind(
                    binding,
                    Subsets::AsInputs,
                    reach,
                    frame,
                    &mut |encoder, reach| self.walk(encoder, &binding.body, reach, frame),
                )?;
                self.slots.truncate(outer);
                Ok(())
            }
            Kind::Op(Op::Implies, parts) => {
                let reach = encoder.assume(&parts[0], reach, frame)?;
                self.walk(encoder, &parts[1], reach, frame)
            }
            Kind::Op(Op::And, parts) => {
                (parts.iter()).try_for_each(|part| self.walk(encoder, part, reach, frame))
            }
            Kind::Let(var, value, body) => {
                let Some(value) = encoder.under(reach, |this| this.eval(value, frame))? else {
                    return Ok(());
                };
                encoder.assign(var, value, frame);
                self.walk(encoder, body, reach, frame)
            }
            Kind::Case(_, body) => self.walk(encoder, body, reach, frame),
            Kind::Show(branch, body) => {
                let holds = encoder.under(reach, |this| this.eval(body, frame))?;
                self.take_gaps(encoder)?;
                let holds = holds.map_or(Bit::TRUE, |holds| holds.bit());
                self.conclude(encoder, *branch, reach, holds)
            }
            _ => Err(Halt::GaveUp("the claim has a part outside its branches")),
        }
    }

    fn conclude(
        &mut self,
        encoder: &mut Encoder<'_>,
        branch: usize,
        reach: Bit,
        holds: Bit,
    ) -> Step {
        match reach {
            Bit::TRUE => self.sure_cases[branch] += 1,
            _ => self.open_cases.push((branch, reach)),
        }
        match encoder.circuit.and(reach, !holds) {
            Bit::FALSE => self.has_room(),
            fails => {
                let values = self.slots.iter().map(|&slot| encoder.stack[slot].clone());
                self.add(Threat::Counterexample {
                    fails,
                    branch,
                    values: values.collect(),
                })
            }
        }
    }

    fn take_gaps(&mut self, encoder: &mut Encoder<'_>) -> Step {
        (encoder.gaps.drain(..)).try_for_each(|gap| self.add(Threat::NoValue(gap)))
    }

    fn add(&mut self, threat: Threat) -> Step {
        let is_sure = threat.bit() == Bit::TRUE;
        self.threats.push(threat);
        if is_sure {
            Err(Halt::Settled)
        } else {
            self.has_room()
        }
    }

    fn has_room(&self) -> Step {
        if self.open_cases.len().max(self.threats.len()) > MAX_OPEN_CASES {
            return Err(Halt::GaveUp("there are too many cases for the SAT engine"));
        }
        Ok(())
    }
}
