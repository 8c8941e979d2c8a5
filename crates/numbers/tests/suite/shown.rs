//! Numbers as they are ordered, stored and shown.

use dualheap_numbers::scalar::Scalar;
use dualheap_numbers::text::{grouped, ordinal};

#[test]
fn integers_and_floats_share_one_exact_order() {
    let texts = [
        "\"-inf\"",
        "-1e+300",
        "-9223372036854775808",
        "-9223372036854775807",
        "-0.5",
        "0",
        "1e-300",
        "9007199254740992",
        "9007199254740993",
        "18446744073709551614",
        "18446744073709551615",
        "1e+20",
        "\"inf\"",
    ];
    let numbers = texts.map(|text| serde_json::from_str::<Scalar>(text).unwrap());
    assert!(numbers.is_sorted_by(|a, b| a < b));
    assert_eq!(
        numbers.map(|number| serde_json::to_string(&number).unwrap()),
        texts
    );
    assert_eq!(Scalar::from_float(-0.0), Scalar::from_integer(0));
}

#[test]
fn numbers_read_well() {
    assert_eq!(
        [0.0, 999.0, -100.0, -1234.5678].map(grouped),
        ["0", "999", "-100", "-1,234.5678"]
    );
    assert_eq!(
        [1, 2, 3, 11, 112, 1_021].map(ordinal),
        ["1st", "2nd", "3rd", "11th", "112th", "1,021st"]
    );
}
