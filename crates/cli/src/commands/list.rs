use anyhow::Result;
use dualheap_harness::text::counted;
use dualheap_harness::{Catalog, Experiment};
use dualheap_studies::BUILT_IN;

use crate::console::{Console, print, table};

pub fn run(catalog: &Catalog) -> Result<()> {
    let row = |name: &str, about: &str| vec![format!("  {name}"), about.to_owned()];
    let (algorithms, patterns) = (catalog.algorithms().iter(), catalog.patterns().iter());
    let algorithms = algorithms.map(|algorithm| row(algorithm.name(), algorithm.about()));
    let patterns = patterns.map(|pattern| row(pattern.name(), &pattern.about()));
    let mut specs = Vec::new();
    for (name, _) in BUILT_IN {
        let Experiment { spec, cases, .. } = Experiment::built_in(name, catalog, &Console)?;
        let cases = counted(cases.count(), "case");
        specs.push(row(name, &format!("{} ({cases})", spec.title)));
    }
    let [algorithms, patterns, specs] =
        [algorithms.collect(), patterns.collect(), specs].map(|rows| table(2, &rows));
    print(format!(
        "Algorithms\n{algorithms}\nPatterns\n{patterns}\nSpecs\n{specs}"
    ))
}
