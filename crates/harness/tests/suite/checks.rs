//! The check of an answer.

use dualheap::Counts;
use dualheap_harness::Fault;
use dualheap_harness::catalog::check::{Run, checked, selected};

fn check(output: [u32; 4]) -> Result<Run, Fault> {
    let run = checked(&mut [4, 1, 3, 2], 2, |values| {
        values.copy_from_slice(&output);
        Ok(Run {
            counts: Counts::default(),
            stopped: false,
        })
    });
    assert_eq!(selected(&[4, 1, 3, 2], &output, 2).err(), run.clone().err());
    run
}

#[test]
fn each_kind_of_wrong_answer_is_caught() {
    assert!(check([2, 1, 3, 4]).is_ok());
    assert_eq!(
        check([1, 4, 3, 2]),
        Err(Fault::NotPartitioned { slot: 1, index: 2 })
    );
    assert_eq!(
        check([1, 2, 4, 3]),
        Err(Fault::NotPartitioned { slot: 3, index: 2 })
    );
    assert_eq!(check([2, 2, 3, 3]), Err(Fault::ElementsChanged));
}

#[test]
fn a_change_that_keeps_the_sum_is_caught() {
    for (low, high) in itertools::iproduct!(0..200, 200..400) {
        let outcome = selected(&[low, high + 1], &[low + 1, high], 0);
        assert_eq!(outcome, Err(Fault::ElementsChanged), "{low} {high}");
    }
}
