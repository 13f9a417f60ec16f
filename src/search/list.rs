//! Streams the minimal resolving sets, in memory that does not grow with their number.

use std::ops::{ControlFlow, RangeInclusive};

use super::bits::ones;
use super::plain::{Plain, Sink};
use super::residual::{Child, Residual};

/// [`Part::split_up`] stops once it has this many parts.
const ENOUGH_PARTS: usize = 200;

/// The plain search cannot be split, so it takes over only below this many choices.
const SPLIT_DEPTH: usize = 2;

/// A subtree of the search.
#[derive(Clone, Debug)]
pub struct Part {
    residual: Residual,
    /// The vertices of each class of the residual.
    classes: Classes,
    /// Each set of the part holds one vertex from each of these.
    chosen: Classes,
}

/// Lists of vertices, end to end.
#[derive(Clone, Debug)]
struct Classes {
    bounds: Vec<u16>,
    vertices: Vec<u16>,
}

impl Classes {
    fn singletons(order: usize) -> Self {
        let order = order as u16;
        let (bounds, vertices) = ((0..=order).collect(), (0..order).collect());
        Self { bounds, vertices }
    }

    fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    fn get(&self, class: usize) -> &[u16] {
        &self.vertices[self.bounds[class].into()..self.bounds[class + 1].into()]
    }

    fn iter(&self) -> impl Iterator<Item = &[u16]> {
        (0..self.len()).map(|class| self.get(class))
    }

    fn push(&mut self, vertices: &[u16]) {
        self.vertices.extend(vertices);
        self.bounds.push(self.vertices.len() as u16);
    }

    /// The classes of `child`, by a counting sort.
    fn merged(&self, child: &Child) -> Self {
        let kept =
            || (0..self.len()).filter_map(|old| Some((child.becomes.get(old)?, self.get(old))));
        let mut bounds = vec![0; child.residual.classes + 1];
        for (new, vertices) in kept() {
            bounds[new] += vertices.len() as u16;
        }
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut vertices = vec![0; total.into()];
        for (new, old_vertices) in kept().rev() {
            for &vertex in old_vertices.iter().rev() {
                bounds[new] -= 1;
                vertices[usize::from(bounds[new])] = vertex;
            }
        }
        Self { bounds, vertices }
    }
}

impl Part {
    pub(super) fn whole(order: usize, root: Child) -> Self {
        Self {
            classes: Classes::singletons(order).merged(&root),
            chosen: Classes::singletons(0),
            residual: root.residual,
        }
    }

    /// Splits the part with the most unhit rows, again and again.
    pub(super) fn split_up(self) -> Vec<Self> {
        let mut parts = vec![self];
        while parts.len() < ENOUGH_PARTS {
            let splittable =
                |&at: &usize| !parts[at].residual.is_solved() && parts[at].plain().is_none();
            let unhit_rows = |&at: &usize| parts[at].residual.unhit_rows();
            let Some(at) = (0..parts.len()).filter(splittable).max_by_key(unhit_rows) else {
                break;
            };
            let children: Vec<_> = parts[at].children().collect();
            parts.splice(at..=at, children);
        }
        parts
    }

    /// Visits the sets of these sizes. `set` is empty, and is so again after a full walk.
    pub(super) fn walk(
        &self,
        sizes: &RangeInclusive<usize>,
        set: &mut [u64],
        visit: &mut impl FnMut(&[u64]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // Each further vertex needs an unhit row of its own.
        let (size, unhit) = (self.chosen.len(), self.residual.unhit_rows());
        if size + unhit.min(1) > *sizes.end() || size + unhit < *sizes.start() {
            return ControlFlow::Continue(());
        }
        let plain = self.plain();
        if plain.is_none() && !self.residual.is_solved() {
            return self
                .children()
                .try_for_each(|child| child.walk(sizes, set, visit));
        }
        let mut lister = Lister {
            classes: &self.classes,
            open: Vec::new(),
            last: Vec::new(),
            size: 0,
            sizes,
            set,
            visit,
        };
        self.chosen
            .iter()
            .for_each(|vertices| lister.enter(vertices));
        match (plain, lister.open.split_last()) {
            (Some(plain), _) => plain.run(&mut lister)?,
            (None, Some((last, open))) => expand(open, last, lister.set, lister.visit)?,
            (None, None) => (lister.visit)(lister.set)?,
        }
        set.fill(0);
        ControlFlow::Continue(())
    }

    fn plain(&self) -> Option<Plain> {
        Plain::new(&self.residual).filter(|_| self.chosen.len() >= SPLIT_DEPTH)
    }

    fn children(&self) -> impl Iterator<Item = Self> + '_ {
        self.residual.branches().map(|(class, child)| {
            let mut chosen = self.chosen.clone();
            chosen.push(self.classes.get(class));
            Self {
                classes: self.classes.merged(&child),
                chosen,
                residual: child.residual,
            }
        })
    }
}

/// Turns solutions, which are sets of classes, into sets of vertices.
struct Lister<'a, F> {
    classes: &'a Classes,
    /// The chosen classes of several vertices. Those of one vertex are in `set` already.
    open: Vec<&'a [u16]>,
    /// Room for the vertices that complete a set.
    last: Vec<u16>,
    /// The number of chosen classes.
    size: usize,
    sizes: &'a RangeInclusive<usize>,
    set: &'a mut [u64],
    visit: &'a mut F,
}

impl<'a, F> Lister<'a, F> {
    fn enter(&mut self, vertices: &'a [u16]) {
        self.size += 1;
        match *vertices {
            [vertex] => toggle(self.set, vertex),
            _ => self.open.push(vertices),
        }
    }

    fn leave(&mut self, vertices: &[u16]) {
        self.size -= 1;
        match *vertices {
            [vertex] => toggle(self.set, vertex),
            _ => drop(self.open.pop()),
        }
    }
}

impl<F: FnMut(&[u64]) -> ControlFlow<()>> Sink for Lister<'_, F> {
    fn with(
        &mut self,
        class: usize,
        below: impl FnOnce(&mut Self) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        // The class does not complete a set, so at least one more would follow it.
        if self.size + 2 <= *self.sizes.end() {
            let vertices = self.classes.get(class);
            self.enter(vertices);
            below(self)?;
            self.leave(vertices);
        }
        ControlFlow::Continue(())
    }

    fn complete(&mut self, classes: u64) -> ControlFlow<()> {
        if !self.sizes.contains(&(self.size + 1)) {
            return ControlFlow::Continue(());
        }
        self.last.clear();
        for class in ones(classes) {
            self.last.extend(self.classes.get(class).iter().copied());
        }
        expand(&self.open, &self.last, self.set, self.visit)
    }
}

fn toggle(set: &mut [u64], vertex: u16) {
    set[usize::from(vertex / 64)] ^= 1 << (vertex % 64);
}

/// Visits `set` with each choice of a vertex from each of `open` and one from `last`.
fn expand(
    open: &[&[u16]],
    last: &[u16],
    set: &mut [u64],
    visit: &mut impl FnMut(&[u64]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    match open.split_first() {
        None => {
            for &vertex in last {
                toggle(set, vertex);
                visit(set)?;
                toggle(set, vertex);
            }
        }
        Some((&first, open)) => {
            for &vertex in first {
                toggle(set, vertex);
                expand(open, last, set, visit)?;
                toggle(set, vertex);
            }
        }
    }
    ControlFlow::Continue(())
}
