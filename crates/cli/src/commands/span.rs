use anyhow::Result;
use clap::Args;
use clap::builder::RangedU64ValueParser;
use dualheap_harness::Rank;
use dualheap_harness::text::{counted, grouped};
use dualheap_studies::speed::FOLDER;
use dualheap_studies::speed::claims::BALANCE_PROCESSORS;
use dualheap_studies::speed::span::{DEFAULT_GRAIN, Split, Study};

use crate::arguments::{Out, Threads, save_and_draw};
use crate::console::{Console, headed, print_as};

/// Model the speed-up on up to 1,024 processors, from work and span (the critical path)
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap span
  dualheap span --n 1048576 --k 0.25 --grain 64 --out study")]
pub struct Span {
    /// The sizes; by default a whole doubling in eighths, and one longer size
    #[arg(
        long,
        value_name = "N,...",
        value_delimiter = ',',
        default_value = "1048576,1179648,1310720,1441792,1572864,1703936,1835008,1966080,2097152,8388608"
    )]
    n: Vec<usize>,
    /// Ranks besides half, which is always run: percentiles such as p99, or, from the largest,
    /// whole numbers or fractions of N
    #[arg(
        long,
        value_name = "K,...",
        value_delimiter = ',',
        default_value = "0.1,0.9"
    )]
    k: Vec<Rank>,
    /// Fork all work on more elements than this
    #[arg(long, value_name = "G", default_value_t = DEFAULT_GRAIN, value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    grain: usize,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    out: Out,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Span {
    pub fn run(self) -> Result<()> {
        dualheap_plots::check_output(&self.out.out, FOLDER)?;
        self.threads.start()?;
        let study = Study::run(&self.n, &self.k, self.grain, &Console)?;
        // A failure to print comes last, so that it cannot lose a long measurement.
        let printed = print_as(self.json, &study, &readable(&study));
        save_and_draw(&self.out.out, FOLDER, &study).and(printed)
    }
}

fn readable(study: &Study) -> String {
    let header = format!(
        "| N | K | work / N | span | speed-up on 2 | on 64 | on 1,024 | balance on {BALANCE_PROCESSORS} | dealt by size"
    );
    let mut rows = Vec::new();
    for row in study.all_rows() {
        for (place, part) in [row.whole()].into_iter().chain(row.phases()).enumerate() {
            let ratios = [
                part.speed_up(2),
                part.speed_up(64),
                part.speed_up(1_024),
                part.balance(Split::Halving, BALANCE_PROCESSORS),
                part.balance(Split::BySize, BALANCE_PROCESSORS),
            ];
            let mut cells = vec![
                format!("{}{}", if place == 0 { "" } else { "  " }, part.name),
                grouped(row.n),
                grouped(row.k.of(row.n)),
                format!("{:.2}", part.work_per_element()),
                grouped(part.mean_span().round()),
            ];
            let ratios = ratios.map(|ratio| ratio.map(|known| format!("{:.2}", known.value)));
            cells.extend(ratios.map(|text| text.unwrap_or("-".to_owned())));
            rows.push(cells);
        }
    }
    format!(
        "Means in operations, at a grain of {}. Speed-up and balance are a model, not timings.\ndualheap-sampled is a hybrid, not the paper's algorithm.\n\n{}",
        counted(study.grain, "element"),
        headed(1, &header, rows)
    )
}
