use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use dualheap_harness::store::{self, is_same_place, replacing};
use dualheap_harness::text::{counted, grouped};
use dualheap_harness::{Catalog, Detail, Separation, Trace, Traceable};
use dualheap_studies::replay::Replay;

use crate::console::{Console, headed, note};
use crate::data_file::DataFile;

/// Follow dualheap round by round, as a table or as a page to step through
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap generate --n 10000 | dualheap trace -
  dualheap generate --n 30 --seed 4 | dualheap trace - --draw steps.html

Columns:
  tree swaps  the round's exchanges; wasted are those that did not lower misplaced
  depth       the deepest level of the heaps that the round reached
  misplaced   the values that must still change heaps
  overlap     the values between the two roots, while those are out of order
  crossings   how often a value changed heaps")]
pub struct FollowRounds {
    #[command(flatten)]
    file: DataFile,
    /// Draw the run: a .html page that steps through it, for up to 100,000 values; or a .png or
    /// .svg picture of each round, for up to 63
    #[arg(long, value_name = "FILE")]
    draw: Option<PathBuf>,
}

impl FollowRounds {
    pub fn run(self, catalog: &Catalog) -> Result<()> {
        if let Some(path) = &self.draw
            && is_same_place(path, &self.file.file)
        {
            let path = path.display();
            bail!("{path}: this is the input; give --draw another file");
        }
        let (data, algorithm) = self.file.read(catalog)?;
        let [k] = self.file.ranks(&data)[..] else {
            bail!("a trace follows one selection; give --k one rank");
        };
        let extension = self.draw.as_ref().and_then(|path| path.extension());
        let is_page = extension.is_some_and(|kind| kind.eq_ignore_ascii_case("html"));
        let detail = match self.draw {
            Some(_) if !is_page => Detail::Snapshots,
            _ => Detail::Counts,
        };
        let algorithm = Traceable::named(&algorithm)?;
        let trace = Trace::record(algorithm, &data.values, k, detail)?;
        if let Some(path) = self.draw {
            let draw = || match is_page {
                true => {
                    let replay = Replay::record(algorithm, &data.values, k)?;
                    store::write(&path, dualheap_plots::replay_page(&replay))
                }
                false => dualheap_plots::draw_rounds(&trace, &path),
            };
            let size = |path: &Path| counted(path.metadata().map_or(0, |file| file.len()), "byte");
            replacing(&path, &size, &Console, draw)?;
            note(&format!("Drew {}", path.display()));
        }
        let details = readable(&trace);
        self.file.print(&data, &[trace.value], &trace, &details)
    }
}

const HEADER: &str = "round | tree swaps | wasted | comparisons | moves | depth | misplaced | overlap | large min | small max";

fn readable(trace: &Trace) -> String {
    let row = |work: [String; 6], state: &Separation| {
        let small_max = state
            .small_max
            .map_or("-".to_owned(), |root| root.to_string());
        let counts = [state.misplaced, state.overlap].map(grouped);
        let roots = [state.large_min.to_string(), small_max];
        [&work[..], &counts, &roots].concat()
    };
    let start = ["start", "", "", "", "", ""].map(String::from);
    let mut rounds = vec![row(start, &trace.start)];
    for (round, number) in trace.rounds.iter().zip(1..) {
        let work = [
            number,
            round.tree_swaps,
            round.wasted,
            round.comparisons,
            round.moves,
            round.depth.into(),
        ];
        rounds.push(row(work.map(grouped), &round.after));
    }
    let transfers = trace.transfers.iter().enumerate();
    let transfers = transfers.map(|(crossings, values)| vec![grouped(crossings), grouped(values)]);
    let exchanges: u64 = trace.rounds.iter().map(|round| round.tree_swaps).sum();
    let remark = match trace.rounds.is_empty() {
        true => {
            "Building the heaps already put every value on its side. --draw steps.html shows how.\n"
        }
        false => "",
    };
    format!(
        "\n{}\n{}\n{} in {}, of which {} wasted\n{remark}",
        headed(0, HEADER, rounds),
        headed(0, "crossings | values", transfers.collect()),
        counted(exchanges, "exchange"),
        counted(trace.rounds.len(), "round"),
        grouped(trace.wasted_exchanges),
    )
}
