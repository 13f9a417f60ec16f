//! The graph of which claim uses which, as SVG.

mod layers;

use std::collections::BTreeSet;

use maud::{Markup, html};

use super::{badge, link};
use crate::report::document::{Document, Entry, one_line};
use layers::{Layout, Uses};

/// A larger graph could not be read, and each claim lists what it uses anyway.
const MOST_NODES: usize = 150;
const ROW: f64 = 80.0;
const HEIGHT: f64 = 36.0;
const MARGIN: f64 = 4.0;
const LETTER: f64 = 7.0;
const SIGN: f64 = 11.0;

/// A claim, with those of its parts that nothing else uses.
struct Node<'a> {
    entry: &'a Entry<'a>,
    parts: Vec<&'a Entry<'a>>,
}

/// `None` if no claim of the report uses another.
pub fn render(document: &Document) -> Option<Markup> {
    let entries = &document.entries;
    let used_by = |entry: &Entry| -> Vec<usize> {
        entry
            .report
            .uses
            .iter()
            .filter_map(|id| document.position(id, entry))
            .collect()
    };
    let whole_of = |at: usize| {
        document
            .position(entries[at].whole(), &entries[at])
            .unwrap_or(at)
    };
    // The boxes are the main claims and all that they rest on. A claim's own parts stay inside it.
    let mut linked = BTreeSet::new();
    let mut pending: Vec<usize> = (0..entries.len())
        .filter(|&at| whole_of(at) == at && document.is_main(&entries[at]))
        .collect();
    while let Some(user) = pending.pop() {
        for used in used_by(&entries[user])
            .into_iter()
            .filter(|&used| whole_of(used) != user)
        {
            linked.insert(user);
            if linked.insert(used) {
                pending.push(used);
            }
        }
    }
    if linked.is_empty() || linked.len() > MOST_NODES {
        return None;
    }
    let linked: Vec<usize> = linked.into_iter().collect();
    let node_of = |at: usize| linked.binary_search(&at).ok();
    let uses: Uses = linked
        .iter()
        .map(|&user| {
            used_by(&entries[user])
                .into_iter()
                .filter_map(node_of)
                .collect()
        })
        .collect();
    let node = |&at: &usize| {
        let parts =
            (0..entries.len()).filter(|&part| whole_of(part) == at && node_of(part).is_none());
        Node {
            entry: &entries[at],
            parts: parts.map(|part| &entries[part]).collect(),
        }
    };
    let nodes: Vec<Node> = linked.iter().map(node).collect();
    let widths: Vec<f64> = nodes.iter().map(Node::width).collect();
    let layout = layers::lay_out(&layers::reduce(&uses), &widths);
    let apart = (0..entries.len())
        .filter(|&at| whole_of(at) == at && node_of(at).is_none() && entries[at].is_statement());
    let apart: Vec<&Entry> = apart.map(|at| &entries[at]).collect();
    let shown = nodes
        .iter()
        .flat_map(|node| node.parts.iter().chain([&node.entry]));
    let standings: BTreeSet<_> = shown.map(|entry| entry.standing).collect();
    Some(html! {
        p {
            "An arrow leads from a claim down to one that uses it. An arrow that others imply is left out, and each claim "
            "lists all that it uses. The small signs under a name are the parts of that claim."
            @if document.is_whole_paper() {
                " The arrows are the citations in the printed proofs; the proofs for all sizes may take other routes. "
                "Claims that no statement rests on are not drawn."
            }
        }
        p.legend { @for standing in standings { (badge(standing)) " " } }
        div.scroll tabindex="0" { (drawing(&nodes, &layout)) }
        @if !apart.is_empty() {
            p { "With no arrow: " @for (at, entry) in apart.iter().enumerate() { @if at > 0 { ", " } (link(entry)) } "." }
        }
    })
}

fn drawing(nodes: &[Node], layout: &Layout) -> Markup {
    let width = layout.width + 2.0 * MARGIN;
    let height = (layout.rows - 1) as f64 * ROW + HEIGHT + 2.0 * MARGIN;
    let at = |place: usize| {
        (
            layout.places[place].0 + MARGIN,
            layout.places[place].1 as f64 * ROW + MARGIN,
        )
    };
    let path = |edge: &[usize]| {
        let (x, y) = at(edge[0]);
        let mut path = format!("M{x},{}", y + HEIGHT);
        for step in edge.windows(2) {
            let ((from, _), (mut to, top)) = (at(step[0]), at(step[1]));
            let bend = top - (ROW - HEIGHT) / 2.0;
            path += &match nodes.get(step[1]) {
                Some(user) => {
                    // Arrows from different sides land apart.
                    to += ((from - to) / 4.0)
                        .clamp(-user.width() / 3.0, user.width() / 3.0)
                        .round();
                    format!("C{from},{bend} {to},{} {to},{}", bend - 4.0, top - 6.0)
                }
                None => format!("C{from},{bend} {to},{bend} {to},{top}v{HEIGHT}"),
            };
        }
        path
    };
    html! {
        svg.dependencies role="group" aria-label="Which claim uses which" width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } {
            marker id="s:arrow" markerWidth="7" markerHeight="6" refX="1" refY="3" orient="auto" markerUnits="userSpaceOnUse" { path d="M0,0L7,3L0,6Z" {} }
            @for edge in &layout.edges { path.edge d=(path(edge)) marker-end="url(#s:arrow)" {} "\n" }
            @for (place, node) in nodes.iter().enumerate() { (node.draw(at(place))) "\n" }
        }
    }
}

impl Node<'_> {
    /// The sign and the name, on two lines if the claim is a part of something.
    fn lines(&self) -> Vec<String> {
        let label = format!("{} {}", self.entry.standing.look().sign, self.entry.name());
        let lines = label
            .splitn(2, [',', '/'])
            .map(|line| line.trim().to_owned());
        lines.collect()
    }

    fn width(&self) -> f64 {
        // Text is never measured, and an `m` is the one letter that is much wider than the rest.
        let length = |line: &String| {
            LETTER * (line.chars().count() as f64 + 0.6 * line.matches('m').count() as f64)
        };
        let widest = self
            .lines()
            .iter()
            .map(length)
            .fold(SIGN * self.parts.len() as f64, f64::max);
        widest.round() + 12.0
    }

    fn draw(&self, (x, top): (f64, f64)) -> Markup {
        let linked = |entry: &Entry, shape: Markup| {
            let look = entry.standing.look();
            html! {
                a class=(look.class) href={ "#" (entry.anchor) } {
                    title { (entry.name()) ": " (one_line(&entry.report.title)) " (" (look.label) ")" }
                    (shape)
                }
            }
        };
        let lines = self.lines();
        let first_line = top
            + if self.parts.is_empty() && lines.len() == 1 {
                22.0
            } else {
                15.0
            };
        let first_sign = x - SIGN * (self.parts.len() as f64 - 1.0) / 2.0;
        html! {
            (linked(self.entry, html! {
                rect x=(x - self.width() / 2.0) y=(top) width=(self.width()) height=(HEIGHT) rx="6" {}
                @for (at, line) in lines.iter().enumerate() {
                    text x=(x) y=(first_line + 14.0 * at as f64) { (line) }
                }
            }))
            @for (at, part) in self.parts.iter().enumerate() {
                (linked(part, html! { text.part x=(first_sign + SIGN * at as f64) y=(top + 30.0) { (part.standing.look().sign) } }))
            }
        }
    }
}
