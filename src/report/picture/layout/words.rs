//! Places the words of a scene: the labels beside what they name, and the legend.

use std::collections::BTreeSet;

use super::{LINE_HEIGHT, LINK_INK, Layout, link_end};
use crate::paper::Point;
use crate::report::picture::legend::{self, Key};
use crate::report::picture::region;
use crate::report::picture::scene::{Anchor, At, CHARACTER_WIDTH, FONT_SIZE, Ink, Item};

const LEGEND_INDENT: f64 = 54.0;

impl Layout<'_> {
    /// Takes the first diagonal position beside `near` that covers the fewest things.
    pub(super) fn label(&mut self, near: At, clearance: f64, words: String, ink: Ink) {
        let half = (
            CHARACTER_WIDTH * words.chars().count() as f64 / 2.0,
            FONT_SIZE / 2.0,
        );
        let covered = |at: &At| {
            let overlaps = |(centre, size): &&(At, At)| {
                (centre.0 - at.0).abs() < size.0 + half.0
                    && (centre.1 - at.1).abs() < size.1 + half.1
            };
            self.taken.iter().filter(overlaps).count()
        };
        let offset = (
            half.0 + 0.7 * clearance + 2.0,
            half.1 + 0.7 * clearance + 1.0,
        );
        let beside = [(-1.0, -1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, 1.0)]
            .map(|(across, down)| (near.0 + across * offset.0, near.1 + down * offset.1));
        let within = beside.into_iter().filter(|at| at.0 >= half.0);
        let at = within.min_by_key(covered).unwrap_or(near);
        self.taken.push((at, half));
        self.items.push(Item::label(at, words, ink));
    }

    /// Returns the height of the whole scene.
    pub(super) fn legend(&mut self, width: f64) -> f64 {
        let room = ((width - LEGEND_INDENT - 8.0) / CHARACTER_WIDTH) as usize;
        let mut y = self.origin.1 + FONT_SIZE + 1.5 * LINE_HEIGHT;
        for (key, words) in legend::entries(self.picture) {
            self.sample(key, (LEGEND_INDENT - 22.0, y));
            for line in legend::wrap(&words, room) {
                self.items.push(Item::text(
                    (LEGEND_INDENT, y),
                    line,
                    Ink::Plain,
                    Anchor::Start,
                ));
                y += LINE_HEIGHT;
            }
            y += 2.0;
        }
        y
    }

    fn sample(&mut self, key: Key, (x, y): At) {
        let (left, right) = (x - 11.0, x + 11.0);
        match key {
            Key::Mark(index) => self.items.push(Item::mark(index, (x, y), 6.0)),
            Key::Link(index) => {
                self.items.push(Item::lines(
                    vec![vec![(left, y), (right, y)]],
                    LINK_INK,
                    1.6,
                ));
                self.items
                    .extend([left + 2.0, right - 2.0].map(|x| link_end((x, y), 3.0)));
                if self.picture.links.len() > 1 {
                    let letter = legend::letter(index).to_string();
                    self.items
                        .push(Item::text((left - 5.0, y), letter, LINK_INK, Anchor::End));
                }
            }
            Key::Region(index) => {
                let corner = |(i, j): Point| ([left, right][i], [y + 7.0, y - 7.0][j]);
                self.items
                    .extend(region::shade(index, &BTreeSet::from([(0, 0)]), corner));
            }
            Key::Rectangle => self
                .items
                .push(Item::dashed_box([(left, y - 6.0), (right, y + 6.0)])),
        }
    }
}
