//! The loops that are remembered by what they read.
//!
//! A loop over a `Pairs` is long, and is run again and again on the same few sets. So is a `for`
//! inside a walk over runs, when it reads the run only through such things as its active bounds.

use super::fold::set_of;
use super::{Compiler, Place};
use crate::engine::exhaustive::runtime::{Arenas, Code, Domain, Level, Word, each};
use crate::spec::{self, Binding, Expr, Fold, Kind, Type};

impl Compiler<'_> {
    pub(super) fn binding(&mut self, binding: &Binding, at: &Expr) -> Code {
        let first = &binding.binders[0];
        let is_outer = |slot| slot < first.var.slot;
        let branches = branches(at);
        if !branches.is_empty() {
            let statement = self.fold(binding, None, at);
            let in_a_run = self.scope.bound.iter().any(|&(_, ty)| ty == Type::Run);
            return match self.reads(&[at], &is_outer).filter(|_| in_a_run) {
                Some(reads) => self.remembered_cases(reads, branches, statement),
                None => statement,
            };
        }
        let pairs = match &first.domain {
            spec::Domain::Members(of) if of.ty == Type::Pairs => self.expr(of),
            _ => return self.fold(binding, None, at),
        };
        if let (Fold::Filter, Kind::Bind(test)) = (binding.fold, &binding.body.kind)
            && let (Fold::Forall, [inner], None) = (test.fold, &test.binders[..], &test.guard)
            && let spec::Domain::Range(..) | spec::Domain::Members(_) = inner.domain
            && !(inner.domain.parts().iter()).any(|e| e.mentions(first.var.slot..inner.var.slot))
        {
            return self.sieve(pairs, test, at);
        }
        self.hold(pairs, |this, pairs| {
            let code = this.fold(binding, Some(pairs), at);
            let reads = this.reads(&at.children()[1..], &is_outer);
            this.remembered_with((pairs, Type::Pairs), reads, at.ty, code)
        })
    }

    /// `{e in P where forall j in D: C}`, as one filter for each `j` in turn. That evaluates `C`
    /// in the same cases, and makes the text of `Z_i` cost one look-up for each vertex.
    fn sieve(&mut self, pairs: Code, test: &Binding, at: &Expr) -> Code {
        let (binder, outer) = (&test.binders[0], self.scope.vars.len());
        let [left, e, j] = [(); 3].map(|()| self.new_slots(1));
        self.scope.vars.push(Place::Slot(e));
        let keep = Arenas::of([Type::Pairs]);
        let turns = [Level {
            domain: self.domain(binder, false, false, false, keep),
            slot: j,
            guard: Code::Const(1),
        }];
        self.scope.vars.push(Place::Slot(j));
        let members = Level {
            domain: Domain::Members(Type::Pairs, Code::Slot(left)),
            slot: e,
            guard: self.expr(&test.body),
        };
        let filter = set_of(vec![members], Code::Slot(e), at.ty, at.span);
        let reads = self.reads(&[&test.body], &|slot| {
            slot < outer || slot == binder.var.slot
        });
        let filter = self.remembered_with((Place::Slot(left), at.ty), reads, at.ty, filter);
        self.scope.vars.truncate(outer);
        Code::new(move |machine| {
            machine.slots[left] = pairs.eval(machine)?;
            if machine.slots[left] != 0 {
                each(&turns, machine, keep, &mut |machine| {
                    machine.slots[left] = filter.eval(machine)?;
                    Ok(machine.slots[left] != 0)
                })?;
            }
            Ok(machine.slots[left])
        })
    }

    /// A statement that has passed is remembered by how many cases it gave each branch.
    fn remembered_cases(
        &mut self,
        reads: Vec<&Expr>,
        branches: Vec<usize>,
        statement: Code,
    ) -> Code {
        let counters: Vec<usize> = branches.iter().map(|b| self.first_case + b).collect();
        let set_aside = counters.clone();
        let count = Code::new(move |machine| {
            let before: Vec<u64> = set_aside.iter().map(|&k| machine.cases[k]).collect();
            statement.eval(machine)?;
            let take_back =
                |(&k, old): (&usize, u64)| std::mem::replace(&mut machine.cases[k], old) - old;
            let added: Vec<Word> = set_aside.iter().zip(before).map(take_back).collect();
            Ok(machine.heap.list(&added))
        });
        let count = self.remembered(Some(reads), Type::List, count);
        Code::new(move |machine| {
            let added = count.eval(machine)?;
            for (&k, added) in counters.iter().zip(machine.heap.entries(added)) {
                machine.cases[k] += added;
            }
            Ok(1)
        })
    }
}

fn branches(expr: &Expr) -> Vec<usize> {
    match expr.kind {
        Kind::Show(branch, _) => vec![branch],
        _ => expr.children().into_iter().flat_map(branches).collect(),
    }
}
