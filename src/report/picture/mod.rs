//! Drawings of a grid with vertices, pairs and regions on it, as text, SVG or TikZ.

mod layout;
mod legend;
mod network;
mod region;
pub mod run;
mod scene;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;

use crate::graph::NamedGraph;
use crate::paper::{Grid, Point, Rectangle};
pub use legend::printable;
use network::Network;

/// What to draw. Every name is plain text and goes into the legend. A point off the grid is
/// listed there but not drawn.
#[derive(Clone, Debug)]
pub struct Picture {
    grid: Grid,
    /// A graph that is no product of two factors. Its vertex `v` is the point `(v, 0)`.
    network: Option<Network>,
    title: String,
    marks: Vec<Mark>,
    links: Vec<Link>,
    regions: Vec<Region>,
    rectangle: Option<(String, Rectangle)>,
}

/// Vertices that share a symbol, each with a label that may be empty.
#[derive(Clone, Debug)]
struct Mark {
    name: String,
    points: Vec<(String, Point)>,
}

/// Pairs that share a letter.
#[derive(Clone, Debug)]
struct Link {
    name: String,
    pairs: Vec<[Point; 2]>,
    caption: String,
}

#[derive(Clone, Debug)]
struct Region {
    name: String,
    points: Vec<Point>,
}

impl Picture {
    /// The empty grid `P_m x P_n`. `title` is what a screen reader says for it.
    pub fn new(m: usize, n: usize, title: impl Into<String>) -> Self {
        Self {
            grid: Grid { m, n },
            network: None,
            title: title.into(),
            marks: Vec::new(),
            links: Vec::new(),
            regions: Vec::new(),
            rectangle: None,
        }
    }

    /// The most vertices of a graph that is drawn with its edges, not as rows and columns.
    pub const MAX_NETWORK: usize = 200;

    /// Any graph, unless it is too large. A product of two factors is laid out by coordinates,
    /// without the edges that close a cycle.
    pub fn of_graph(graph: &NamedGraph, title: impl Into<String>) -> Option<Self> {
        let order = graph.graph.order();
        match graph.product.as_ref().map(|product| &product.factors[..]) {
            Some([across, up]) => Some(Self::new(across.order(), up.order(), title)),
            _ => (order <= Self::MAX_NETWORK).then(|| Self {
                network: Some(Network::of(graph)),
                ..Self::new(order, 1, title)
            }),
        }
    }

    /// Where a vertex of the graph lies.
    pub fn point(&self, vertex: usize) -> Point {
        self.grid.point(vertex)
    }

    /// Whether rows and columns make a drawing of it, as [`Self::to_text`] needs.
    pub fn is_grid(&self) -> bool {
        self.network.is_none()
    }

    /// Marks a set of vertices with a symbol of its own.
    pub fn set(&mut self, name: &str, points: impl IntoIterator<Item = Point>) -> &mut Self {
        self.labelled(name, points.into_iter().map(|point| (String::new(), point)))
    }

    /// Marks one vertex, and writes its name beside it.
    pub fn vertex(&mut self, name: &str, point: Point) -> &mut Self {
        self.labelled("", [(name.to_owned(), point)])
    }

    /// Marks a set whose vertices have labels of their own, such as a run.
    pub fn labelled(
        &mut self,
        name: &str,
        points: impl IntoIterator<Item = (String, Point)>,
    ) -> &mut Self {
        let (name, points) = (name.to_owned(), points.into_iter().collect());
        self.marks.push(Mark { name, points });
        self
    }

    /// Joins the two ends of each pair. `caption` may be empty; it suits their distances.
    pub fn pairs(
        &mut self,
        name: &str,
        pairs: impl IntoIterator<Item = [Point; 2]>,
        caption: &str,
    ) -> &mut Self {
        self.links.push(Link {
            name: name.to_owned(),
            pairs: pairs.into_iter().collect(),
            caption: caption.to_owned(),
        });
        self
    }

    /// Shades a set of vertices. Regions may overlap.
    pub fn region(&mut self, name: &str, points: impl IntoIterator<Item = Point>) -> &mut Self {
        if !self.is_grid() {
            return self.set(name, points);
        }
        let (name, points) = (name.to_owned(), points.into_iter().collect());
        self.regions.push(Region { name, points });
        self
    }

    /// Sets the one dashed rectangle, which suits the active bounds.
    pub fn rectangle(&mut self, name: &str, bounds: Rectangle) -> &mut Self {
        self.rectangle = Some((name.to_owned(), bounds));
        self
    }

    /// Lines for a terminal or a code block, with no colour codes.
    pub fn to_text(&self) -> String {
        text::render(self)
    }

    /// One `<svg>` element with no ids: a file of its own, or part of an HTML page.
    pub fn to_svg(&self) -> String {
        svg::render(&layout::scene(self), &self.title)
    }

    /// A whole LaTeX document, whose `tikzpicture` needs only the package `tikz`.
    pub fn to_tikz(&self) -> String {
        tikz::render(&layout::scene(self))
    }

    fn name_of(&self, (x, y): Point) -> String {
        match &self.network {
            Some(network) if self.holds((x, y)) => network.labels[x].clone(),
            _ => format!("({x},{y})"),
        }
    }

    fn holds(&self, (x, y): Point) -> bool {
        x < self.grid.m && y < self.grid.n
    }

    /// The pairs that can be drawn, each with the position of its group.
    fn drawn_pairs(&self) -> impl Iterator<Item = (usize, [Point; 2])> + '_ {
        (self.links.iter().enumerate())
            .flat_map(|(index, link)| link.pairs.iter().map(move |&pair| (index, pair)))
            .filter(|(_, pair)| pair.iter().all(|&end| self.holds(end)))
    }

    /// The part of the rectangle that lies on the grid, if there is one.
    fn drawn_rectangle(&self) -> Option<Rectangle> {
        let (_, mut bounds) = *self.rectangle.as_ref()?;
        bounds.right = bounds.right.min(self.grid.m.checked_sub(1)?);
        bounds.top = bounds.top.min(self.grid.n.checked_sub(1)?);
        (bounds.left <= bounds.right && bounds.bottom <= bounds.top).then_some(bounds)
    }
}

/// `subscripted("v", -1)` is `v₋₁`, which all three renderers can show.
pub fn subscripted(name: &str, index: isize) -> String {
    let lower = |c: char| c.to_digit(10).and_then(|d| char::from_u32(0x2080 + d));
    let digits = index.to_string();
    (name
        .chars()
        .chain(digits.chars().map(|c| lower(c).unwrap_or('₋'))))
    .collect()
}
