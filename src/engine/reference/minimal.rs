//! The reference's only stand-in: `minimal`, without trying every subset.

use std::collections::BTreeSet;

use super::{Evaluator, Outcome};
use crate::engine::Point;
use crate::spec::{Binding, Expr, Kind, Op};

type Pairs = Vec<(usize, usize)>;

impl Evaluator<'_> {
    /// A superset of a resolving set resolves, so it is enough to remove one vertex at a time.
    pub fn is_minimal(&self, set: &BTreeSet<Point>) -> bool {
        let (set, pairs) = (self.numbers(set), self.all_pairs());
        let resolves_without = |removed: Option<usize>| {
            let kept = || set.iter().filter(|&&z| Some(z) != removed);
            (pairs.iter()).all(|&pair| kept().any(|&z| self.resolves(z, pair)))
        };
        resolves_without(None) && !set.iter().any(|&z| resolves_without(Some(z)))
    }

    /// Whether the guard starts with `minimal` of the binder at `position`, and skipping the
    /// other sets skips no error in a later domain.
    pub fn asks_for_minimal(&self, binding: &Binding, position: usize) -> bool {
        let mut first = binding.guard.as_ref();
        while let Some(Kind::Op(Op::And, parts)) = first.map(|guard| &guard.kind) {
            first = parts.first();
        }
        let Some(Kind::Call(id, args)) = first.map(|guard| &guard.kind) else {
            return false;
        };
        let may_fail = |e: &Expr| {
            use Op::{Add, Height, Sub, Vertices, Width};
            let safe_op = matches!(e.kind, Kind::Op(Add | Sub | Width | Height | Vertices, _));
            !safe_op && !matches!(e.kind, Kind::Int(_) | Kind::Var(_))
        };
        let later = binding.binders[position + 1..].iter();
        let slot = binding.binders[position].var.slot;
        self.is_builtin_minimal(*id)
            && matches!(&args[0].kind, Kind::Var(var) if var.slot == slot)
            && !(later.flat_map(|binder| binder.domain.parts())).any(|e| e.any(&mut &may_fail))
    }

    /// By size, then in lexicographic order.
    pub fn minimal_subsets(&self, of: &BTreeSet<Point>) -> Outcome<Vec<BTreeSet<Point>>> {
        let mut found = Vec::new();
        self.grow(&[], &self.all_pairs(), self.numbers(of), &mut found)?;
        found.sort_by_cached_key(|set| (set.len(), set.clone()));
        Ok(found)
    }

    /// Finds the minimal sets that add some of `allowed` to `chosen`. Each chosen vertex comes
    /// with the pairs that it alone resolves, and `open` has the pairs that none resolves.
    fn grow(
        &self,
        chosen: &[(usize, Pairs)],
        open: &Pairs,
        mut allowed: Vec<usize>,
        found: &mut Vec<BTreeSet<Point>>,
    ) -> Outcome<()> {
        self.check_time()?;
        let resolvers = |&pair| -> Vec<usize> {
            let allowed = allowed.iter().copied();
            allowed.filter(|&z| self.resolves(z, pair)).collect()
        };
        // Any open pair would do: one of its resolvers must be chosen.
        let Some(choices) = open.iter().map(resolvers).min_by_key(Vec::len) else {
            found.push(chosen.iter().map(|&(z, _)| self.space.point(z)).collect());
            return Ok(());
        };
        for z in choices {
            allowed.retain(|&other| other != z);
            let split = |pairs: &Pairs| -> (Pairs, Pairs) {
                pairs.iter().partition(|&&pair| self.resolves(z, pair))
            };
            let mut chosen: Vec<_> = chosen.iter().map(|(v, own)| (*v, split(own).1)).collect();
            // A vertex with no pair of its own can be removed from every superset.
            if chosen.iter().all(|(_, own)| !own.is_empty()) {
                let (own, open) = split(open);
                chosen.push((z, own));
                self.grow(&chosen, &open, allowed.clone(), found)?;
            }
        }
        Ok(())
    }

    fn resolves(&self, z: usize, (u, w): (usize, usize)) -> bool {
        let distances = self.space.distances();
        distances.between(z, u) != distances.between(z, w)
    }

    fn all_pairs(&self) -> Pairs {
        let below = |w| (0..w).map(move |u| (u, w));
        (0..self.space.order()).flat_map(below).collect()
    }

    fn numbers(&self, set: &BTreeSet<Point>) -> Vec<usize> {
        set.iter().filter_map(|&v| self.space.vertex(v)).collect()
    }
}
