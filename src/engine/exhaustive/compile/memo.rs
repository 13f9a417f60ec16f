//! Caches for parts of an expression.
//!
//! A loop over a `Pairs` is long, and is run again and again on the same few sets. It is
//! remembered by that set and by what else it reads, so the literal text of a definition such as
//! `Z_i` costs a few look-ups.

use super::call::eval_all;
use super::{Compiler, Place, exactly};
use crate::engine::exhaustive::runtime::{
    Arenas, Cache, Code, Domain, Level, Machine, Step, Word, each,
};
use crate::spec::{self, Binding, Expr, Fold, Kind, Op, Type};

/// The values that some code depends on.
pub type Inputs = Vec<(Code, Type)>;

impl Compiler<'_> {
    pub(super) fn binding(&mut self, binding: &Binding, at: &Expr) -> Code {
        let first = &binding.binders[0];
        let spec::Domain::Members(
            of @ Expr {
                ty: Type::Pairs, ..
            },
        ) = &first.domain
        else {
            return self.fold(binding, None, at);
        };
        let pairs = self.expr(of);
        if let (Fold::Filter, Kind::Bind(test)) = (binding.fold, &binding.body.kind)
            && let (Fold::Forall, [inner], None) = (test.fold, &test.binders[..], &test.guard)
            && let spec::Domain::Range(..) | spec::Domain::Members(_) = inner.domain
            && !(inner.domain.parts().iter()).any(|e| e.mentions(first.var.slot..inner.var.slot))
        {
            return self.sieve(pairs, test, at);
        }
        self.hold(pairs, |this, pairs| {
            let code = this.fold(binding, Some(pairs), at);
            match this.inputs(&at.children()[1..], &|slot| slot < first.var.slot) {
                Some(mut inputs) => {
                    inputs.push((pairs.into(), Type::Pairs));
                    this.cached(inputs, at.ty, code)
                }
                None => code,
            }
        })
    }

    /// `{e in P where forall j in D: C}`, as one filter for each `j` in turn. That evaluates `C`
    /// in the same cases.
    fn sieve(&mut self, pairs: Code, test: &Binding, at: &Expr) -> Code {
        let (binder, outer) = (&test.binders[0], self.scope.vars.len());
        let [left, e, j] = [(); 3].map(|()| self.new_slots(1));
        self.scope.vars.push(Place::Slot(e));
        let keep = Arenas::of([Type::Pairs]);
        let turns = [Level {
            domain: self.domain(binder, false, false, keep),
            slot: j,
            guard: Code::Const(1),
        }];
        self.scope.vars.push(Place::Slot(j));
        let members = Level {
            domain: Domain::Members(Type::Pairs, Code::Slot(left)),
            slot: e,
            guard: self.expr(&test.body),
        };
        let mut filter = super::fold::set_of(vec![members], Code::Slot(e), at);
        let is_input = |slot| slot < outer || slot == binder.var.slot;
        if let Some(mut inputs) = self.inputs(&[&test.body], &is_input) {
            inputs.push((Code::Slot(left), Type::Pairs));
            filter = self.cached(inputs, Type::Pairs, filter);
        }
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

    /// What `exprs` read of the variables that `is_input` names. `None` if a cache would not do:
    /// they count cases, or read a run other than at fixed places.
    pub(super) fn inputs(
        &mut self,
        exprs: &[&Expr],
        is_input: &dyn Fn(usize) -> bool,
    ) -> Option<Inputs> {
        let is_fixed = |e: &Expr| match &e.kind {
            Kind::Var(var) => is_input(var.slot),
            Kind::Int(_) | Kind::Op(Op::Index | Op::Neg | Op::Add | Op::Sub | Op::Mul, _) => true,
            _ => false,
        };
        let (mut inputs, mut slots) = (Inputs::new(), Vec::new());
        let mut pending = exprs.to_vec();
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                Kind::Show(..) => return None,
                Kind::Var(var) if is_input(var.slot) && var.ty == Type::Run => return None,
                Kind::Var(var) if is_input(var.slot) && !slots.contains(&var.slot) => {
                    slots.push(var.slot);
                    inputs.push((self.expr(expr), var.ty));
                }
                Kind::Op(Op::Index, _) if !expr.any(&mut |e| !is_fixed(e)) => {
                    inputs.push((self.expr(expr), expr.ty));
                }
                _ => pending.extend(expr.children()),
            }
        }
        Some(inputs)
    }

    /// What `build` makes of `operands`, remembered by their values.
    pub(super) fn cached_operation(
        &mut self,
        operands: Vec<Code>,
        types: &[Type],
        result: Type,
        build: impl FnOnce(Vec<Code>) -> Code,
    ) -> Code {
        self.hold_all(operands, |this, places| {
            let operands = || places.iter().map(|&place| Code::from(place));
            let inputs = operands().zip(types.iter().copied()).collect();
            this.cached(inputs, result, build(operands().collect()))
        })
    }

    /// `code`, remembered by `inputs`. Where an input has no value, `code` decides what follows.
    pub(super) fn cached(&mut self, mut inputs: Inputs, result: Type, code: Code) -> Code {
        inputs.retain(|(input, _)| !matches!(input, Code::Const(_)));
        let (inputs, types): (Vec<Code>, Vec<Type>) = inputs.into_iter().unzip();
        let cache = self.new_cache(&types, result);
        match inputs.len() {
            1 => cached_by::<1>(exactly(inputs), cache, code),
            2 => cached_by::<2>(exactly(inputs), cache, code),
            3 => cached_by::<3>(exactly(inputs), cache, code),
            _ => Code::new(move |machine| match eval_all(&inputs, machine) {
                Ok(key) => look_up(machine, cache, &key, &code),
                Err(_) => code.eval(machine),
            }),
        }
    }

    pub(super) fn new_cache(&mut self, keys: &[Type], value: Type) -> usize {
        self.machine.caches.push(Cache::new(keys, value));
        self.machine.caches.len() - 1
    }
}

fn cached_by<const N: usize>(inputs: [Code; N], cache: usize, code: Code) -> Code {
    Code::new(move |machine| {
        let mut key = [0; N];
        for (word, input) in key.iter_mut().zip(&inputs) {
            let Ok(value) = input.eval(machine) else {
                return code.eval(machine);
            };
            *word = value;
        }
        look_up(machine, cache, &key, &code)
    })
}

#[inline(always)]
fn look_up(machine: &mut Machine, cache: usize, key: &[Word], code: &Code) -> Step {
    if let Some((value, _)) = machine.caches[cache].get(key) {
        return Ok(value);
    }
    let value = code.eval(machine)?;
    machine.caches[cache].put(key, value, 1);
    Ok(value)
}
