//! Terms without variables or quantifiers. Equal terms are one term.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rustc_hash::FxHashMap;

use super::quantifier::Sites;
use super::typing::has_signature;
use crate::spec::{Op, Span, Specs, Type};

/// How many proofs have been begun, so that each has a number of its own.
static PROOFS: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    proof: u64,
    index: usize,
}

/// A value of the spec language: two terms for a vertex, four for a pair, otherwise one.
pub type Terms = Vec<Term>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Int(i64),
    Bool(bool),
    /// As in the spec language, in the home view. `X` and `Y` take a run and an index.
    Op(Op),
    /// The value of a quantifier or a comprehension, given the variables that it mentions.
    Site(usize),
    /// A constant: one named part of the values that decide a quantifier.
    Witness(Term, String),
    /// `Case` and `Show` mean what their argument means. They let a script find its way.
    Case(Arc<str>, Span),
    Show(usize),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub head: Head,
    pub args: Vec<Term>,
    pub ty: Type,
    depth: usize,
}

/// The terms of one proof.
pub struct Logic<'a> {
    pub specs: &'a Specs,
    pub(super) sites: RefCell<Sites<'a>>,
    pub(super) steps: Cell<usize>,
    pub(super) deepest: Cell<usize>,
    pub(super) spoiled: Cell<bool>,
    proof: u64,
    nodes: RefCell<Vec<Rc<Node>>>,
    known: RefCell<FxHashMap<Rc<Node>, Term>>,
}

impl<'a> Logic<'a> {
    pub(super) fn new(specs: &'a Specs) -> Self {
        let (sites, steps, deepest, spoiled, nodes, known) = Default::default();
        Self {
            specs,
            sites,
            steps,
            deepest,
            spoiled,
            proof: PROOFS.fetch_add(1, Ordering::Relaxed),
            nodes,
            known,
        }
    }

    pub fn node(&self, term: Term) -> Rc<Node> {
        assert_eq!(term.proof, self.proof, "a term of another proof");
        Rc::clone(&self.nodes.borrow()[term.index])
    }

    pub(super) fn make(&self, head: Head, args: &[Term], ty: Type) -> Term {
        let depth = 1 + args
            .iter()
            .map(|arg| self.node(*arg).depth)
            .max()
            .unwrap_or(0);
        self.deepest.set(self.deepest.get().max(depth));
        let node = Rc::new(Node {
            head,
            args: args.to_vec(),
            ty,
            depth,
        });
        *self
            .known
            .borrow_mut()
            .entry(node)
            .or_insert_with_key(|node| {
                let types: Vec<Type> = args.iter().map(|arg| self.node(*arg).ty).collect();
                self.require(has_signature(&node.head, &types, ty));
                let mut nodes = self.nodes.borrow_mut();
                nodes.push(Rc::clone(node));
                Term {
                    proof: self.proof,
                    index: nodes.len() - 1,
                }
            })
    }

    pub fn int(&self, value: i64) -> Term {
        self.make(Head::Int(value), &[], Type::Int)
    }

    pub fn truth(&self, value: bool) -> Term {
        self.make(Head::Bool(value), &[], Type::Bool)
    }

    pub fn number(&self, op: Op, args: &[Term]) -> Term {
        self.make(Head::Op(op), args, Type::Int)
    }

    pub fn formula(&self, op: Op, args: &[Term]) -> Term {
        self.make(Head::Op(op), args, Type::Bool)
    }

    /// `m` and `n`.
    pub fn sides(&self) -> (Term, Term) {
        (self.number(Op::Width, &[]), self.number(Op::Height, &[]))
    }

    pub fn not(&self, formula: Term) -> Term {
        self.formula(Op::Not, &[formula])
    }

    pub fn all(&self, formulas: &[Term]) -> Term {
        self.join(Op::And, formulas, self.truth(true))
    }

    pub fn any(&self, formulas: &[Term]) -> Term {
        self.join(Op::Or, formulas, self.truth(false))
    }

    fn join(&self, op: Op, formulas: &[Term], neutral: Term) -> Term {
        let parts: Terms = formulas
            .iter()
            .copied()
            .filter(|part| *part != neutral)
            .collect();
        match parts[..] {
            [] => neutral,
            [only] => only,
            _ => self.formula(op, &parts),
        }
    }

    pub fn implies(&self, hypothesis: Term, conclusion: Term) -> Term {
        if hypothesis == self.truth(true) {
            return conclusion;
        }
        self.formula(Op::Implies, &[hypothesis, conclusion])
    }

    pub fn equal(&self, left: &[Term], right: &[Term]) -> Term {
        let same = |(a, b): (&Term, &Term)| self.formula(Op::Eq, &[*a, *b]);
        self.all(&left.iter().zip(right).map(same).collect::<Terms>())
    }

    pub fn between(&self, low: Term, value: Term, high: Term) -> Term {
        self.all(&[
            self.formula(Op::Le, &[low, value]),
            self.formula(Op::Le, &[value, high]),
        ])
    }

    /// 1 if `formula` holds, otherwise 0.
    pub fn indicator(&self, formula: Term) -> Term {
        self.choose(formula, &[self.int(1)], &[self.int(0)])[0]
    }

    pub(super) fn choose(&self, condition: Term, yes: &[Term], no: &[Term]) -> Terms {
        let pick = |(a, b): (&Term, &Term)| {
            self.make(Head::Op(Op::If), &[condition, *a, *b], self.node(*a).ty)
        };
        yes.iter().zip(no).map(pick).collect()
    }
}

/// The name and type of each term in a value.
pub fn parts(ty: Type) -> Vec<(&'static str, Type)> {
    match ty {
        Type::Vertex => [".x", ".y"].map(|part| (part, Type::Int)).into(),
        Type::Pair => [".u.x", ".u.y", ".w.x", ".w.y"]
            .map(|part| (part, Type::Int))
            .into(),
        _ => vec![("", ty)],
    }
}
