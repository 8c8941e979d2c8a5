mod summary;

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail};
use clap::{ArgGroup, Args, ValueEnum};
use dualheap_audit::{Contract, FOLDER, Failure, Plan, Verdict};
use dualheap_harness::limits::MAX_DATA_BYTES;
use dualheap_harness::text::counted;
use dualheap_harness::{Catalog, Progress, store};

use crate::arguments::{Threads, draw};
use crate::console::{Console, note, print_as, watch_for_interrupt};
use crate::failure;
use crate::libraries::{self, Libraries};

/// Find a routine's bugs and its worst case
///
/// It checks the routine, attacks it on a ladder of sizes, and says how its cost grows. It exits
/// with 1 if the routine is wrong. With --fail-above it does so unless the verdict is a pass.
#[derive(Args)]
#[command(group = ArgGroup::new("routine").required(true).args(["algorithm", "library", "command"]))]
#[command(after_help = "Examples:
  dualheap audit --algorithm std
  dualheap audit --library ./libmine.so --fail-above 100 --out audit
  dualheap audit --command ./mine.py --nan last
  dualheap audit --algorithm heapselect --max-n 100000 --json")]
pub struct AuditRoutine {
    /// The algorithm (see `dualheap list`)
    #[arg(long, short, value_name = "A")]
    algorithm: Option<String>,
    #[command(flatten)]
    libraries: Libraries,
    /// The largest size
    #[arg(long, value_name = "N", default_value_t = 2_000_000)]
    max_n: usize,
    /// Judge what there is after this long
    #[arg(long, value_name = "S", default_value_t = 100.0)]
    seconds: f64,
    /// The seed of the sizes, indices and values that are drawn
    #[arg(long, value_name = "SEED", default_value_t = 1)]
    seed: u64,
    /// Fail if an input costs over C comparisons per element, takes over C times as long as
    /// random input, or takes quadratic time
    #[arg(long, value_name = "C")]
    fail_above: Option<f64>,
    /// End as soon as the routine has failed
    #[arg(long)]
    fail_fast: bool,
    /// Where a routine on numbers promises to put NaN. Without this, NaN is only a hazard
    #[arg(long, value_name = "PLACE")]
    nan: Option<Nan>,
    /// The routine promises the value at the index, and no partition
    #[arg(long)]
    value_only: bool,
    /// Make only the call in this file, which an audit stored or printed; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["out", "fail_above"])]
    replay: Option<PathBuf>,
    /// Store the table, the witnesses and a figure in this folder's results/ and plots/
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Words to keep with the result, such as the routine's version
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    about: String,
    #[command(flatten)]
    threads: Threads,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Nan {
    /// After every number
    Last,
}

impl AuditRoutine {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        self.libraries.add_to(catalog)?;
        let name = libraries::chosen(self.algorithm, catalog)?.unwrap_or_default();
        let plan = Plan {
            algorithm: catalog.algorithm(&name)?,
            about: self.about,
            max_n: self.max_n,
            seconds: self.seconds,
            seed: self.seed,
            contract: Contract {
                nan_last: self.nan.is_some(),
                value_only: self.value_only,
            },
            limit: self.fail_above,
            fails_fast: self.fail_fast,
        };
        if let Some(file) = &self.replay {
            return replay(&plan, file, self.json, catalog);
        }
        if let Some(out) = &self.out {
            dualheap_audit::check_output(out, &name)?;
            dualheap_plots::check_output(out, FOLDER)?;
        }
        self.threads.start()?;
        watch_for_interrupt();
        let options = failure::option_for(&name, catalog) + &plan.contract.options();
        let show = |heading: &str, wrong: &Failure| {
            let json = serde_json::to_string(&wrong.example.to_replay()).expect("it is plain data");
            let audit = |file: &str| format!("audit {options} --replay {file}");
            let replay = failure::replay(&[json], wrong.example.n(), &audit);
            note(&format!("{heading}. {wrong}\n{replay}\n"));
        };
        let findings = plan.run(catalog, &Console, &|wrong| show("WRONG", wrong))?;

        // A failure to print comes last: it must neither lose the audit nor hide its verdict.
        let audit = &findings.audit;
        for hazard in &audit.hazards {
            show("Hazard, outside the contract", hazard);
        }
        let printed = print_as(self.json, audit, &summary::readable(audit));
        if audit.cut_short {
            note(
                "note: the audit was cut short, or left out runs to keep time for larger sizes; more --seconds would take it further",
            );
        }
        if let Some(out) = &self.out {
            let folder = findings.save(out, &Console)?.display().to_string();
            note(&format!("The table and the inputs are in {folder}"));
            draw(out, FOLDER)?;
        }
        let reason = audit.reason.as_deref().unwrap_or_default();
        match audit.verdict {
            Verdict::Fail => bail!("`{name}` {}", reason.trim_start_matches("it ")),
            _ if Console.is_interrupted() => bail!("interrupted, so the audit is partial"),
            Verdict::Inconclusive if plan.limit.is_some() => {
                bail!(
                    "the audit is inconclusive, since {reason}; give it more --seconds or a smaller --max-n"
                )
            }
            _ => printed,
        }
    }
}

fn replay(plan: &Plan, file: &Path, json: bool, catalog: &Catalog) -> Result<()> {
    let example = match file == Path::new("-") {
        true => {
            let text = io::read_to_string(io::Read::take(io::stdin(), MAX_DATA_BYTES));
            store::parse_json(&text.context("cannot read standard input")?)
                .context("standard input")?
        }
        false => store::read_json(file)?,
    };
    let name = file.display().to_string();
    let run = plan.replay(&example, catalog).context(name)?;
    if let Some(failure @ Failure { fault, .. }) = &run.failure {
        // A failure to print must not hide this one.
        let _ = print_as(json, &run, &format!("{failure}\n"));
        bail!("`{}` fails on this input: {fault}", plan.algorithm.name());
    }
    let clause = |count| counted(count, "comparison") + " and ";
    let count = run.comparisons.map(clause).unwrap_or_default();
    let readable = format!("Nothing went wrong, in {count}{:.6} s\n", run.seconds);
    print_as(json, &run, &readable)
}
