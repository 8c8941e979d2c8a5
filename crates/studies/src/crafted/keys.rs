//! Keys: extreme values that decide every greedy choice, placed by undoing the rounds.

/// The keys of one heap. They fill a subtree at its root, and the strongest is on top.
#[derive(Clone, Debug)]
pub struct Keys {
    /// By node, from 1 for the weakest key. A node without one has 0.
    strengths: Vec<u32>,
    /// By node, how many more keys its subtree can take.
    spare: Vec<u32>,
    count: u32,
}

/// The nodes on the paths to `terminals`, which are in the order of their visits.
pub fn preorder(terminals: &[usize]) -> Vec<usize> {
    let previous = [0].iter().chain(terminals);
    let paths = terminals.iter().zip(previous).flat_map(|(&end, &before)| {
        let is_shared = move |&node: &usize| path(before).any(|earlier| earlier == node);
        path(end).skip_while(is_shared)
    });
    paths.collect()
}

/// From the root to `node`.
pub fn path(node: usize) -> impl DoubleEndedIterator<Item = usize> {
    let levels = usize::BITS - node.leading_zeros();
    (0..levels).rev().map(move |up| node >> up)
}

impl Keys {
    /// No keys yet, in a heap whose nodes 1 to `room` may take them.
    pub fn none(room: usize) -> Self {
        Self::none_within(room, |_| true)
    }

    /// No keys yet, and no subtree takes more than it has open nodes. Those end at `last`.
    pub fn none_within(last: usize, is_open: impl Fn(usize) -> bool) -> Self {
        let mut spare = vec![0; last + 1];
        for node in (1..=last).rev() {
            spare[node] += u32::from(is_open(node));
            spare[node / 2] += spare[node];
        }
        Self {
            strengths: vec![0; last + 1],
            spare,
            count: 0,
        }
    }

    /// How many there are, which is the strength of the strongest.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The strength of the key at `node`, if it has one.
    pub fn at(&self, node: usize) -> Option<u32> {
        self.strengths.get(node).copied().filter(|&key| key > 0)
    }

    /// Whether `node` has a key.
    pub fn holds(&self, node: usize) -> bool {
        self.at(node).is_some()
    }

    /// Each key's node and strength.
    pub fn iter(&self) -> impl Iterator<Item = (usize, u32)> {
        let all = self.strengths.iter().copied().enumerate();
        all.filter(|&(_, strength)| strength > 0)
    }

    /// The child of `node` that TreeSwap and DownHeap prefer.
    pub fn greedy_child(&self, node: usize) -> usize {
        2 * node + usize::from(self.at(2 * node + 1) > self.at(2 * node))
    }

    /// The rightmost free place in the subtree of `node`.
    pub fn free_place(&self, mut node: usize) -> Option<usize> {
        let has_spare = |node: usize| self.spare.get(node).is_some_and(|&spare| spare > 0);
        while has_spare(node) && self.holds(node) {
            node = 2 * node + usize::from(has_spare(2 * node + 1));
        }
        has_spare(node).then_some(node)
    }

    /// Puts a new key at each node on the paths to `terminals`: stronger than all older ones, and
    /// weaker than those before it. A node that has a key pushes it towards the free place that
    /// `place_below` picks. `None` if there is no room, and then the keys are of no further use.
    pub fn undo_round(
        &mut self,
        terminals: &[usize],
        mut place_below: impl FnMut(&Self, usize) -> Option<usize>,
    ) -> Option<()> {
        let nodes = preorder(terminals);
        self.count += nodes.len() as u32;
        for (node, strength) in nodes.into_iter().zip((1..=self.count).rev()) {
            let place = match self.holds(node) {
                true => place_below(self, node)?,
                false => self.free_place(node)?,
            };
            for above in path(node) {
                self.spare[above] = self.spare[above].checked_sub(1)?;
            }
            self.push(node, place);
            self.strengths[node] = strength;
        }
        Some(())
    }

    /// Moves the keys down until all are in open nodes, from where phase 2 lifts each back to its
    /// place. They then no longer fill a subtree.
    pub fn undo_phase2(&mut self, is_open: impl Fn(usize) -> bool) {
        for node in 1..self.strengths.len() {
            if self.holds(node) && !is_open(node) {
                let place = self
                    .free_place(2 * node + 1)
                    .or_else(|| self.free_place(2 * node));
                self.push(
                    node,
                    place.expect("a subtree has an open node for each key"),
                );
            }
        }
    }

    /// Moves the keys on the path from `node` to the free `place` each down one level.
    fn push(&mut self, node: usize, mut place: usize) {
        while place > node {
            self.spare[place] -= 1;
            self.strengths[place] = self.strengths[place / 2];
            place /= 2;
        }
        self.strengths[node] = 0;
    }
}
