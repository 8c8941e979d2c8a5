//! Everything behind `results/worst-case`, in one run. It adds to what is there: searches start
//! from the stored witnesses, and rows for sizes beyond its own are kept.

mod patterns;

use std::path::{Path, PathBuf};

use dualheap_harness::catalog::problem::Problem;
use dualheap_harness::error::{Error, Result};
use dualheap_harness::store::results_folder;
use dualheap_harness::{Catalog, Limit, Objective, Progress, Search, Strategy, Witness};

use super::tables::{CONTROLS, Control, EXACT, FOLDER, update};
use crate::exhaust::{Exact, exhaust, expected_runs};
use crate::min_heap::DUALHEAP;

/// Mostly sizes of 2^h − 2, at which both heaps are perfect trees.
const SEARCHES: [(Objective, &[usize]); 4] = [
    (Objective::Comparisons, &COMPARED_SIZES),
    (Objective::Rounds, &[30, 62, 126, 254, 510, 1_022, 3_064]),
    (Objective::Moves, &[254]),
    (Objective::TreeSwaps, &[254]),
];
/// The size of the controls is among them.
const COMPARED_SIZES: [usize; 11] = [
    10, 30, 62, 126, 254, 510, 1_022, 2_000, 4_094, 8_190, 16_382,
];
/// The largest witness. Beyond it, the crafted inputs are only generated.
const STORED_MEMBER: usize = 98_296;
const CONTROL_SIZE: usize = 2_000;
/// The strategies that need no pattern, each with its evaluations.
pub const CONTROL_STRATEGIES: [(Strategy, u64); 3] = [
    (Strategy::Mcilroy, 3),
    (Strategy::Adversary, 17),
    (Strategy::Annealing, 10_000),
];
/// A size at which every algorithm's true maximum can be had in a moment.
const CALIBRATION_SIZE: usize = 9;
const CALIBRATION_EVALUATIONS_PER_ELEMENT: u64 = 10_000;

/// How far a campaign goes.
#[derive(Clone, Copy, Debug)]
pub struct Campaign {
    /// For all the timed searches together.
    pub seconds: f64,
    /// The largest size for exact maxima.
    pub exact_up_to: usize,
    /// The largest size for anything else.
    pub up_to: usize,
    pub seed: u64,
}

impl Campaign {
    /// Writes `results/worst-case` under `out`. An interrupt leaves unfinished tables as they were.
    pub fn run(self, out: &Path, catalog: &Catalog, progress: &dyn Progress) -> Result<()> {
        let run = Underway {
            campaign: self,
            folder: results_folder(out, FOLDER),
            catalog,
            progress,
        };
        Limit::Seconds(self.seconds).check()?;
        dualheap_harness::limits::check_size(self.up_to)?;
        expected_runs(&run.in_half(self.exact_up_to)?)?;
        let exact = run.exact()?;
        run.random_means()?;
        run.patterns()?;
        run.controls(&exact)?;
        run.searches()
    }
}

struct Underway<'a> {
    campaign: Campaign,
    folder: PathBuf,
    catalog: &'a Catalog,
    progress: &'a dyn Progress,
}

impl Underway<'_> {
    fn in_half(&self, n: usize) -> Result<Problem> {
        Problem::new(self.catalog.algorithm(DUALHEAP)?, n, None)
    }

    fn check_interrupt(&self) -> Result<()> {
        match self.progress.is_interrupted() {
            true => Err(Error::invalid(
                "interrupted; what was found is stored, and `dualheap plot` draws it",
            )),
            false => Ok(()),
        }
    }

    fn exact(&self) -> Result<Vec<Exact>> {
        let (most, mut rows) = (self.campaign.exact_up_to, Vec::new());
        for n in 1..=most {
            self.check_interrupt()?;
            rows.push(exhaust(&self.in_half(n)?, self.progress)?.0);
        }
        update(&self.folder.join(EXACT), self.progress, |mut stored| {
            stored.retain(|row: &Exact| row.n > most);
            [rows.clone(), stored].concat()
        })?;
        Ok(rows)
    }

    fn controls(&self, exact: &[Exact]) -> Result<()> {
        let mut rows = Vec::new();
        let small = CALIBRATION_SIZE.min(self.campaign.exact_up_to);
        let calibration = |problem: Problem, exact: &Exact| {
            let evaluations = problem.n as u64 * CALIBRATION_EVALUATIONS_PER_ELEMENT;
            self.control(problem, (Strategy::Annealing, evaluations), Some(exact))
        };
        for row in &exact[small..] {
            rows.push(calibration(self.in_half(row.n)?, row)?);
        }
        for &algorithm in self.catalog.algorithms() {
            let problem = Problem::new(algorithm, small, None)?;
            rows.push(calibration(problem, &exhaust(&problem, self.progress)?.0)?);
            if CONTROL_SIZE <= self.campaign.up_to {
                let problem = Problem::new(algorithm, CONTROL_SIZE, None)?;
                for control in CONTROL_STRATEGIES {
                    rows.push(self.control(problem, control, None)?);
                }
            }
        }
        update(&self.folder.join(CONTROLS), self.progress, |mut stored| {
            let case = |row: &Control| (row.algorithm.clone(), row.n);
            stored.retain(|old| rows.iter().all(|row| case(row) != case(old)));
            [rows, stored].concat()
        })
    }

    fn control(
        &self,
        problem: Problem,
        (strategy, evaluations): (Strategy, u64),
        exact: Option<&Exact>,
    ) -> Result<Control> {
        let search = self.search(problem, strategy, Limit::Evaluations(evaluations));
        let outcome = search.run(self.catalog, self.progress)?;
        self.check_interrupt()?;
        // Hidden moves mean foreign code, whose witness a new compiler could void.
        if exact.is_none() && outcome.best.moves.is_some() {
            let path = self.path(&search);
            outcome.best.store(&path, self.catalog, self.progress)?;
        }
        Ok(Control {
            algorithm: outcome.best.algorithm,
            strategy,
            n: problem.n,
            evaluations: outcome.evaluations,
            comparisons: outcome.best.comparisons,
            exact: exact.map(|exact| exact.max_comparisons),
        })
    }

    fn searches(&self) -> Result<()> {
        let timed = SEARCHES
            .into_iter()
            .flat_map(|(objective, sizes)| sizes.iter().map(move |&n| (objective, n)))
            .filter(|&(_, n)| n <= self.campaign.up_to);
        // Larger sizes need more time, but cannot have it all.
        let weight = |n: usize| (n as f64).sqrt();
        let total: f64 = timed.clone().map(|(_, n)| weight(n)).sum();
        for (objective, n) in timed {
            let limit = Limit::Seconds(self.campaign.seconds * weight(n) / total);
            let mut search = self.search(self.in_half(n)?, Strategy::Auto, limit);
            search.objective = objective;
            self.improve(search)?;
        }
        if STORED_MEMBER <= self.campaign.up_to {
            let (problem, limit) = (self.in_half(STORED_MEMBER)?, Limit::Evaluations(u64::MAX));
            self.improve(self.search(problem, Strategy::Patterns, limit))?;
        }
        Ok(())
    }

    /// For the most comparisons.
    fn search(&self, problem: Problem, strategy: Strategy, limit: Limit) -> Search {
        let mut search = Search::of(problem);
        (search.seed, search.strategy, search.limit) = (self.campaign.seed, strategy, limit);
        search
    }

    fn improve(&self, mut search: Search) -> Result<()> {
        let path = self.path(&search);
        if path.exists() {
            search.start = Some(Witness::verified(&path, self.catalog)?);
        }
        search.file = Some(path);
        let outcome = search.run(self.catalog, self.progress)?;
        self.progress.note(&outcome.best.to_string());
        self.check_interrupt()
    }

    fn path(&self, search: &Search) -> PathBuf {
        let (algorithm, n) = (search.problem.algorithm.name(), search.problem.n);
        let name = format!("{algorithm}-{}-{n}.json", search.objective);
        self.folder.join(name)
    }
}
