//! From ranks to the values that break code on numbers.

use dualheap_harness::{InOrder, Random};
use itertools::Itertools;

use super::places::{pick, spread};
use crate::case::{Case, scrambled};
use crate::form::Form;

/// Which values stand for the ranks. Each keeps their order, though it may add ties.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Palette {
    /// The ranks themselves.
    Plain,
    /// Small, on both sides of zero.
    Centred,
    /// Over the whole type, with any bits.
    Wide,
    /// Likewise, from its least value to its greatest.
    WideToTheEnds,
    /// Neighbours in the type, around one of its edges.
    Close,
    /// Only edges.
    Edges,
}

impl Palette {
    pub fn draw(random: &mut Random) -> Self {
        use Palette::*;
        let all = [Plain, Centred, Wide, WideToTheEnds, Close, Close, Edges];
        pick(&all, random)
    }

    /// A comparison sees only the order, so its keys are always plain.
    pub fn values(self, form: Form, ranks: &[u32], random: &mut Random) -> Vec<u64> {
        if self == Self::Plain || form == Form::Compare {
            return ranks.iter().map(|&rank| form.bits(rank.into())).collect();
        }
        let (&bottom, &top) = ranks.iter().minmax().into_option().unwrap_or((&0, &0));
        let ((least, greatest), count) =
            (form.ordinals().into_inner(), u64::from(top - bottom) + 1);
        let (step, salt) = (1.max((greatest - least) / count), random.below(u32::MAX));
        let mut edges = edges(form);
        let first = pick(&edges, random).saturating_sub(count / 2);
        let first = first.min(greatest.saturating_sub(count - 1)).max(least);
        random.shuffle(&mut edges);
        edges.truncate(1 + spread(1..=edges.len(), random));
        let edges = Vec::from_iter(edges.into_iter().in_order());
        let unit = if form.is_float() { 0.1 } else { 1.0 };
        let value = |&rank: &u32| {
            let place = u64::from(rank - bottom);
            let ordinal = match self {
                Self::Centred => {
                    form.ordinal(form.bits(unit * (place as f64 - (count / 2) as f64)))
                }
                Self::WideToTheEnds if rank == bottom => least,
                Self::WideToTheEnds if rank == top => greatest,
                Self::Close => first + place,
                Self::Edges => edges[(place * edges.len() as u64 / count) as usize],
                _ => least + place * step + scrambled(place + u64::from(salt)) % step,
            };
            match form.at_ordinal(ordinal.min(greatest)) {
                0 if form.is_float() => pick(&[0, form.sign_bit()], random),
                bits => bits,
            }
        };
        ranks.iter().map(value).collect()
    }
}

/// The ordinals at which a type's values, or those of a type that it may be cast to, change their
/// nature: the ends, zero and the subnormals, and where integers outgrow a float or a narrower word.
fn edges(form: Form) -> Vec<u64> {
    let sizes =
        [-1022, -126, 0, 15, 16, 24, 31, 32, 53, 62, 63, 128].map(|power| 2_f64.powi(power));
    let numbers = sizes.into_iter().flat_map(|size| [-size, size]);
    let mut edges = Vec::from_iter(numbers.map(|number| form.ordinal(form.bits(number))));
    let (least, greatest) = form.ordinals().into_inner();
    // Zero and the ends are drawn more often, and so are their neighbours.
    for at in [least, form.ordinal(0), greatest].repeat(3) {
        edges.extend([at.saturating_sub(1), at, at, at.saturating_add(1)]);
    }
    edges.retain(|at| (least..=greatest).contains(at));
    edges
}

/// Puts NaN, of either sign, in one slot, in some, or in nearly all.
pub fn with_nan(case: &mut Case, random: &mut Random) {
    let (form, n) = (case.form, case.n());
    let nan = form.bits(f64::NAN) & !form.sign_bit();
    let signs = pick(&[[0, 0], [0, form.sign_bit()]], random);
    for _ in 0..spread(1..=2 * n, random) {
        let anywhere = random.below(n as u32) as usize;
        let slot = pick(&[0, n / 2, n - 1, anywhere, anywhere, anywhere], random);
        case.input[slot] = nan | pick(&signs, random);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn palettes_keep_the_order_and_reach_the_awkward_values() {
        let (random, ranks) = (&mut Random::new(1), Vec::from_iter(1..=40));
        for form in Form::ALL.into_iter().skip(1) {
            let mut seen = HashSet::new();
            for _ in 0..500 {
                let values = Palette::draw(random).values(form, &ranks, random);
                assert!(
                    values.is_sorted_by_key(|&bits| form.ordinal(bits)),
                    "{form}"
                );
                assert!(!values.iter().any(|&bits| form.is_nan(bits)));
                seen.extend(values);
            }
            let awkward =
                [f64::NEG_INFINITY, -0.0, 0.0, f64::INFINITY].map(|number| form.bits(number));
            let beyond_doubles = form.bits(2_f64.powi(53)) + u64::from(form.width() == 8);
            for bits in awkward.into_iter().chain([1, beyond_doubles]) {
                assert!(
                    seen.contains(&bits) || form == Form::F32 && bits == beyond_doubles,
                    "{form} {bits:x}"
                );
            }
        }
    }
}
