//! An array that lies against unreadable pages at one end, and against a watched margin at the other.
#![allow(unsafe_code)]

use std::iter::zip;
use std::ops::Range;
use std::{io, slice};

use memmap2::MmapMut;

use super::system;
use crate::case::Guard;

/// A multiple of the size of a page, on any system.
const PAGES: usize = 1 << 16;
/// In words of four bytes, as all places here are.
const MARGIN: usize = 256;
const WORD: usize = size_of::<u32>();

/// Three equal parts, of which only the middle one may be touched.
pub struct Room {
    map: MmapMut,
    array: Range<usize>,
    /// The bytes of an element.
    width: usize,
}

impl Room {
    /// The room that is `kept`, after replacing it if it is too small.
    pub fn for_bytes(kept: &mut Option<Self>, bytes: usize) -> io::Result<&mut Self> {
        let needed = bytes + 2 * MARGIN * WORD;
        let room = match kept.take().filter(|room| room.map.len() >= 3 * needed) {
            Some(room) => room,
            None => {
                let part = needed.next_multiple_of(PAGES).next_power_of_two();
                let mut map = MmapMut::map_anon(3 * part)?;
                // SAFETY: `words` leaves out these two parts, and nothing else reads the map.
                unsafe {
                    system::forbid(map.as_mut_ptr(), part)?;
                    system::forbid(map.as_mut_ptr().add(2 * part), part)?;
                }
                Self {
                    map,
                    array: 0..0,
                    width: WORD,
                }
            }
        };
        Ok(kept.insert(room))
    }

    /// The middle part.
    fn words(&mut self) -> &mut [u32] {
        let part = self.map.len() / 3;
        // SAFETY: it lies within the map and starts on a page, and any bits are a `u32`.
        unsafe { slice::from_raw_parts_mut(self.map.as_mut_ptr().add(part).cast(), part / WORD) }
    }

    /// Makes an array of the low `width` bytes of each value.
    pub fn fill(&mut self, values: impl ExactSizeIterator<Item = u64>, width: usize, guard: Guard) {
        let (length, capacity) = (values.len() * width / WORD, self.words().len());
        // Where no page can be forbidden, there is a margin at each end.
        let gap = if cfg!(unix) { 0 } else { MARGIN };
        let start = if guard == Guard::Before {
            gap
        } else {
            capacity - length - gap
        };
        (self.array, self.width) = (start..start + length, width);
        let margins = self.margins();
        let words = self.words();
        margins.for_each(|place| words[place] = mark(place));
        for (slot, value) in zip(self.items().chunks_exact_mut(width / WORD), values) {
            zip(slot, [value, value >> 32]).for_each(|(word, half)| *word = half as u32);
        }
        let (room, start) = (self.map.as_ptr().addr(), self.items().as_ptr().addr());
        system::watch(room..room + self.map.len(), start, width);
    }

    pub fn items(&mut self) -> &mut [u32] {
        let array = self.array.clone();
        &mut self.words()[array]
    }

    pub fn bytes(&mut self) -> &[u8] {
        let items = self.items();
        // SAFETY: these are the same bytes, and all of them are initialised.
        unsafe { slice::from_raw_parts(items.as_ptr().cast(), size_of_val(items)) }
    }

    /// The nearest first.
    fn margins(&mut self) -> impl Iterator<Item = usize> + use<> {
        let Range { start, end } = self.array;
        (end..self.words().len().min(end + MARGIN))
            .chain((start.saturating_sub(MARGIN)..start).rev())
    }

    /// A slot outside the array that was written to.
    pub fn changed_margin(&mut self) -> Option<isize> {
        let mut margins = self.margins();
        let words = self.words();
        let place = margins.find(|&place| words[place] != mark(place))?;
        Some((place as isize - self.array.start as isize).div_euclid((self.width / WORD) as isize))
    }
}

/// Above any item, so that a read that strays is noticed too, and unlike its neighbours.
fn mark(place: usize) -> u32 {
    0xD0A1_0000 | place as u32 & 0xFFFF
}
