//! The messages of `docs/protocol.md`.
//!
//! Our own server speaks a little more: [`Special`] requests, and the last three statuses.

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::time::Duration;

use dualheap_harness::catalog::opponent::Opponent;
use dualheap_harness::text::quoted;
use itertools::Itertools;
use serde::de::value::{self, StrDeserializer};
use serde::{Deserialize, Serialize};

use crate::case::{Case, Guard, Script};
use crate::form::Form;

/// Starts the greeting and each reply. Any other output is the routine's own.
pub const MARK: &str = "@dualheap ";
pub const VERSION: &str = "1";
/// The greeting's word for several indices at once.
const MANY: &str = "many";
/// The message of a game whose opponent ran out of time.
pub const CONCEDED: &str = "conceded";
/// In place of a form: the length of a [`Special`], as JSON, follows, and then the request.
const SPECIAL: u64 = u64::MAX;
/// Every language can count this far.
pub const UNLIMITED: u64 = 1 << 53;

#[derive(Clone, Debug)]
pub struct Request<'a> {
    pub case: Cow<'a, Case>,
    /// The comparisons that are allowed.
    pub limit: u64,
    /// The key that McIlroy's adversary gives out next, or 0 if the keys are fixed.
    pub edge: i64,
    pub special: Option<Special>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Special {
    /// This opponent answers the comparisons, and gives the keys.
    Against(Opponent),
    /// The `u32` values are arrays of this length, and serve as items that compare by `<`.
    Batch(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    #[default]
    Done,
    Stopped,
    Quit,
    Threw,
    Error,
    /// No reply yet, but the routine is still comparing.
    Busy,
    /// It touched the slot that the message names, outside its array.
    Strayed,
    /// It compared something that is no item.
    Invented,
}

#[derive(Clone, Debug, Default)]
pub struct Reply {
    pub status: Status,
    pub comparisons: u64,
    pub wall: Duration,
    pub cpu: Duration,
    pub bytes: Vec<u8>,
    pub message: String,
}

impl<'a> Request<'a> {
    pub fn fixed(case: &'a Case, limit: u64) -> Self {
        Self {
            case: Cow::Borrowed(case),
            limit,
            edge: 0,
            special: None,
        }
    }

    pub fn with(mut self, special: Special) -> Self {
        self.special = Some(special);
        self
    }

    /// The bytes of an element of the array that comes back.
    pub fn element_width(&self) -> usize {
        match self.case.form {
            Form::Compare => size_of::<u32>(),
            form => form.width(),
        }
    }

    pub fn write(&self, bytes: &mut Vec<u8>) {
        if let Some(special) = &self.special {
            let json = serde_json::to_vec(special).expect("it is plain data");
            put(bytes, &[SPECIAL, json.len() as u64], 8);
            bytes.extend(json);
        }
        let case = &*self.case;
        let header = [
            case.form as u64,
            case.n() as u64,
            case.indices.len() as u64,
            self.limit.min(UNLIMITED),
            case.script.comparisons.min(UNLIMITED),
            case.script.answers.into(),
            self.edge as u64,
            case.guard as u64,
        ];
        let indices = Vec::from_iter(case.indices.iter().map(|&index| index as u64));
        put(bytes, &header, 8);
        put(bytes, &indices, 8);
        put(bytes, &case.input, case.form.width());
    }

    pub fn read(input: &mut impl Read) -> io::Result<Self> {
        let form = take(input, 1, 8)?[0];
        if form == SPECIAL {
            let length = take(input, 1, 8)?[0];
            let special = serde_json::from_str(&io::read_to_string(input.by_ref().take(length))?)?;
            return Ok(Self::read(input)?.with(special));
        }
        let form = Form::ALL[form as usize];
        let [n, m, limit, comparisons, answers, edge, side] = take(input, 7, 8)?[..] else {
            unreachable!("seven words were taken")
        };
        let indices = take(input, m as usize, 8)?.into_iter();
        let case = Case {
            form,
            indices: indices.map(|index| index as usize).collect(),
            input: take(input, n as usize, form.width())?,
            guard: Guard::of_turn(side),
            script: Script {
                comparisons,
                answers: answers as u32,
            },
        };
        Ok(Self {
            case: Cow::Owned(case),
            limit,
            edge: edge as i64,
            special: None,
        })
    }
}

impl Reply {
    pub fn new(status: Status, comparisons: u64, message: String) -> Self {
        Self {
            status,
            comparisons,
            message,
            ..Self::default()
        }
    }

    pub fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let start = format!("{:?} {}", self.status, self.comparisons).to_lowercase();
        let (wall, cpu, length) = (self.wall.as_nanos(), self.cpu.as_nanos(), self.bytes.len());
        let message = self.message.replace(char::is_control, " ");
        writeln!(output, "\n{MARK}{start} {wall} {cpu} {length} {message}")?;
        output.write_all(&self.bytes)?;
        output.flush()
    }

    /// From its `line`, without the mark, and the `rest` of the output. The error says what is amiss.
    pub fn read(line: &str, rest: &mut impl Read) -> Result<Self, String> {
        let amiss = || format!("{} is not STATUS COUNT WALL CPU BYTES", quoted(line));
        let mut words = line.splitn(6, ' ');
        let status = StrDeserializer::new(words.next().unwrap_or(""));
        let status = Status::deserialize(status).map_err(|_: value::Error| amiss())?;
        let mut number = || words.next().unwrap_or("").parse().map_err(|_| amiss());
        let mut reply = Self::new(status, number()?, String::new());
        [reply.wall, reply.cpu] = [number()?, number()?].map(Duration::from_nanos);
        let length = number()?;
        reply.message = words.next().unwrap_or("").replace(char::is_control, " ");
        match rest.take(length).read_to_end(&mut reply.bytes) {
            Ok(read) if read as u64 == length => Ok(reply),
            _ => Err("its output ended within a reply".to_owned()),
        }
    }
}

/// The forms that a greeting lists, and whether it lists [`MANY`]. The error says what is amiss.
pub fn read_greeting(line: &str) -> Result<(Vec<Form>, bool), String> {
    let words = Vec::from_iter(line.split_whitespace());
    let mut forms = Form::ALL.to_vec();
    forms.retain(|form| words.contains(&form.to_string().as_str()));
    let takes_many = words.contains(&MANY);
    let is_all_known = words.len() == 1 + forms.len() + usize::from(takes_many);
    if forms.is_empty() || words[0] != VERSION || !is_all_known {
        let (line, known) = (quoted(line), Form::ALL.iter().join(" "));
        return Err(format!(
            "it greets with {line}, where this release needs version {VERSION}, some of `{known}`, and perhaps `{MANY}`"
        ));
    }
    Ok((forms, takes_many))
}

/// Appends the low `width` bytes of each word.
fn put(bytes: &mut Vec<u8>, words: &[u64], width: usize) {
    match width {
        4 => bytes.extend(words.iter().flat_map(|&word| (word as u32).to_le_bytes())),
        _ => bytes.extend(words.iter().flat_map(|word| word.to_le_bytes())),
    }
}

/// The inverse of [`put`].
pub fn words(bytes: &[u8], width: usize) -> Vec<u64> {
    let (narrow, wide) = (bytes.as_chunks().0.iter(), bytes.as_chunks().0.iter());
    match width {
        4 => Vec::from_iter(narrow.map(|&word| u32::from_le_bytes(word).into())),
        _ => Vec::from_iter(wide.map(|&word| u64::from_le_bytes(word))),
    }
}

fn take(input: &mut impl Read, count: usize, width: usize) -> io::Result<Vec<u64>> {
    let mut bytes = vec![0; count * width];
    input.read_exact(&mut bytes)?;
    Ok(words(&bytes, width))
}
