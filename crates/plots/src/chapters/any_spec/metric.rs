//! The counts that a sweep keeps for each group of cases.

use dualheap_harness::stats::Extent;
use dualheap_harness::sweep::results::{Group, Spread};
use itertools::Itertools;

use crate::chart::{Entry, Matrix};
use crate::scene::palette::{self, Colour};

#[derive(Clone, Copy)]
pub enum Metric {
    Comparisons,
    Moves,
    Rounds,
    Calls,
}

/// Those that any algorithm has.
pub const COSTS: [Metric; 2] = [Metric::Comparisons, Metric::Moves];

impl Metric {
    pub fn label(self) -> &'static str {
        match self {
            Self::Comparisons => "Comparisons per element",
            Self::Moves => "Moves per element",
            Self::Rounds => "Rounds",
            Self::Calls => "TreeSwap calls per element",
        }
    }

    pub fn of(self, group: &Group) -> Option<Spread> {
        match self {
            Self::Comparisons => Some(group.comparisons_per_element),
            Self::Moves => group.moves_per_element,
            Self::Rounds => group.rounds,
            Self::Calls => group.tree_swaps_per_element,
        }
    }

    /// Of the means of `groups`.
    pub fn extent<'a>(self, groups: impl Iterator<Item = &'a Group>) -> Option<Extent> {
        Extent::of(groups.filter_map(|group| Some(self.of(group)?.mean)))
    }

    fn colour(self) -> Colour {
        match self {
            Self::Comparisons => palette::COMPARISONS,
            Self::Moves => palette::MOVES,
            Self::Rounds | Self::Calls => palette::DUALHEAP,
        }
    }

    /// The means of `groups`, each in the row and the column that it is named for.
    pub fn matrix(self, groups: &[&Group], place: fn(&Group) -> [String; 2]) -> Matrix {
        let places = Vec::from_iter(groups.iter().map(|group| place(group)));
        let [rows, columns] = [0, 1].map(|side| {
            places
                .iter()
                .map(|place| place[side].clone())
                .unique()
                .collect_vec()
        });
        let entry = |place: [&str; 2]| {
            let group = places
                .iter()
                .position(|other| *other == place)
                .map(|at| groups[at]);
            match group.and_then(|group| Some((self.of(group)?.mean, group.stopped))) {
                Some((mean, 0)) => Entry::Value(mean),
                Some((mean, _)) => Entry::LowerBound(mean),
                None => Entry::Unobserved,
            }
        };
        let entries = |row: &str| columns.iter().map(|column| entry([row, column])).collect();
        Matrix {
            heading: self.label(),
            colour: self.colour(),
            rows: rows.iter().map(|row| (row.clone(), entries(row))).collect(),
            columns,
        }
    }
}

/// K / N.
pub fn share_of_rank(group: &Group) -> f64 {
    group.k.of(group.n_max) as f64 / group.n_max as f64
}
