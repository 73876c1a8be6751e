//! The states near a start state, arranged so that blocks and loops can express their edges.

use crate::automata::StateId;
use crate::optimize::edges::ByteSet;
use crate::optimize::edges::Edges;
use crate::util::hash::Map;
use crate::util::id::define_id;

/// These two bound how deep the code nests.
const MOST_DEPTH: usize = 20;
const MOST_NODES: usize = 256;
/// A loop with two ways in needs copies of its states. Past this many, the table takes over.
const MOST_COPIES: usize = 16;

define_id!(NodeId);

/// The first node is the start.
pub(super) struct Region {
    pub nodes: Vec<Node>,
}

#[derive(Clone)]
pub(super) struct Node {
    pub state: StateId,
    pub edges: Vec<(ByteSet, Edge)>,
    /// The nodes with several ways in whose paths all lead through this one last, earliest first.
    pub joins: Vec<NodeId>,
    /// Whether another node leads back to it.
    pub is_loop_head: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    /// The only way into a node.
    Inline(NodeId),
    Join(NodeId),
    /// To a node that every path here has passed.
    Back(NodeId),
    /// To a state with no edges.
    Last(StateId),
    /// To a state that is left to the table.
    Outside(StateId),
    /// A byte on which the table must decide.
    Table,
}

impl Region {
    pub fn new(edges: &Edges, start: StateId, most_nodes: usize) -> Self {
        let mut region = Self::nearest(edges, start, most_nodes.min(MOST_NODES));
        let mut copies = 0;
        loop {
            let flow = Flow::new(&region);
            let tangles = flow.tangles(&region);
            match tangles.first() {
                None => return region.classified(&flow),
                Some(&(from, index, to)) if copies < MOST_COPIES => {
                    copies += 1;
                    region.nodes[from.index()].edges[index].1 =
                        Edge::Inline(NodeId::new(region.nodes.len()));
                    region.copy(to);
                }
                Some(_) => {
                    for (from, index, to) in tangles {
                        region.nodes[from.index()].edges[index].1 =
                            Edge::Outside(region.nodes[to.index()].state);
                    }
                }
            }
        }
    }

    /// Breadth first from `start`. Until they are classified, all edges to nodes are `Inline`.
    fn nearest(edges: &Edges, start: StateId, most_nodes: usize) -> Self {
        let mut found = vec![(start, 0)];
        let mut node_of = Map::from_iter([(start, NodeId(0))]);
        let mut nodes = Vec::new();
        while let Some(&(state, depth)) = found.get(nodes.len()) {
            let mut edge_to = |target: StateId| match node_of.get(&target) {
                Some(&node) => Edge::Inline(node),
                None if edges.is_last(target) => Edge::Last(target),
                None if depth == MOST_DEPTH || found.len() >= most_nodes => Edge::Outside(target),
                None => {
                    node_of.insert(target, NodeId::new(found.len()));
                    found.push((target, depth + 1));
                    Edge::Inline(NodeId::new(found.len() - 1))
                }
            };
            let groups = edges.grouped(state).into_iter();
            let edges = groups
                .map(|(target, bytes)| (bytes, target.state().map_or(Edge::Table, &mut edge_to)))
                .collect();
            nodes.push(Node { state, edges, joins: Vec::new(), is_loop_head: false });
        }
        Self { nodes }
    }

    fn copy(&mut self, original: NodeId) {
        let mut copy = self.nodes[original.index()].clone();
        for (_, edge) in copy.edges.iter_mut().filter(|(_, edge)| *edge == Edge::Inline(original)) {
            *edge = Edge::Inline(NodeId::new(self.nodes.len()));
        }
        self.nodes.push(copy);
    }

    /// The index and target of each edge from `node` to a node.
    fn successors(&self, node: NodeId) -> impl Iterator<Item = (usize, NodeId)> {
        self.nodes[node.index()].edges.iter().enumerate().filter_map(
            |(index, (_, edge))| match edge {
                Edge::Inline(target) => Some((index, *target)),
                _ => None,
            },
        )
    }

    fn classified(mut self, flow: &Flow) -> Self {
        for &node in &flow.order {
            if flow.ways_in[node.index()] > 1 {
                self.nodes[flow.dominator[node.index()].index()].joins.push(node);
            }
            for (index, target) in self.successors(node).collect::<Vec<_>>() {
                let edge = if flow.goes_back(node, target) {
                    self.nodes[target.index()].is_loop_head |= target != node;
                    Edge::Back(target)
                } else if flow.ways_in[target.index()] > 1 {
                    Edge::Join(target)
                } else {
                    Edge::Inline(target)
                };
                self.nodes[node.index()].edges[index].1 = edge;
            }
        }
        self
    }
}

/// The shape of a region's forward edges.
struct Flow {
    /// Reverse postorder.
    order: Vec<NodeId>,
    rank: Vec<usize>,
    dominator: Vec<NodeId>,
    ways_in: Vec<usize>,
}

impl Flow {
    fn new(region: &Region) -> Self {
        let count = region.nodes.len();
        let mut order = Vec::new();
        let mut is_seen = vec![false; count];
        is_seen[0] = true;
        let mut path = vec![(NodeId(0), region.successors(NodeId(0)))];
        while let Some((node, successors)) = path.last_mut() {
            match successors
                .find(|(_, target)| !std::mem::replace(&mut is_seen[target.index()], true))
            {
                Some((_, target)) => path.push((target, region.successors(target))),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order.reverse();
        let mut flow = Self {
            order,
            rank: vec![0; count],
            dominator: vec![NodeId(0); count],
            ways_in: vec![0; count],
        };
        for (rank, node) in flow.order.iter().enumerate() {
            flow.rank[node.index()] = rank;
        }
        for &node in &flow.order {
            for (_, target) in region.successors(node) {
                if !flow.goes_back(node, target) {
                    flow.ways_in[target.index()] += 1;
                    let earlier = if flow.ways_in[target.index()] == 1 {
                        node
                    } else {
                        flow.dominator[target.index()]
                    };
                    flow.dominator[target.index()] = flow.common_dominator(node, earlier);
                }
            }
        }
        flow
    }

    fn goes_back(&self, from: NodeId, to: NodeId) -> bool {
        self.rank[to.index()] <= self.rank[from.index()]
    }

    fn common_dominator(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            let later = if self.goes_back(a, b) { &mut a } else { &mut b };
            *later = self.dominator[later.index()];
        }
        a
    }

    /// The edges back to a node that not every path has passed: source, index and target.
    fn tangles(&self, region: &Region) -> Vec<(NodeId, usize, NodeId)> {
        let edges = self
            .order
            .iter()
            .flat_map(|&from| region.successors(from).map(move |(index, to)| (from, index, to)));
        edges
            .filter(|&(from, _, to)| {
                self.goes_back(from, to) && self.common_dominator(from, to) != to
            })
            .collect()
    }
}
