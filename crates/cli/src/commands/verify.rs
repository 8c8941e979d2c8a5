use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use dualheap_harness::text::counted;
use dualheap_harness::{Catalog, Witness};

use crate::console::{note, print};
use crate::libraries::Libraries;

/// Run stored inputs again, and fail if any count differs
#[derive(Args)]
#[command(after_help = "Example:\n  dualheap verify results/worst-case/*.json")]
pub struct Verify {
    #[command(flatten)]
    libraries: Libraries,
    /// The witness files
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

impl Verify {
    pub fn run(self, catalog: &mut Catalog) -> Result<()> {
        self.libraries.add_to(catalog)?;
        // A closed pipe must not pass for success, so every file is replayed whatever is printed.
        let (mut failures, mut printed) = (0, Ok(()));
        for path in &self.files {
            match Witness::verified(path, catalog) {
                Ok(witness) => {
                    let age = witness.predates(catalog);
                    let age = age.map_or(String::new(), |change| format!("; {change}"));
                    let line = format!("ok  {}  {witness}{age}\n", path.display());
                    printed = printed.and_then(|()| print(line));
                }
                Err(error) => {
                    note(&format!("FAILED  {error}"));
                    failures += 1;
                }
            }
        }
        if failures > 0 {
            bail!("{failures} of {} failed", counted(self.files.len(), "file"));
        }
        printed
    }
}
