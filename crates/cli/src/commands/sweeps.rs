//! The commands that make results and figures from specs.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use dualheap_harness::store::results_folder;
use dualheap_harness::sweep::{self, Shard};
use dualheap_harness::text::counted;
use dualheap_harness::{Catalog, Earlier, Experiment, Spec};
use dualheap_plots::{Redraw, check_spec_output};

use crate::arguments::{Out, Threads, draw, publish};
use crate::console::{Console, note, print};
use crate::libraries::Libraries;

/// Run the paper's 32,000 cases, draw its figures, and judge its claims
#[derive(Args)]
#[command(after_help = "Example:\n  dualheap reproduce --out reproduction")]
pub struct Reproduce {
    #[command(flatten)]
    options: RunOptions,
}

/// Run an experiment and draw it; an interrupted run resumes
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap run patterns
  dualheap run examples/data/spec.toml --out study
  dualheap run paper --shard 2/8 --out part-2")]
pub struct RunSpecs {
    /// A TOML file, or a built-in name (see `dualheap list`); several run in turn
    #[arg(value_name = "SPEC", required = true)]
    specs: Vec<PathBuf>,
    #[command(flatten)]
    libraries: Libraries,
    /// Run only part I of M, to be merged later; I counts from 1
    #[arg(long, value_name = "I/M")]
    shard: Option<Shard>,
    #[command(flatten)]
    options: RunOptions,
}

#[derive(Args)]
struct RunOptions {
    #[command(flatten)]
    out: Out,
    #[command(flatten)]
    threads: Threads,
    /// Discard what an interrupted run finished
    #[arg(long)]
    restart: bool,
}

/// Join the parts of an experiment that ran on several machines
#[derive(Args)]
#[command(after_help = "Example:\n  dualheap merge part-1 part-2 part-3 --out whole")]
pub struct Merge {
    /// The --out folders of `run --shard`
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// The folder to write results/ and plots/ in
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

/// Redraw all figures and the report from stored results
#[derive(Args)]
#[command(after_help = "Examples:\n  dualheap plot --out study\n  dualheap plot --pdf --bare")]
pub struct Plot {
    #[command(flatten)]
    out: Out,
    /// Also write each figure as a vector PDF, with its font embedded
    #[arg(long)]
    pdf: bool,
    /// Leave titles out of the figures, for a paper's captions to give
    #[arg(long)]
    bare: bool,
}

impl Reproduce {
    pub fn run(self, catalog: &Catalog) -> Result<()> {
        self.options.threads.start()?;
        let load = |name| Experiment::built_in(name, catalog, &Console);
        let experiments = [load("paper")?, load("construction")?];
        self.options.run(&experiments, None)
    }
}

impl RunSpecs {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        self.libraries.add_to(catalog)?;
        // The pool first, since reading a spec's data uses it. Then every spec, so that a bad one
        // is refused before any has run.
        self.options.threads.start()?;
        let load = |spec: &PathBuf| Experiment::load(spec, catalog, &Console);
        let experiments: Vec<_> = self.specs.iter().map(load).collect::<Result<_, _>>()?;
        self.options.run(&experiments, self.shard)
    }
}

impl RunOptions {
    fn run(&self, all: &[Experiment], shard: Option<Shard>) -> Result<()> {
        let out = &self.out.out;
        let earlier = match self.restart {
            true => Earlier::Discard,
            false => Earlier::Resume,
        };
        sweep::check(all, shard, out, earlier)?;
        if let Some(shard) = shard {
            return all.iter().try_for_each(|experiment| {
                let path = sweep::run_shard(experiment, shard, out, earlier, &Console)?.path;
                let (name, path) = (&experiment.spec.name, path.display());
                note(&format!("Shard {shard} of {name} is complete: {path}"));
                Ok(())
            });
        }
        all.iter()
            .try_for_each(|next| check_spec_output(out, &next.spec))?;
        let names = Vec::from_iter(all.iter().map(|next| next.spec.name.clone()));
        for (experiment, name) in all.iter().zip(&names) {
            experiment.run_into(out, earlier, &Console)?;
            let cases = counted(experiment.cases.count(), "case");
            note(&format!("Ran and checked {cases}: {}", folder(out, name)));
        }
        let verdicts = publish(out, Redraw::Of(&names))?;
        print(String::from_iter(
            verdicts.into_iter().map(|line| line + "\n"),
        ))
    }
}

impl Merge {
    pub fn run(self) -> Result<()> {
        let check = |spec: &Spec| check_spec_output(&self.out, spec);
        let name = sweep::merge(&self.folders, &self.out, &check, &Console)?;
        note(&format!("Merged the shards: {}", folder(&self.out, &name)));
        draw(&self.out, &name)
    }
}

impl Plot {
    pub fn run(self) -> Result<()> {
        let Self { out, pdf, bare } = self;
        publish(&out.out, Redraw::All { pdf, bare }).map(drop)
    }
}

fn folder(out: &Path, name: &str) -> String {
    results_folder(out, name).display().to_string()
}
