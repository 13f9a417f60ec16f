//! The meaning of the spec language, in its plainest form. It replays every counterexample,
//! and shares no code with the engines that find them.

mod domain;
mod eval;
mod fold;
mod minimal;
mod operation;

use super::{Deadline, Finding, Space, Stop, Value, Witness};
use crate::spec::{ClaimId, Expr, Kind, Op, Specs};
use eval::Evaluator;

type Outcome<T> = Result<T, Stop>;

/// Tries every case of a claim on one graph.
pub fn check(specs: &Specs, claim: ClaimId, space: &Space, deadline: Deadline) -> Finding {
    let claim = &specs.claims[claim];
    let mut cases = vec![0; claim.branches.len()];
    let mut evaluator = Evaluator::new(specs, space, deadline);
    match evaluator.search(&claim.formula, &[], &mut cases) {
        Ok(()) => Finding {
            cases,
            ..Finding::default()
        },
        Err(stop) => Finding::stopped(stop),
    }
}

/// Confirms that `witness` meets every hypothesis of its branch and breaks the conclusion.
/// Gives the values of the `for` and `let` lines on the way, by name.
pub fn replay(
    specs: &Specs,
    claim: ClaimId,
    space: &Space,
    witness: &Witness,
    deadline: Deadline,
) -> Result<Vec<(String, Value)>, Stop> {
    let mut evaluator = Evaluator::new(specs, space, deadline);
    let mut values = witness.values.iter();
    let mut names = Vec::new();
    let mut statement = &specs.claims[claim].formula;
    let require = |holds: bool, why: &str| {
        let error = || Stop::Error(format!("the counterexample does not replay: {why}"));
        holds.then_some(()).ok_or_else(error)
    };
    require(statement.has_branch(witness.branch), "no such branch")?;
    loop {
        statement = match &statement.kind {
            Kind::Bind(binding) => {
                for binder in &binding.binders {
                    let why = format!("`{}` is outside its domain", binder.var.name);
                    require(evaluator.admit(binder, &mut values)?, &why)?;
                }
                names.extend(binding.vars().iter().map(|var| var.name.to_string()));
                require(evaluator.meets_guard(binding)?, "a `where` is false")?;
                &binding.body
            }
            Kind::Let(var, value, rest) => {
                let value = evaluator.eval(value)?;
                evaluator.env.push(value);
                names.push(var.name.to_string());
                rest
            }
            Kind::Op(Op::Implies, parts) => {
                require(evaluator.holds(&parts[0])?, "a `given` is false")?;
                &parts[1]
            }
            Kind::Op(Op::And, parts) if parts[0].has_branch(witness.branch) => &parts[0],
            Kind::Op(Op::And, parts) => &parts[1],
            Kind::Case(_, rest) => rest,
            _ => break,
        };
    }
    require(values.next().is_none(), "it has too many values")?;
    require(!evaluator.holds(statement)?, "the conclusion holds")?;
    Ok(names.into_iter().zip(evaluator.env).collect())
}

/// The value of the paper's definition `name` at `args`.
#[cfg(test)]
pub fn call(specs: &Specs, name: &str, space: &Space, args: Vec<Value>) -> Result<Value, Stop> {
    let id = specs.find_def(name, 0).expect("a definition in specs/");
    Evaluator::new(specs, space, Deadline::default()).call(id, args)
}

impl Evaluator<'_> {
    /// Stops at the first false conclusion. `chosen` lists the slots that a `for` has bound.
    fn search(&mut self, statement: &Expr, chosen: &[usize], cases: &mut [u64]) -> Outcome<()> {
        match &statement.kind {
            Kind::Bind(binding) => {
                let slots = binding.vars().into_iter().map(|var| var.slot);
                let chosen: Vec<usize> = chosen.iter().copied().chain(slots).collect();
                self.each(binding, &mut |this| {
                    this.search(&binding.body, &chosen, cases).map(|()| true)
                })?;
            }
            Kind::Let(_, value, rest) => {
                let value = self.eval(value)?;
                self.with([value], |this| this.search(rest, chosen, cases))?;
            }
            Kind::Op(Op::Implies, parts) => {
                if self.holds(&parts[0])? {
                    self.search(&parts[1], chosen, cases)?;
                }
            }
            Kind::Show(branch, conclusion) => {
                cases[*branch] += 1;
                if !self.holds(conclusion)? {
                    return Err(Stop::Refuted(Witness {
                        branch: *branch,
                        values: chosen.iter().map(|&slot| self.env[slot].clone()).collect(),
                    }));
                }
            }
            _ => {
                for part in statement.children() {
                    self.search(part, chosen, cases)?;
                }
            }
        }
        Ok(())
    }
}
