//! Runs, as nodes of a tree of prefixes, and the domain `run r to i in S by rule`.

use rustc_hash::FxHashMap;

use super::circuit::Bit;
use super::domains::Visit;
use super::encoder::{Encoder, Frame, Halt, Step};
use super::symbolic::{Members, Spot, Sym};
use crate::engine::limits::{MAX_RUNS, MAX_STAGE};
use crate::spec::{Expr, Var};

const ENDLESS: Halt = Halt::GaveUp("the runs may never end");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RunId(u32);

impl RunId {
    pub const EMPTY: Self = Self(0);
}

struct Node {
    parent: RunId,
    last: Spot,
    length: usize,
}

pub struct Runs {
    nodes: Vec<Node>,
    children: FxHashMap<(RunId, Spot), RunId>,
}

impl Runs {
    pub fn new() -> Self {
        let empty = Node {
            parent: RunId::EMPTY,
            last: (0, 0),
            length: 0,
        };
        Self {
            nodes: vec![empty],
            children: FxHashMap::default(),
        }
    }

    pub fn stored(&self) -> usize {
        self.nodes.len()
    }

    pub fn length(&self, run: RunId) -> usize {
        self.node(run).length
    }

    pub fn extended(&mut self, parent: RunId, last: Spot) -> RunId {
        let length = self.length(parent) + 1;
        *self.children.entry((parent, last)).or_insert_with(|| {
            self.nodes.push(Node {
                parent,
                last,
                length,
            });
            RunId(self.nodes.len() as u32 - 1)
        })
    }

    /// `run` and each shorter prefix, down to the empty one.
    pub fn prefixes(&self, run: RunId) -> impl Iterator<Item = RunId> + '_ {
        let shorter = |&run: &RunId| (run != RunId::EMPTY).then(|| self.node(run).parent);
        std::iter::successors(Some(run), shorter)
    }

    /// The first `length` vertices of `run`, or all that it has.
    pub fn truncated(&self, run: RunId, length: usize) -> RunId {
        let short_enough = |&prefix: &RunId| self.length(prefix) <= length;
        self.prefixes(run)
            .find(short_enough)
            .unwrap_or(RunId::EMPTY)
    }

    /// The vertex at `position`, from 0.
    pub fn at(&self, run: RunId, position: usize) -> Option<Spot> {
        let node = self.node(self.truncated(run, position + 1));
        (node.length == position + 1).then_some(node.last)
    }

    pub fn vertices(&self, run: RunId) -> impl Iterator<Item = Spot> + '_ {
        (0..).map_while(move |position| self.at(run, position))
    }

    fn node(&self, run: RunId) -> &Node {
        &self.nodes[run.0 as usize]
    }
}

pub struct RunDomain<'e> {
    pub run: &'e Var,
    pub stage: &'e Var,
    pub within: &'e Members,
    pub rule: &'e Expr,
}

impl<'a> Encoder<'a> {
    /// Stage by stage. Each run is fixed, and occurs when the set holds all its vertices.
    pub fn each_run(
        &mut self,
        domain: &RunDomain<'_>,
        reach: Bit,
        frame: Frame,
        visit: Visit<'_, 'a>,
    ) -> Step {
        let mut runs = vec![(reach, RunId::EMPTY)];
        for stage in 0..=MAX_STAGE as i64 {
            let mut longer = Vec::new();
            for run in runs {
                for half in self.extensions(domain, run, stage, frame)? {
                    for (reach, whole) in self.extensions(domain, half, stage, frame)? {
                        self.enter(domain, whole, stage, frame)?;
                        let reach = self.assume(domain.rule, reach, frame)?;
                        if reach != Bit::FALSE {
                            visit(self, reach)?;
                            longer.push((reach, whole));
                        }
                    }
                }
                if longer.len() > MAX_RUNS {
                    return Err(ENDLESS);
                }
            }
            if longer.is_empty() {
                return Ok(());
            }
            runs = longer;
        }
        Err(ENDLESS)
    }

    /// The runs of one more vertex than `prefix`, unless the rule fails already. Only an index
    /// can read a run, so a rule that fails with no index out of range fails however it goes on.
    fn extensions(
        &mut self,
        domain: &RunDomain<'_>,
        (reach, prefix): (Bit, RunId),
        stage: i64,
        frame: Frame,
    ) -> Step<Vec<(Bit, RunId)>> {
        self.enter(domain, prefix, stage, frame)?;
        let start = self.gaps.len();
        let holds = self.under(Bit::TRUE, |this| this.eval(domain.rule, frame))?;
        let had_gaps = self.gaps.drain(start..).next().is_some();
        if holds == Some(Sym::Bool(Bit::FALSE)) && !had_gaps {
            return Ok(Vec::new());
        }
        let extend = |(vertex, has)| {
            let last = self.spot(vertex);
            (
                self.circuit.and(reach, has),
                self.runs.extended(prefix, last),
            )
        };
        Ok(domain.within.iter().map(extend).collect())
    }

    fn enter(&mut self, domain: &RunDomain<'_>, run: RunId, stage: i64, frame: Frame) -> Step {
        self.assign(domain.run, Sym::Run(run), frame);
        self.assign(domain.stage, Sym::Int(stage), frame);
        self.tick()
    }
}
