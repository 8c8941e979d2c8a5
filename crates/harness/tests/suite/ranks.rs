//! Ranks, fractions and percentiles.

use dualheap_harness::Rank;

#[test]
fn text_means_what_it_means_in_a_spec() {
    for (text, k) in [("1", 1), ("1.0", 10), ("0.25", 3), (".5", 5), ("half", 5)] {
        assert_eq!(text.parse().map(|rank: Rank| rank.of(10)), Ok(k), "{text}");
    }
    for text in ["", "-1", "0.0", "2.0", "nan", "inf", "third"] {
        assert!(text.parse::<Rank>().unwrap_err().contains("cannot be K"));
    }
}

#[test]
fn a_percentile_is_the_first_element_with_that_share_at_or_below_it() {
    for thousandths in (0..=100_000u128).step_by(50).chain([1, 99_999, 33_333]) {
        let name = format!("p{}.{:03}", thousandths / 1_000, thousandths % 1_000);
        let rank: Rank = name.parse().unwrap();
        for n in (1..=200).chain([1_000, 100_000, 999_999_999, usize::MAX >> 20]) {
            let place = (n - rank.of(n) + 1) as u128;
            let covers = |count: u128| count * 100_000 >= thousandths * n as u128;
            assert!(
                covers(place) && (place == 1 || !covers(place - 1)),
                "{name} of {n}"
            );
        }
    }
}

#[test]
fn names_are_stored_as_names_and_numbers_as_numbers() {
    for (text, k, stored, shown) in [
        ("min", 1_000, "1.0", "K = 1 N"),
        ("max", 1, "1", "K = 1"),
        ("half", 500, "0.5", "K in half"),
        ("0.01", 10, "0.01", "K = 0.01 N"),
        ("median", 501, "\"p50\"", "K at p50"),
        ("p99.90", 2, "\"p99.9\"", "K at p99.9"),
        ("p0.000001", 1_000, "\"p0.000001\"", "K at p0.000001"),
        ("p99.999999", 1, "\"p99.999999\"", "K at p99.999999"),
    ] {
        let rank: Rank = text.parse().unwrap();
        assert_eq!((rank.of(1_000), &*rank.to_string()), (k, shown));
        assert_eq!(serde_json::to_string(&rank).unwrap(), stored);
        assert_eq!(serde_json::from_str::<Rank>(stored).unwrap(), rank);
    }
    for text in [
        "p",
        "p101",
        "p-1",
        "p+5",
        "p.5",
        "p1e1",
        "p1.2.3",
        "p99.9999999",
    ] {
        assert!(
            text.parse::<Rank>().unwrap_err().contains("percentile"),
            "{text}"
        );
    }
}

#[test]
fn fractions_round_up_exactly() {
    for percent in 1..=100 {
        for n in (1..300usize).chain([999_999_999, 1_000_000_000]) {
            assert_eq!(
                Rank::Fraction(percent as f64 / 100.0).of(n),
                (percent * n).div_ceil(100)
            );
        }
    }
}
