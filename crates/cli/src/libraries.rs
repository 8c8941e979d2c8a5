//! `--library` and `--command`, the only ways in which foreign code is ever run.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::Args;
use dualheap_audit::Source;
use dualheap_harness::Catalog;
use dualheap_harness::text::is_plain_name;

#[derive(Args)]
pub struct Libraries {
    /// A shared library that exports dualheap_select or its kin. The algorithm is named after the
    /// file, without `lib` and the extension, unless NAME is given
    #[arg(long, value_name = "[NAME=]FILE")]
    library: Vec<PathBuf>,
    /// A program that runs your routine, as one from `dualheap adapter` does. No shell expands it
    #[arg(long, value_name = "\"PROGRAM ARGS\"")]
    command: Vec<String>,
    /// What to call each --command, in place of the name of its script
    #[arg(long, value_name = "NAME", requires = "command")]
    name: Vec<String>,
}

impl Libraries {
    pub fn add_to(&self, catalog: &mut Catalog) -> Result<()> {
        for argument in &self.library {
            let named = argument.to_str().and_then(|text| text.split_once('='));
            let named = named.filter(|(name, _)| is_plain_name(name) && !argument.exists());
            let (name, file) = named.unzip();
            Source::Library(file.map_or(argument.clone(), PathBuf::from)).load(catalog, name)?;
        }
        ensure!(
            self.name.len() <= self.command.len(),
            "there are more of --name than of --command; give each command one name"
        );
        for (place, line) in self.command.iter().enumerate() {
            let name = self.name.get(place).map(String::as_str);
            Source::Command(line.clone()).load(catalog, name)?;
        }
        Ok(())
    }
}

/// For a command that runs one algorithm: the one that is `named`, or else the one that was loaded.
pub fn chosen(named: Option<String>, catalog: &Catalog) -> Result<Option<String>> {
    let loaded = Vec::from_iter(catalog.loaded().map(|algorithm| algorithm.name()));
    match (&loaded[..], named) {
        ([], named) => Ok(named),
        ([only], named) if named.as_deref().is_none_or(|name| name == *only) => {
            Ok(Some((*only).to_owned()))
        }
        _ => bail!("this command runs one algorithm; give one --algorithm, --library or --command"),
    }
}
