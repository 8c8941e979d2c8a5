//! The reader, on files as people save them.

mod dialects;
mod hints;
mod input;
mod shown;
mod tables;
