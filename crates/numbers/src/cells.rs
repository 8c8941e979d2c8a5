//! From cells to values, under one decimal mark for the whole file.

use crate::dataset::{Dataset, Extent};
use crate::file::{File, Result};
use crate::limits::check_size;
use crate::numeral::{self, Decimal};
use crate::parallel::in_parallel;
use crate::scalar::Scalar;
use crate::text::{counted, quoted};

/// The parts are parsed this many at a time, so that few values are ever held twice.
const PARTS_AT_ONCE: usize = 16;

/// What some of the cells came to.
#[derive(Clone)]
pub struct Cells<'a> {
    file: &'a File<'a>,
    decimal: Decimal,
    /// Whether an option or the format says what `decimal` is.
    is_known: bool,
    /// Whether `1.234` is a fraction, unless some cell shows that commas mark those.
    presumes_point: bool,
    pub values: Vec<Scalar>,
    /// The cells of the first and of the last value.
    ends: Option<[&'a str; 2]>,
    skipped: usize,
    first_skipped: Option<&'a str>,
    /// The first cell that is a number only under a point, and only under a comma.
    needs: [Option<&'a str>; 2],
    /// The first cell that is another number under the other mark.
    ambiguous: Option<&'a str>,
    /// Each doubt, with the first text that raised it.
    doubts: Vec<Doubt<'a>>,
}

/// A part of the file, and what is to be said of its line.
type Doubt<'a> = (&'a str, &'static str);

impl<'a> Cells<'a> {
    /// Gathers what `read` pushes from each of `parts`, on all cores.
    pub fn collect(
        file: &'a File<'a>,
        known: Option<Decimal>,
        presumes_point: bool,
        parts: &[&'a str],
        read: &(dyn Fn(&'a str, &mut Self) -> Result<()> + Sync),
    ) -> Result<Self> {
        let mut empty = Self {
            file,
            decimal: known.unwrap_or(Decimal::Point),
            is_known: known.is_some(),
            presumes_point,
            values: Vec::new(),
            ends: None,
            skipped: 0,
            first_skipped: None,
            needs: [None; 2],
            ambiguous: None,
            doubts: Vec::new(),
        };
        let (mut all, mut waves) = (empty.clone(), parts.chunks(PARTS_AT_ONCE));
        while let Some(wave) = waves.next() {
            let parse = |part: &&'a str| {
                let mut cells = empty.clone();
                read(part, &mut cells).map(|()| cells)
            };
            // In order, so that the first fault in the file is the one reported.
            for later in in_parallel(wave.iter(), parse) {
                all.append(later?);
            }
            check_size(all.values.len().max(1)).map_err(|problem| file.refusal(problem))?;
            // The first cell that needs a decimal comma sends us back to the start.
            if all.decimal == Decimal::Point && all.needs[Decimal::Comma as usize].is_some() {
                empty.decimal = Decimal::Comma;
                (all, waves) = (empty.clone(), parts.chunks(PARTS_AT_ONCE));
            }
        }
        Ok(all)
    }

    fn append(&mut self, later: Self) {
        self.values.extend(later.values);
        later
            .ends
            .into_iter()
            .flatten()
            .for_each(|it| self.reach(it));
        self.skipped += later.skipped;
        self.first_skipped = self.first_skipped.or(later.first_skipped);
        self.needs = [0, 1].map(|mark| self.needs[mark].or(later.needs[mark]));
        self.ambiguous = self.ambiguous.or(later.ambiguous);
        later.doubts.into_iter().for_each(|it| self.doubt(it));
    }

    fn reach(&mut self, cell: &'a str) {
        self.ends.get_or_insert([cell; 2])[1] = cell;
    }

    #[inline]
    pub fn doubt(&mut self, doubt: Doubt<'a>) {
        if self.doubts.iter().all(|earlier| earlier.1 != doubt.1) {
            self.doubts.push(doubt);
        }
    }

    #[inline]
    pub fn push(&mut self, cell: &'a str) -> Result<()> {
        if let Some(value) = self.weigh(cell) {
            let size = value.to_float().abs();
            if size != 0.0
                && !(1e-90..9e18).contains(&size)
                && let Some(caveat) = numeral::caveat(cell, value)
            {
                self.doubt((cell, caveat));
            }
            self.values.push(value);
            self.reach(cell);
        } else if self.file.options.skip_invalid {
            self.first_skipped.get_or_insert(cell);
            self.skipped += 1;
        } else {
            let mend = "mend it, or pass --skip-invalid to leave such cells out";
            let problem = format!("{}; {mend}", numeral::fault(cell));
            return Err(self.file.error(cell, problem));
        }
        Ok(())
    }

    /// The cell's value under the present mark, or else under the other. Notes what that shows.
    fn weigh(&mut self, cell: &'a str) -> Option<Scalar> {
        // A file of integers has no marks to weigh.
        if self.needs == [None; 2]
            && let Ok(integer) = cell.parse::<i64>()
        {
            return Scalar::from_integer(integer.into());
        }
        let (own, other) = (self.decimal, self.decimal.other());
        let value = numeral::parse(cell, own);
        let has_mark = || cell.bytes().any(|byte| matches!(byte, b'.' | b','));
        let may_tell = value.is_none() || (self.needs[own as usize].is_none() && has_mark());
        if !may_tell || self.is_known {
            return value;
        }
        let otherwise = numeral::parse(cell, other);
        let has_default = self.presumes_point && !cell.contains(',');
        let first = match (value, otherwise) {
            (Some(_), None) => &mut self.needs[own as usize],
            (None, Some(_)) => &mut self.needs[other as usize],
            (Some(_), Some(_)) if !has_default => &mut self.ambiguous,
            _ => return value,
        };
        first.get_or_insert(cell);
        value.or(otherwise)
    }

    pub fn into_data(mut self) -> Result<Dataset> {
        let file = self.file;
        match (self.needs, self.ambiguous) {
            ([Some(point), Some(comma)], _) => {
                let (text, other, line) = (quoted(comma), quoted(point), file.line_of(point));
                let mend = "mend one, or pass --decimal with --skip-invalid";
                let clash = format!("{other} on line {line} has a decimal point; {mend}");
                return Err(file.error(comma, format!("{text} has a decimal comma, but {clash}")));
            }
            ([None, None], Some(cell)) => {
                let doubt = "is ambiguous: the mark may separate thousands or a fraction";
                let mend = "pass --decimal point or --decimal comma";
                return Err(file.error(cell, format!("{} {doubt}; {mend}", quoted(cell))));
            }
            ([_, Some(comma)], _) if self.presumes_point => {
                self.doubt((comma, "shows that commas are decimal marks"))
            }
            _ => {}
        }
        let ends = self.ends.ok_or_else(|| file.without_numbers())?;
        let mut notes = Vec::from_iter(self.doubts.iter().map(|it| file.note(it.0, it.1)));
        notes.extend(self.first_skipped.map(|cell| {
            let (name, cells, line) =
                (file.name, counted(self.skipped, "cell"), file.line_of(cell));
            format!("{name}: skipped {cells} without a number, from line {line}")
        }));
        Ok(Dataset {
            read: Extent {
                values: self.values.len(),
                column: None,
                position: None,
                lines: ends.map(|cell| file.line_of(cell)),
                first: self.values[0],
                last: self.values[self.values.len() - 1],
            },
            values: self.values,
            skipped: self.skipped,
            notes,
            k: None,
            algorithm: None,
        })
    }
}
