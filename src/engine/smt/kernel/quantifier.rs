//! Quantifiers. The solver sees each as an unknown function of the variables that it mentions,
//! and learns of its meaning only through the rules, which open it at given values.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::term::parts;
use super::{Failure, Head, Logic, Outcome, Term, Terms};
use crate::spec::{Binding, Domain, Expr, Fold, Kind, Op, Type, View};

/// A binding in the text, as seen in one view.
pub struct Site<'a> {
    pub expr: &'a Expr,
    pub binding: &'a Binding,
    /// If set, the site is instead the condition on the run of that binder: that each of its
    /// stages lies in the given set and follows the rule.
    stages_of: Option<usize>,
    view: View,
    /// The type of each variable that it takes from outside, by slot.
    free: BTreeMap<usize, Type>,
}

#[derive(Default)]
pub struct Sites<'a> {
    list: Vec<Rc<Site<'a>>>,
    index: FxHashMap<(*const Expr, Option<usize>, View), usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Forall,
    Exists,
    Min,
    Max,
}

pub struct Quantifier {
    pub mode: Mode,
    pub vars: Vec<(Arc<str>, Type)>,
}

impl<'a> Logic<'a> {
    pub(super) fn binding(
        &self,
        expr: &'a Expr,
        binding: &'a Binding,
        env: &[Terms],
        view: View,
    ) -> Outcome<Term> {
        self.require(binding.binders[0].var.slot == env.len());
        let binds = |ty| binding.binders.iter().any(|binder| binder.var.ty == ty);
        match binding.fold {
            _ if binds(Type::List) => Err(self.unsupported(expr.span, "lists")),
            Fold::Count | Fold::Distinct | Fold::Sum | Fold::List => {
                Err(self.unsupported(expr.span, "sums and counts"))
            }
            // There may be infinitely many runs, and then no least value.
            Fold::Min | Fold::Max if binds(Type::Run) => {
                Err(self.unsupported(expr.span, "`min` or `max` over runs"))
            }
            _ => Ok(self.site_term(expr, binding, None, env, view)),
        }
    }

    fn site_term(
        &self,
        expr: &'a Expr,
        binding: &'a Binding,
        stages_of: Option<usize>,
        env: &[Terms],
        view: View,
    ) -> Term {
        // A text that no view can change is one site in all of them.
        let view = if self.specs.uses_axes(expr) {
            view
        } else {
            View::default()
        };
        let Sites { list, index } = &mut *self.sites.borrow_mut();
        let id = *index.entry((expr, stages_of, view)).or_insert_with(|| {
            let mut free = BTreeMap::new();
            let run = stages_of.map(|position| &binding.binders[position]);
            let mut text = run.map_or(vec![expr], |run| run.domain.parts());
            while let Some(part) = text.pop() {
                if let Kind::Var(var) = &part.kind
                    && var.slot < env.len()
                {
                    free.insert(var.slot, var.ty);
                }
                text.extend(part.children());
            }
            if let Some(run) = run {
                free.extend([(run.var.slot, Type::Run), (run.var.slot + 1, Type::Int)]);
            }
            list.push(Rc::new(Site {
                expr,
                binding,
                stages_of,
                view,
                free,
            }));
            list.len() - 1
        });
        let args: Terms = list[id]
            .free
            .iter()
            .flat_map(|(slot, ty)| self.variable(env, *slot, *ty))
            .collect();
        self.make(
            Head::Site(id),
            &args,
            if stages_of.is_some() {
                Type::Bool
            } else {
                expr.ty
            },
        )
    }

    pub fn site(&self, term: Term) -> Option<Rc<Site<'a>>> {
        match self.node(term).head {
            Head::Site(id) => Some(Rc::clone(&self.sites.borrow().list[id])),
            _ => None,
        }
    }

    pub(super) fn site_of(&self, term: Term, folds: &[Fold]) -> Option<Rc<Site<'a>>> {
        self.site(term)
            .filter(|site| site.stages_of.is_none() && folds.contains(&site.binding.fold))
    }

    /// Besides the quantifiers of the text, `==` and `subset` on sets count as `forall`, and
    /// `in` an image or a union as `exists`.
    pub fn quantifier(&self, term: Term) -> Option<Quantifier> {
        let node = self.node(term);
        let one = |name: &str, ty| Quantifier {
            mode: Mode::Forall,
            vars: vec![(name.into(), ty)],
        };
        let (site, mode) = match node.head {
            Head::Op(Op::Eq | Op::Subset) => {
                return Some(one("member", self.member_type(node.args[0])?));
            }
            Head::Op(Op::In) => (
                self.site_of(node.args[0], &[Fold::Image, Fold::Union])?,
                Mode::Exists,
            ),
            _ => {
                let site = self.site(term)?;
                let mode = match site.binding.fold {
                    _ if site.stages_of.is_some() => return Some(one("stage", Type::Int)),
                    Fold::Forall => Mode::Forall,
                    Fold::Exists => Mode::Exists,
                    Fold::Min => Mode::Min,
                    Fold::Max => Mode::Max,
                    _ => return None,
                };
                (site, mode)
            }
        };
        let vars = site
            .binding
            .vars()
            .into_iter()
            .map(|var| (var.name.clone(), var.ty));
        Some(Quantifier {
            mode,
            vars: vars.collect(),
        })
    }

    /// The values that decide a quantifier: a counterexample to `forall`, an example of `exists`,
    /// the place of a `min` or `max`. Over one range of integers, it is the least such. If there
    /// is none, the values are arbitrary.
    pub fn witness(&self, term: Term, quantifier: &Quantifier) -> Vec<Terms> {
        let constants = |(name, ty): &(Arc<str>, Type)| {
            let constant =
                |(part, ty)| self.make(Head::Witness(term, format!("{name}{part}")), &[], ty);
            parts(*ty).into_iter().map(constant).collect()
        };
        quantifier.vars.iter().map(constants).collect()
    }

    /// Whether `values` are in the quantifier's range, and its body there.
    pub fn open(&self, term: Term, values: &[Terms]) -> Outcome<(Term, Term)> {
        let fits = |Quantifier { vars, .. }| {
            let mut given = values.iter().zip(&vars);
            values.len() == vars.len() && given.all(|(value, (_, ty))| self.has_type(value, *ty))
        };
        if !self.quantifier(term).is_some_and(fits) {
            return Err(Failure::Rejected(
                "these values do not fit the quantifier".into(),
            ));
        }
        let node = self.node(term);
        if let Some(site) = self.site(term) {
            let (range, body) = self.open_site(&site, &node.args, values)?;
            return Ok((range, body[0]));
        }
        let (set, rest) = (node.args[0], &node.args[1..]);
        if let (Head::Op(Op::In), Some(site)) = (&node.head, self.site(set)) {
            let (range, body) = self.open_site(&site, &self.node(set).args, values)?;
            let found = match site.binding.fold {
                Fold::Image => self.all(&[self.on_grid(rest), self.equal(&body, rest)]),
                _ => self.contains(body[0], rest)?,
            };
            return Ok((range, found));
        }
        let (left, right) = (
            self.contains(set, &values[0])?,
            self.contains(rest[0], &values[0])?,
        );
        Ok(match node.head {
            Head::Op(Op::Subset) => (left, right),
            _ => (self.truth(true), self.formula(Op::Iff, &[left, right])),
        })
    }

    pub(super) fn open_site(
        &self,
        site: &Site<'a>,
        mut args: &[Term],
        values: &[Terms],
    ) -> Outcome<(Term, Terms)> {
        let Site {
            expr,
            binding,
            view,
            ..
        } = *site;
        let first = &binding.binders[site.stages_of.unwrap_or(0)];
        let mut env =
            vec![Terms::new(); first.var.slot + if site.stages_of.is_some() { 2 } else { 0 }];
        for (slot, ty) in &site.free {
            let (value, rest) = args.split_at(parts(*ty).len());
            (env[*slot], args) = (value.to_vec(), rest);
        }
        if let (
            Some(_),
            Domain::Runs {
                stage,
                within,
                rule,
            },
        ) = (site.stages_of, &first.domain)
        {
            let (run, last, at) = (env[first.var.slot][0], env[stage.slot][0], values[0][0]);
            let within = self.term(within, &env[..first.var.slot], view)?;
            let second = self.number(Op::Mul, &[self.int(2), at]);
            let holds = |index| self.contains(within, &self.entry(run, index)?);
            env[stage.slot] = vec![at];
            let body = [
                holds(self.number(Op::Sub, &[second, self.int(1)]))?,
                holds(second)?,
                self.term(rule, &env, view)?,
            ];
            return Ok((self.between(self.int(0), at, last), vec![self.all(&body)]));
        }
        env.extend_from_slice(values);
        let mut range = Terms::new();
        for (position, binder) in binding.binders.iter().enumerate() {
            let (slot, value) = (binder.var.slot, &env[binder.var.slot]);
            let outer = |expr| self.term(expr, &env[..slot], view);
            range.push(match &binder.domain {
                Domain::Any(_) => self.truth(true),
                Domain::Range(low, high) => self.between(outer(low)?, value[0], outer(high)?),
                Domain::Members(set) => self.contains(outer(set)?, value)?,
                Domain::Subsets(set) => self.subset(value[0], outer(set)?),
                Domain::Runs { .. } => self.all(&[
                    self.formula(Op::Le, &[self.int(0), env[slot + 1][0]]),
                    self.site_term(expr, binding, Some(position), &env[..slot + 2], view),
                ]),
                Domain::Lists(..) | Domain::Chains(..) => {
                    return Err(self.unsupported(expr.span, "lists"));
                }
            });
        }
        if let Some(guard) = &binding.guard {
            range.push(self.term(guard, &env, view)?);
        }
        Ok((self.all(&range), self.value(&binding.body, &env, view)?))
    }
}
