//! The value of every node at every moment of a run, and where a trial differs from that.

/// No value is 0, so it can stand for "as recorded".
const AS_RECORDED: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Difference {
    value: u32,
    since: u32,
    is_listed: bool,
}

pub struct History {
    moments: usize,
    /// By parent, then moment: siblings are read together.
    siblings: Vec<[u32; 2]>,
    /// By node, at the moment that the trial has reached.
    differences: Vec<Difference>,
    /// The nodes that differ, and some that have ceased to.
    listed: Vec<usize>,
    /// Differences that are over, each with its node and the moment of its end.
    past: Vec<(usize, Difference, usize)>,
}

impl History {
    /// A history from which every value differs.
    pub fn blank(nodes: usize, moments: usize) -> Self {
        Self {
            moments,
            siblings: vec![[AS_RECORDED; 2]; nodes / 2 * moments],
            differences: vec![Difference::default(); nodes],
            listed: Vec::new(),
            past: Vec::new(),
        }
    }

    /// Gives a node that does not exist a value that loses every comparison.
    pub fn fill_in_missing(&mut self, node: usize) {
        for pair in &mut self.siblings[node / 2 * self.moments..][..self.moments] {
            pair[node % 2] = u32::MAX;
        }
    }

    #[inline(always)]
    pub fn read(&self, node: usize, moment: usize) -> u32 {
        self.read_children(node / 2, moment)[node % 2]
    }

    #[inline(always)]
    pub fn read_children(&self, parent: usize, moment: usize) -> [u32; 2] {
        let [left, right] = self.siblings[parent * self.moments + moment];
        let or = |node: usize, recorded| match self.differences[node].value {
            AS_RECORDED => recorded,
            value => value,
        };
        [or(2 * parent, left), or(2 * parent + 1, right)]
    }

    /// Gives `node` a value from `moment` on. Says whether it begins to differ there.
    #[inline(always)]
    pub fn write(&mut self, node: usize, moment: usize, value: u32) -> bool {
        let recorded = self.siblings[node / 2 * self.moments + moment][node % 2];
        let value = if value == recorded {
            AS_RECORDED
        } else {
            value
        };
        let before = self.differences[node];
        if before.value == value {
            return false;
        }
        if before.value != AS_RECORDED {
            self.past.push((node, before, moment));
        }
        if !before.is_listed {
            self.listed.push(node);
        }
        self.differences[node] = Difference {
            value,
            since: moment as u32,
            is_listed: true,
        };
        before.value == AS_RECORDED
    }

    /// Counts the nodes that differ now. Until the next write, they are [`listed`](Self::listed).
    pub fn count_differences(&mut self) -> usize {
        self.listed.retain(|&node| {
            let difference = &mut self.differences[node];
            difference.is_listed = difference.value != AS_RECORDED;
            difference.is_listed
        });
        self.listed.len()
    }

    #[inline(always)]
    pub fn listed(&self) -> &[usize] {
        &self.listed
    }

    pub fn accept(&mut self) {
        self.count_differences();
        for &node in &self.listed {
            self.past.push((node, self.differences[node], self.moments));
        }
        for &(node, Difference { value, since, .. }, until) in &self.past {
            for pair in &mut self.siblings[node / 2 * self.moments..][since as usize..until] {
                pair[node % 2] = value;
            }
        }
        self.forget_trial();
    }

    pub fn forget_trial(&mut self) {
        for node in self.listed.drain(..) {
            self.differences[node] = Difference::default();
        }
        self.past.clear();
    }
}
