//! What `select` and `trace` share: a file of numbers to read, and an answer to print.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use dualheap_harness::scalar::Scalar;
use dualheap_harness::text::{grouped, ordinal};
use dualheap_harness::{Catalog, Rank};
use dualheap_numbers::{Dataset, Extent, ReadOptions};
use serde::Serialize;

use crate::console::{note, print_as};
use crate::libraries;

#[derive(Args)]
pub struct DataFile {
    /// Numbers in a list, a CSV or TSV table, a JSON array or a witness; - for standard input
    pub file: PathBuf,
    /// The rank: min, median, max, a percentile such as p99, or, from the largest, a whole number,
    /// a fraction of N, or half. `select` takes several [default: half, or a witness's own]
    #[arg(long, short, value_name = "K,...", value_delimiter = ',')]
    k: Vec<Rank>,
    /// The algorithm [default: dualheap, or a witness's own]
    #[arg(long, short, value_name = "A")]
    algorithm: Option<String>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: ReadOptions,
}

#[derive(Serialize)]
struct WithExtent<'a, T> {
    #[serde(flatten)]
    answer: T,
    read: &'a Extent,
}

impl DataFile {
    /// The file's numbers, and the name of the algorithm to run on them.
    pub fn read(&self, catalog: &Catalog) -> Result<(Dataset, String)> {
        let chosen = libraries::chosen(self.algorithm.clone(), catalog)?;
        if self.file == Path::new("-") && io::stdin().is_terminal() {
            note("Type the numbers, then end the input (Ctrl-D).");
        }
        let data = dualheap_harness::read::numbers(&self.file, &self.options)?;
        for remark in &data.notes {
            note(&format!("note: {remark}"));
        }
        let algorithm = chosen.or(data.algorithm.clone());
        Ok((data, algorithm.unwrap_or("dualheap".to_owned())))
    }

    /// At least one.
    pub fn ranks(&self, data: &Dataset) -> Vec<usize> {
        let n = data.values.len();
        match self.k[..] {
            [] => vec![data.k.map_or(Rank::HALF, Rank::Absolute).of(n)],
            _ => Vec::from_iter(self.k.iter().map(|rank| rank.of(n))),
        }
    }

    /// Prints `answer` as JSON, or else the value `found` at each rank, what was read, and `details`.
    pub fn print(
        &self,
        data: &Dataset,
        found: &[Scalar],
        answer: &impl Serialize,
        details: &str,
    ) -> Result<()> {
        let (n, read, mut text) = (grouped(data.values.len()), &data.read, String::new());
        for (at, (value, k)) in found.iter().zip(self.ranks(data)).enumerate() {
            let name = self.k.get(at).and_then(name_of);
            let name = name.map_or(String::new(), |name| format!(" ({name})"));
            text += &format!("{value} is the {} largest of {n}{name}\n", ordinal(k));
        }
        text += &format!("{read}\n{details}");
        print_as(self.json, &WithExtent { answer, read }, &text)
    }
}

fn name_of(rank: &Rank) -> Option<String> {
    let hint = "a fraction counts from the largest; a percentile is written as p99";
    let is_misleading = matches!(rank, Rank::Fraction(0.9..1.0));
    rank.percentile().or(is_misleading.then(|| hint.to_owned()))
}
