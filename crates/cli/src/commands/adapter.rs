use anyhow::Result;
use clap::{Args, ValueEnum};

use crate::console::print;

/// Print a starter file that lets `audit` and `bench` run your routine
///
/// It runs as it is, has one marked place to edit, and says at its top how to build and audit it.
#[derive(Args)]
#[command(after_help = "Examples:
  dualheap adapter python > mine.py
  dualheap adapter c++ > mine.cpp
  dualheap adapter node > mine.mjs
  dualheap adapter java > Mine.java")]
pub struct Adapter {
    /// The language of your routine
    #[arg(ignore_case = true)]
    language: Language,
}

#[derive(Clone, Copy, ValueEnum)]
enum Language {
    C,
    #[value(name = "c++", alias = "cpp")]
    Cpp,
    #[value(alias = "py")]
    Python,
    #[value(aliases = ["javascript", "js"])]
    Node,
    Java,
}

impl Adapter {
    pub fn run(self) -> Result<()> {
        print(match self.language {
            Language::C => include_str!("../../adapters/mine.c"),
            Language::Cpp => include_str!("../../adapters/mine.cpp"),
            Language::Python => include_str!("../../adapters/mine.py"),
            Language::Node => include_str!("../../adapters/mine.mjs"),
            Language::Java => include_str!("../../adapters/Mine.java"),
        })
    }
}
