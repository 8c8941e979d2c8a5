//! Places the keys of a plan, by undoing its rounds. A path goes no deeper than tightness needs,
//! and a key may take any node that does not face a key in the heap of phase 1.

use super::plan::{LARGE, Meeting, Plan, Role, SMALL};

/// More than the nodes on any path.
const LONGEST_PATH: usize = 32;

/// One heap's nodes.
pub struct Side {
    pub roles: Vec<Role>,
    /// The strength of each node's key, or 0.
    pub keys: Vec<u32>,
    /// The nodes at and below which no key can be added.
    is_closed: Vec<bool>,
}

pub struct Loading<'a> {
    pub plan: &'a Plan,
    pub sides: [Side; 2],
    /// A meeting for each key that found no place. The keys steer as planned only if there is none.
    pub misfits: Vec<Meeting>,
    countdown: usize,
    strength: u32,
}

impl<'a> Loading<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let sides = [SMALL, LARGE].map(|heap| {
            let roles = plan.roles(heap);
            Side {
                keys: vec![0; roles.len()],
                is_closed: vec![false; plan.lens[SMALL] + 2],
                roles,
            }
        });
        let mut loading = Self {
            plan,
            sides,
            misfits: Vec::new(),
            countdown: 0,
            strength: 0,
        };
        for heap in [SMALL, LARGE] {
            loading.reserve_route(heap, 1);
        }
        for countdown in 1..plan.blocks {
            loading.countdown = countdown;
            loading.strength = (countdown * plan.blocks * LONGEST_PATH) as u32;
            loading.visit_above_blocks([1, 1], 0, 0);
        }
        loading
    }

    /// More than the strength of any key.
    pub fn strengths(&self) -> u32 {
        (self.plan.blocks.pow(2) * LONGEST_PATH) as u32
    }

    /// Keeps the other heap's keys from facing the nodes that will need keys for certain.
    fn reserve_route(&mut self, heap: usize, node: usize) {
        match self.sides[heap].roles[node] {
            Role::Route(_) => {
                self.reserve_route(heap, 2 * node);
                self.reserve_route(heap, 2 * node + 1);
            }
            Role::Magazine => {}
            Role::Idle | Role::Payload(_) => return,
        }
        self.close_facing(heap, node);
    }

    #[inline(always)]
    fn close_facing(&mut self, heap: usize, node: usize) {
        let [first, last] = self.plan.facing(heap, node);
        let is_closed = &mut self.sides[1 - heap].is_closed;
        (is_closed[first], is_closed[last]) = (true, true);
    }

    /// `block` is the lowest below the small heap's node.
    fn visit_above_blocks(&mut self, nodes: [usize; 2], depth: usize, block: usize) {
        let (plan, meeting) = (self.plan, [block, self.countdown - block]);
        if depth == plan.bits {
            return self.visit_in_blocks(nodes, meeting, plan.turns(meeting));
        }
        let aims = [SMALL, LARGE].map(|heap| plan.aim(heap, meeting, depth));
        self.push_keys(nodes, aims, meeting);
        for block in [block, block + (1 << depth)] {
            if let Some(partner) = self.countdown.checked_sub(block) {
                let small = plan.child(SMALL, nodes[SMALL], block >> depth);
                let large = plan.child(LARGE, nodes[LARGE], partner >> depth);
                self.visit_above_blocks([small, large], depth + 1, block);
            }
        }
    }

    fn visit_in_blocks(&mut self, nodes: [usize; 2], meeting: Meeting, turns: u32) {
        self.push_keys(nodes, [0; 2], meeting);
        let is_bare = |heap: usize| {
            !self.is_live(heap, 2 * nodes[heap]) && !self.is_live(heap, 2 * nodes[heap] + 1)
        };
        if is_bare(SMALL) || is_bare(LARGE) {
            return;
        }
        // The other way in both heaps is the second choice, since it pairs the same children.
        for deviation in [0, 3, 1, 2] {
            let turn = turns as usize ^ deviation;
            let small = self.plan.child(SMALL, nodes[SMALL], turn);
            let large = self.plan.child(LARGE, nodes[LARGE], turn >> 1);
            if self.may_meet(small ^ 1, large ^ 1)
                && self.free_place(SMALL, small, 0).is_some()
                && self.free_place(LARGE, large, 0).is_some()
            {
                // A spine leaves no choice, so only the small magazine's levels use up turns.
                let is_used = self.sides[SMALL].roles[nodes[SMALL]] == Role::Magazine;
                let turns = if is_used { turns >> 2 } else { turns };
                return self.visit_in_blocks([small, large], meeting, turns);
            }
        }
        self.misfits.push(meeting);
    }

    #[inline(always)]
    fn is_payload(&self, heap: usize, node: usize) -> bool {
        matches!(self.sides[heap].roles[node], Role::Payload(_))
    }

    #[inline(always)]
    fn is_live(&self, heap: usize, node: usize) -> bool {
        self.sides[heap].keys[node] != 0 || self.is_payload(heap, node)
    }

    /// Whether two nodes beside the paths can be paired without the loss of a key.
    fn may_meet(&self, small: usize, large: usize) -> bool {
        let trade = self.is_payload(SMALL, small) && self.is_payload(LARGE, large);
        trade || !self.is_live(SMALL, small) || !self.is_live(LARGE, large)
    }

    fn push_keys(&mut self, nodes: [usize; 2], aims: [u16; 2], meeting: Meeting) {
        self.strength -= 1;
        for heap in [SMALL, LARGE] {
            let Some(mut place) = self.free_place(heap, nodes[heap], aims[heap]) else {
                self.misfits.push(meeting);
                continue;
            };
            self.close_facing(heap, place);
            let keys = &mut self.sides[heap].keys;
            while place > nodes[heap] {
                keys[place] = keys[place / 2];
                place /= 2;
            }
            keys[place] = self.strength;
        }
    }

    /// A node without a key, at the end of a path of keys from `node`. In a magazine the path
    /// keeps to the keys that there are, which leaves the most siblings bare.
    fn free_place(&mut self, heap: usize, node: usize, aim: u16) -> Option<usize> {
        let side = &self.sides[heap];
        if node > self.plan.room(heap) || side.is_closed[node] {
            return None;
        }
        let role = side.roles[node];
        let first = match role {
            Role::Route(block) if usize::from(block) <= self.countdown => {
                self.plan.child(heap, node, aim.into())
            }
            Role::Magazine => {
                let right = self.plan.child(heap, node, 1);
                right ^ usize::from(side.keys[right] == 0 && side.keys[right ^ 1] != 0)
            }
            _ => return None,
        };
        if side.keys[node] == 0 {
            return Some(node);
        }
        let place = self
            .free_place(heap, first, aim >> 1)
            .or_else(|| self.free_place(heap, first ^ 1, aim >> 1));
        // A route opens again when another block below it becomes busy.
        self.sides[heap].is_closed[node] = place.is_none() && role == Role::Magazine;
        place
    }
}
