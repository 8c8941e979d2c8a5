mod name;

use std::fmt::Display;
use std::path::{Path, PathBuf};

use itertools::Itertools;
pub(super) use name::check_name;
use toml::de::DeTable;

use super::{Case, Cases, FROM_FILE, Sizes, Spec};
use crate::Random;
use crate::catalog::{Algorithm, Catalog, HasCatalog, Pattern};
use crate::error::{Error, Result};
use crate::limits::{MAX_CHOICES, MAX_SPEC_BYTES};
use crate::progress::{Progress, Silent};
use crate::scalar::dense_ranks;
use crate::text::{line_at, quoted};
use crate::trace::{MAX_DRAWN_ELEMENTS, Traceable};
use crate::{read, store};

const MAX_TITLE_CHARACTERS: usize = 120;

/// A spec that has passed every check, with its names looked up and its defaults filled in.
#[derive(Debug)]
pub struct Experiment {
    #[doc(hidden)]
    pub spec: Spec,
    #[doc(hidden)]
    pub cases: Cases,
    /// Its file, or its built-in name.
    pub(crate) source: PathBuf,
    pub(crate) algorithms: Vec<Algorithm>,
    patterns: Vec<Pattern>,
    /// The ranks of the values in the spec's input file.
    pub(crate) data: Option<Vec<u32>>,
}

impl Experiment {
    /// Checks `spec`, and looks its names up in `registry`. Without a name it is `experiment`.
    pub fn new(spec: Spec, registry: &impl HasCatalog) -> Result<Self> {
        let (path, text) = (Path::new(""), "");
        Source { path, text }.check(spec, "experiment", registry.catalog(), &Silent)
    }

    /// Loads the spec in the file `source`, or else the built-in one of that name.
    pub fn load(
        source: &Path,
        registry: &impl HasCatalog,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let catalog = registry.catalog();
        if source.is_dir() || !source.exists() {
            return Self::built_in(&source.to_string_lossy(), catalog, progress);
        }
        let text = read::text(source, MAX_SPEC_BYTES)?;
        let (path, text) = (source, text.as_str());
        let file = Source { path, text };
        file.check(file.parse()?, &name::of_file(source), catalog, progress)
    }

    /// Loads a spec that ships with the harness.
    #[doc(hidden)]
    pub fn built_in(name: &str, catalog: &Catalog, progress: &dyn Progress) -> Result<Self> {
        let Some((_, text)) = catalog.specs.iter().find(|(known, _)| *known == name) else {
            let names = catalog.specs.iter().map(|(name, _)| name).join(", ");
            return Err(Error::at(
                name,
                format!("no such spec; name a TOML file, or one of {names}"),
            ));
        };
        let path = Path::new(name);
        let source = Source { path, text };
        source.check(source.parse()?, name, catalog, progress)
    }

    /// The name and the revision or version of each algorithm and pattern whose counts may change.
    pub(crate) fn revisions(&self) -> Vec<(String, u32)> {
        let algorithms = self.algorithms.iter().map(|it| (it.name(), it.revision()));
        let all = algorithms.chain(self.patterns.iter().map(|it| (it.name(), it.version())));
        let revised = all.filter(|&(_, revision)| revision > 0);
        Vec::from_iter(revised.map(|(name, revision)| (name.to_owned(), revision)))
    }

    /// The values of one case.
    #[doc(hidden)]
    pub fn input(&self, case: &Case) -> Result<Vec<u32>> {
        match &self.data {
            Some(ranks) => Ok(ranks.clone()),
            None => self.patterns[case.pattern].generate(
                case.n,
                case.k,
                &mut Random::for_case(self.spec.seed, case.number),
            ),
        }
    }
}

/// A spec's path and text, kept to give each problem its line.
struct Source<'a> {
    path: &'a Path,
    text: &'a str,
}

impl Source<'_> {
    fn check(
        &self,
        mut spec: Spec,
        default_name: &str,
        catalog: &Catalog,
        progress: &dyn Progress,
    ) -> Result<Experiment> {
        if spec.name.is_empty() {
            spec.name = default_name.to_owned();
        }
        if spec.title.is_empty() {
            spec.title = spec.name.clone();
        }
        self.at("name", check_name(&spec.name))?;
        self.require(
            spec.title.chars().count() <= MAX_TITLE_CHARACTERS
                && !spec.title.contains(char::is_control),
            "title",
            &format!("make the title one line of at most {MAX_TITLE_CHARACTERS} characters"),
        )?;
        for name in catalog.loaded().map(|it| it.name().to_owned()) {
            if !spec.algorithms.contains(&name) {
                spec.algorithms.push(name);
            }
        }
        let algorithms = self.each("algorithms", &spec.algorithms, |it| catalog.algorithm(it))?;
        let (mut patterns, mut data) = (Vec::new(), None);
        if spec.input.is_some() {
            data = Some(self.read_input(&mut spec, progress)?);
        } else {
            if spec.patterns.is_empty() {
                spec.patterns.push("random".to_owned());
            }
            patterns = self.each("patterns", &spec.patterns, |name| catalog.pattern(name))?;
        }
        let smallest = self.at("sizes", spec.sizes.ladder())?.get(0);
        self.each("k", &spec.k, |rank| {
            Ok(dualheap::index_of_kth_largest(smallest, rank.of(smallest))?)
        })?;
        let cases = match spec.repeats {
            1 => self.at("sizes", Cases::of(&spec))?,
            _ => self.at("repeats", Cases::of(&spec))?,
        };
        let problem = "a budget of 0 stops every run; allow some operations per element";
        self.require(spec.budget > 0, "budget", problem)?;
        self.check_tracing(&spec, &cases)?;
        Ok(Experiment {
            spec,
            cases,
            source: self.path.to_owned(),
            algorithms,
            patterns,
            data,
        })
    }

    fn parse(&self) -> Result<Spec> {
        let located = |error: toml::de::Error| {
            self.error_at(error.span().map(|span| span.start), error.message())
        };
        // The version first: a later format may have keys that this one would call mistyped.
        let keys = DeTable::parse(self.text).map_err(located)?.into_inner();
        let format = keys
            .get("format")
            .and_then(|value| value.get_ref().as_integer());
        let format = format.and_then(|n| u32::from_str_radix(n.as_str(), n.radix()).ok());
        self.at("format", format.map_or(Ok(()), store::check_format))?;
        toml::from_str(self.text).map_err(located)
    }

    fn read_input(&self, spec: &mut Spec, progress: &dyn Progress) -> Result<Vec<u32>> {
        self.require(
            spec.patterns.is_empty() && spec.sizes == Sizes::default() && spec.repeats == 1,
            "input",
            "a file is one fixed input; remove `patterns`, `sizes` and `repeats`",
        )?;
        let input = spec.input.as_ref().expect("the caller saw an input");
        let file = match input.file == Path::new("-") {
            true => input.file.clone(),
            false => self.path.with_file_name(&input.file),
        };
        let data = read::numbers(&file, &input.options).map_err(|problem| {
            let mut problem = problem.to_string();
            if problem.contains(" --") {
                problem += " (in a spec, --skip-lines is the key skip_lines of `input`, and so on)";
            }
            self.error("input", 0, problem)
        })?;
        progress.note(&format!("{}: {}", input.file.display(), data.read));
        data.notes.iter().for_each(|note| progress.note(note));
        spec.patterns = vec![FROM_FILE.to_owned()];
        spec.sizes = Sizes::List(vec![data.values.len()]);
        Ok(dense_ranks(&data.values))
    }

    fn check_tracing(&self, spec: &Spec, cases: &Cases) -> Result<()> {
        let is_traceable = spec
            .algorithms
            .iter()
            .any(|it| Traceable::named(it).is_ok());
        let problem =
            "there is no phase 3 to follow; add dualheap or dualheap-no-phase1 to `algorithms`";
        self.require(is_traceable || !spec.trace, "trace", problem)?;
        self.require(
            is_traceable || spec.illustrate.is_none(),
            "illustrate",
            problem,
        )?;
        let problem = "the control is stored with the traces; add trace = true";
        self.require(spec.trace || !spec.reshuffle, "reshuffle", problem)?;
        spec.illustrate.map_or(Ok(()), |number| {
            let n = self.at("illustrate", cases.find(number))?.n;
            let problem =
                format!("that case has N={n}; choose one of at most {MAX_DRAWN_ELEMENTS} elements");
            self.require(n <= MAX_DRAWN_ELEMENTS, "illustrate", &problem)
        })
    }

    /// Checks a list and resolves its items.
    fn each<I: PartialEq + Display, T>(
        &self,
        key: &str,
        items: &[I],
        resolve: impl Fn(&I) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = items.len();
        let problem = format!("`{key}` has {count} entries; give it 1 to {MAX_CHOICES}");
        self.require((1..=MAX_CHOICES).contains(&count), key, &problem)?;
        let resolve_once = |(place, item): (usize, &I)| {
            if items[..place].contains(item) {
                let problem = format!("{} is listed twice; remove one", quoted(&item.to_string()));
                return Err(self.error(key, place, problem));
            }
            // A spec made in a program has no lines to name, and its caller wants the error's type.
            resolve(item).map_err(|problem| match self.text {
                "" => problem,
                _ => self.error(key, place, problem),
            })
        };
        items.iter().enumerate().map(resolve_once).collect()
    }

    /// Blames the value of `key` for a failure.
    fn at<T>(&self, key: &str, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|problem| self.error(key, 0, problem))
    }

    fn require(&self, holds: bool, key: &str, problem: &str) -> Result<()> {
        holds
            .then_some(())
            .ok_or_else(|| self.error(key, 0, problem))
    }

    /// A problem with the value of `key`, or with entry `place` if that is a list.
    fn error(&self, key: &str, place: usize, problem: impl Display) -> Error {
        let offset = DeTable::parse(self.text).ok().and_then(|table| {
            let value = table.get_ref().get(key)?;
            let entry = value.get_ref().as_array().and_then(|list| list.get(place));
            Some(entry.unwrap_or(value).span().start)
        });
        self.error_at(offset, problem)
    }

    fn error_at(&self, offset: Option<usize>, problem: impl Display) -> Error {
        let line = offset.map(|offset| format!(", line {}", line_at(self.text, offset)));
        match format!("{}{}", self.path.display(), line.unwrap_or_default()).as_str() {
            "" => Error::invalid(problem),
            place => Error::at(place, problem),
        }
    }
}
