//! Changes all the values at once, and the run not at all.
//!
//! A value can move freely between the values that it is compared with. Such moves need no
//! evaluation, and each brings different changes to the run within one step's reach.

use crate::Random;
use crate::catalog::landscape::Landscape;
use crate::error::Result;
use crate::permutation::ranks;

const SWEEPS: usize = 2;

/// Redraws the permutation `point` so that each comparison of its run keeps its answer.
/// `greater` is room that is kept between calls: for each value, the greater ones that it met.
pub fn reshuffle(
    point: &mut [u32],
    landscape: &dyn Landscape,
    greater: &mut Vec<Vec<u32>>,
    random: &mut Random,
) -> Result<()> {
    let n = point.len();
    greater.iter_mut().for_each(Vec::clear);
    greater.resize(n, Vec::new());
    landscape.replay(point, &mut |a, b| {
        if a != b {
            greater[*a.min(b) as usize].push(*a.max(b));
        }
        a < b
    })?;
    let spacing = u32::MAX / (n as u32 + 1);
    let mut places: Vec<u32> = (1..=n as u32).map(|rank| rank * spacing).collect();
    for _ in 0..SWEEPS {
        // In the old order, every lesser neighbour has moved before a value's turn comes.
        let mut floors = vec![0; n];
        for (value, others) in greater.iter().enumerate() {
            let above = others.iter().map(|&other| places[other as usize]);
            let (floor, ceiling) = (floors[value], above.min().unwrap_or(u32::MAX));
            places[value] = floor + 1 + random.below(ceiling - floor - 1);
            for &other in others {
                floors[other as usize] = floors[other as usize].max(places[value]);
            }
        }
    }
    let ranks = ranks(&places);
    for value in point {
        *value = ranks[*value as usize];
    }
    Ok(())
}
