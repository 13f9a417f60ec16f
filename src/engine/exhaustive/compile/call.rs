//! Calls of definitions: by native code, written out in place, or through a cache.

use std::cell::{Cell, OnceCell};
use std::mem::replace;
use std::rc::Rc;

use super::collections::Entries;
use super::{Compiler, Place, Scope, binary, exactly};
use crate::engine::exhaustive::runtime::{Code, Function, Machine, Step};
use crate::spec::{DefId, Expr, Type, View};

impl Compiler<'_> {
    pub(super) fn call(&mut self, id: DefId, args: &[Expr]) -> Code {
        let (def, traits) = (&self.specs.defs[id], &self.machine.plan.traits);
        let operands = args.iter().map(|arg| self.expr(arg)).collect();
        if let Some(native) = self.native(id) {
            return native(self, operands, def.body.span);
        }
        if traits.is_inlined(id) && !self.is_costly_test(id) {
            return self.inline(id, operands, Self::expr);
        }
        let function = self.function(id);
        if def.recursive {
            // The compiler owns the function, which would otherwise own itself.
            let function = Rc::downgrade(&function);
            return Code::new(move |machine| {
                let function = function.upgrade().expect("the compiler outlives its code");
                let args = eval_all(&operands, machine)?;
                function.recurse(machine, &args)
            });
        }
        match (function.verdicts, operands.len()) {
            (Some(column), _) => binary(operands, move |m, r, i| function.test(m, column, r, i)),
            (_, 1) => call_with::<1>(function, operands),
            (_, 2) => call_with::<2>(function, operands),
            (_, 3) => call_with::<3>(function, operands),
            (_, 4) => call_with::<4>(function, operands),
            _ => Code::new(move |machine| {
                let mut args = eval_all(&operands, machine)?;
                function.call(machine, &mut args)
            }),
        }
    }

    /// The body of a definition as `compile` makes it, with `operands` for its parameters.
    pub(super) fn inline(
        &mut self,
        id: DefId,
        operands: Vec<Code>,
        compile: fn(&mut Self, &Expr) -> Code,
    ) -> Code {
        self.hold_all(operands, |this, places| this.body(id, places, compile))
    }

    fn body(&mut self, id: DefId, vars: Vec<Place>, compile: fn(&mut Self, &Expr) -> Code) -> Code {
        let inner = Scope {
            vars,
            bound: Vec::new(),
            ..self.scope
        };
        let outer = replace(&mut self.scope, inner);
        let body = compile(self, &self.specs.defs[id].body);
        self.scope = outer;
        body
    }

    /// Whether a definition tests a run at a stage, and takes longer than looking that up.
    fn is_costly_test(&self, id: DefId) -> bool {
        let def = &self.specs.defs[id];
        def.params.iter().map(|p| p.ty).eq([Type::Run, Type::Int])
            && def.body.ty == Type::Bool
            && self.machine.plan.traits.is_costly(id)
    }

    fn function(&mut self, id: DefId) -> Rc<Function> {
        let def = &self.specs.defs[id];
        let view = if def.uses_axes {
            self.scope.view
        } else {
            View::default()
        };
        let key = (id, view, self.scope.plain);
        if let Some(known) = self.functions.get(&key) {
            return Rc::clone(known);
        }
        let types: Vec<Type> = def.params.iter().map(|param| param.ty).collect();
        let run_at = types
            .windows(2)
            .position(|two| two == [Type::Run, Type::Int]);
        let first_slot = self.new_slots(types.len());
        let verdicts = self.is_costly_test(id).then(|| {
            self.machine.verdicts.push(Vec::new());
            self.machine.verdicts.len() - 1
        });
        let function = Rc::new(Function {
            def: id,
            verdicts,
            first_slot,
            body: OnceCell::new(),
            cache: self.new_cache(&types, def.body.ty),
            // A run that is given back would show that it had been cut.
            run_at: Cell::new(run_at.filter(|_| def.body.ty != Type::Run)),
        });
        self.functions.insert(key, Rc::clone(&function));
        let params = (first_slot..first_slot + types.len()).map(Place::Slot);
        let body = self.body(id, params.collect(), Self::expr);
        function
            .body
            .get_or_init(|| (body, first_slot..self.machine.slots.len()));
        function
    }
}

fn call_with<const N: usize>(function: Rc<Function>, operands: Vec<Code>) -> Code {
    let operands: [Code; N] = exactly(operands);
    Code::new(move |machine| {
        let mut args = [0; N];
        for (arg, operand) in args.iter_mut().zip(&operands) {
            *arg = operand.eval(machine)?;
        }
        function.call(machine, &mut args)
    })
}

pub fn eval_all(operands: &[Code], machine: &mut Machine) -> Step<Entries> {
    let mut values = Entries::new();
    for operand in operands {
        values.push(operand.eval(machine)?);
    }
    Ok(values)
}
