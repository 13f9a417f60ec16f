//! The rules. Only this file can make a `Theorem`: a formula that is true on every grid.
//!
//! A witness stands for fixed values (see `Logic::witness`), so no rule has a side condition on
//! fresh names, and a theorem depends on no context.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::{Failure, Head, Logic, Mode, Outcome, Term, Terms, solver};
use crate::engine::{Certificates, Deadline};
use crate::spec::{ClaimId, Domain, Expr, Fold, Kind, Op, Specs, Type, View};

#[derive(Clone, Copy, Debug)]
pub struct Theorem {
    formula: Term,
    rule: &'static str,
}

impl Theorem {
    pub fn formula(self) -> Term {
        self.formula
    }

    pub fn rule(self) -> &'static str {
        self.rule
    }
}

/// A claim holds on every grid if those in `applied` do.
#[derive(Clone, Debug)]
pub struct Proof {
    claim: ClaimId,
    applied: BTreeSet<ClaimId>,
}

impl Proof {
    pub fn claim(&self) -> ClaimId {
        self.claim
    }

    pub fn applied(&self) -> &BTreeSet<ClaimId> {
        &self.applied
    }
}

/// The proof of one claim, under way.
pub struct Kernel<'a> {
    logic: Logic<'a>,
    claim: ClaimId,
    applied: RefCell<BTreeSet<ClaimId>>,
    pub deadline: Deadline,
    certificates: Option<&'a Certificates>,
}

fn theorem(rule: &'static str, formula: Term) -> Outcome<Theorem> {
    Ok(Theorem { formula, rule })
}

fn refuse<T>(reason: &str) -> Outcome<T> {
    Err(Failure::Rejected(reason.into()))
}

impl<'a> Kernel<'a> {
    pub fn new(
        specs: &'a Specs,
        claim: ClaimId,
        deadline: Deadline,
        certificates: Option<&'a Certificates>,
    ) -> Self {
        let (logic, applied) = (Logic::new(specs), RefCell::default());
        Self {
            logic,
            claim,
            applied,
            deadline,
            certificates,
        }
    }

    pub fn logic(&self) -> &Logic<'a> {
        &self.logic
    }

    /// The very formula that the bounded engines check.
    pub fn goal(&self) -> Outcome<Term> {
        self.statement(self.claim, View::default())
    }

    fn statement(&self, claim: ClaimId, view: View) -> Outcome<Term> {
        let claim = &self.logic.specs.claims[claim];
        if !claim.header.family.is_all_grids() {
            let (id, family) = (&claim.id, &claim.header.family);
            return Err(Failure::Unsupported(format!(
                "`{id}` is a claim about {family}, not about every grid"
            )));
        }
        self.logic.term(&claim.formula, &[], view)
    }

    /// Another claim. What holds on every grid holds in every view, since a view is a grid too.
    pub fn apply(&self, claim: ClaimId, view: View) -> Outcome<Theorem> {
        let specs = self.logic.specs;
        let formula = &specs.claims[claim].formula;
        // A list keeps the home order of vertices, and these two operations keep the home axes.
        let ignores_view = |e: &Expr| {
            e.ty == Type::List || matches!(e.kind, Kind::Op(Op::Side | Op::Coordinate, _))
        };
        if view != View::default() && specs.parts_below(formula).into_iter().any(ignores_view) {
            return refuse(
                "a claim with lists, `side` or `coordinate` does not carry over to another view",
            );
        }
        self.applied.borrow_mut().insert(claim);
        theorem("an applied claim", self.statement(claim, view)?)
    }

    /// What a quantifier says of given values.
    pub fn instance(&self, term: Term, values: &[Terms]) -> Outcome<Theorem> {
        let logic = &self.logic;
        let (range, body) = logic.open(term, values)?;
        let formula = match logic
            .quantifier(term)
            .map(|quantifier| (quantifier.mode, quantifier))
        {
            Some((Mode::Forall, _)) => logic.implies(term, logic.implies(range, body)),
            Some((Mode::Exists, _)) => logic.implies(logic.all(&[range, body]), term),
            // The range is finite, and with a value in it, the extreme is reached.
            Some((mode, quantifier)) => {
                let (reached, extreme) = logic.open(term, &logic.witness(term, &quantifier))?;
                let bound = logic.formula(
                    if mode == Mode::Min { Op::Le } else { Op::Ge },
                    &[term, body],
                );
                logic.implies(
                    range,
                    logic.all(&[bound, reached, logic.equal(&[term], &[extreme])]),
                )
            }
            None => return refuse("this is no quantifier"),
        };
        theorem("an instance", formula)
    }

    /// The witness decides its quantifier.
    pub fn witness(&self, term: Term) -> Outcome<Theorem> {
        let logic = &self.logic;
        let Some(quantifier) = logic.quantifier(term) else {
            return refuse("this is no quantifier");
        };
        let (range, body) = logic.open(term, &logic.witness(term, &quantifier))?;
        let formula = match quantifier.mode {
            Mode::Forall => logic.implies(logic.implies(range, body), term),
            Mode::Exists => logic.implies(term, logic.all(&[range, body])),
            Mode::Min | Mode::Max => logic.truth(true),
        };
        theorem("a witness", formula)
    }

    /// Induction: the integer before the least counterexample is no counterexample.
    pub fn induction(&self, term: Term) -> Outcome<Theorem> {
        let logic = &self.logic;
        let over_a_range = logic.site_of(term, &[Fold::Forall]).is_some_and(
            |site| matches!(&site.binding.binders[..], [only] if matches!(only.domain, Domain::Range(..))),
        );
        let Some(quantifier) = logic.quantifier(term).filter(|_| over_a_range) else {
            return refuse("induction needs `forall` over one range of integers");
        };
        let least = logic.witness(term, &quantifier)[0][0];
        let (range, body) =
            logic.open(term, &[vec![logic.number(Op::Sub, &[least, logic.int(1)])]])?;
        theorem("induction", logic.implies(range, body))
    }

    /// Taking a vertex out of a set lowers its size by one if it was there.
    pub fn removal(&self, set: Term, vertex: [Term; 2]) -> Outcome<Theorem> {
        let logic = &self.logic;
        let single = logic.make(Head::Op(Op::SetOf), &vertex, Type::Set);
        let rest = self.size(logic.make(Head::Op(Op::Difference), &[set, single], Type::Set))?;
        let lost = logic.indicator(logic.contains(set, &vertex)?);
        let falls = logic.equal(&[self.size(set)?], &[logic.number(Op::Add, &[rest, lost])]);
        theorem(
            "a removal",
            logic.all(&[falls, logic.formula(Op::Le, &[logic.int(0), rest])]),
        )
    }

    /// A subset is no larger, and the empty set has size 0.
    pub fn comparison(&self, part: Term, whole: Term) -> Outcome<Theorem> {
        let logic = &self.logic;
        let ordered = logic.formula(Op::Le, &[self.size(part)?, self.size(whole)?]);
        let empty = self.size(logic.make(Head::Op(Op::SetOf), &[], Type::Set))?;
        let facts = [
            logic.implies(logic.subset(part, whole), ordered),
            logic.equal(&[empty], &[logic.int(0)]),
        ];
        theorem("a comparison", logic.all(&facts))
    }

    fn size(&self, set: Term) -> Outcome<Term> {
        match self.logic.node(set).ty {
            Type::Set => Ok(self.logic.number(Op::Size, &[set])),
            _ => refuse("this is no set of vertices"),
        }
    }

    /// What Z3 finds to follow from theorems, if it does. `step` names the certificate.
    pub fn conclude(
        &self,
        premises: &[Theorem],
        formula: Term,
        step: &str,
    ) -> Outcome<Option<Theorem>> {
        self.logic
            .require(self.logic.has_type(&[formula], Type::Bool));
        self.logic.check_types()?;
        let query = self.logic.query(premises, formula, &[]);
        if !solver::is_unsatisfiable(&query, self.deadline)? {
            return Ok(None);
        }
        if let Some(certificates) = self.certificates {
            let id = &self.logic.specs.claims[self.claim].id;
            certificates
                .smt(id, step, &query)
                .map_err(Failure::Unknown)?;
        }
        theorem("an earlier step", formula).map(Some)
    }

    pub fn finish(&self, last: Theorem) -> Outcome<Proof> {
        if last.formula != self.goal()? {
            return refuse("the script proves something other than the claim");
        }
        self.logic.check_types()?;
        Ok(Proof {
            claim: self.claim,
            applied: self.applied.borrow().clone(),
        })
    }
}
