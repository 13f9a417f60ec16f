//! Runs, as a tree of their prefixes. The word of a run is its length above its node.

use super::Word;

pub const EMPTY_RUN: Word = 0;

/// How many vertices a run has.
#[inline]
pub fn run_length(run: Word) -> u64 {
    run >> 32
}

#[derive(Clone, Copy, Default)]
struct Node {
    parent: u32,
    vertex: u32,
    /// The node that was first in its bucket before it, or 0.
    older: u32,
}

pub struct RunTree {
    nodes: Vec<Node>,
    /// The newest node of each bucket, or 0.
    buckets: Vec<u32>,
    /// The nodes from the root to the run that was last read.
    path: Vec<u32>,
}

/// No hash: nodes that are made together then lie together, and a walk stays in the processor's
/// cache.
fn bucket(parent: u32, vertex: u32) -> usize {
    parent as usize + vertex as usize
}

impl RunTree {
    pub fn new() -> Self {
        Self {
            nodes: vec![Node::default()],
            buckets: Vec::new(),
            path: vec![0],
        }
    }

    #[inline]
    pub fn extended(&mut self, run: Word, vertex: Word) -> Word {
        (run_length(run) + 1) << 32 | Word::from(self.child(run as u32, vertex as u32))
    }

    fn child(&mut self, parent: u32, vertex: u32) -> u32 {
        let bucket = bucket(parent, vertex);
        if self.buckets.len() <= bucket {
            self.buckets.resize(bucket + 256, 0);
        }
        let older = self.buckets[bucket];
        let mut id = older;
        while id != 0 {
            let node = self.nodes[id as usize];
            if node.parent == parent {
                return id;
            }
            id = node.older;
        }
        self.buckets[bucket] = self.nodes.len() as u32;
        self.nodes.push(Node {
            parent,
            vertex,
            older,
        });
        self.buckets[bucket]
    }

    /// The first `length` vertices of a run that has at least so many.
    #[inline]
    pub fn prefix(&mut self, run: Word, length: u64) -> Word {
        if self.path.get(run_length(run) as usize) != Some(&(run as u32)) {
            self.follow(run);
        }
        length << 32 | Word::from(self.path[length as usize])
    }

    /// The vertex at a position that the run has, counted from 0.
    #[inline]
    pub fn at(&mut self, run: Word, position: u64) -> Word {
        let node = self.prefix(run, position + 1) as u32;
        self.nodes[node as usize].vertex.into()
    }

    fn follow(&mut self, run: Word) {
        let (mut length, mut node) = (run_length(run) as usize, run as u32);
        self.path.resize(length + 1, 0);
        while self.path[length] != node {
            self.path[length] = node;
            (length, node) = (length - 1, self.nodes[node as usize].parent);
        }
    }

    /// From the last vertex to the first.
    pub fn backwards(&self, run: Word) -> impl Iterator<Item = Word> {
        let parent = |node: &Node| Some(self.nodes[node.parent as usize]);
        let nodes = std::iter::successors(Some(self.nodes[run as u32 as usize]), parent);
        (nodes.take(run_length(run) as usize)).map(|node| node.vertex.into())
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn truncate(&mut self, len: usize) {
        for node in self.nodes.drain(len..).rev() {
            self.buckets[bucket(node.parent, node.vertex)] = node.older;
        }
        self.path.truncate(1);
    }
}
