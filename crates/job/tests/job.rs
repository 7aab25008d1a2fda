//! The limit, and the loops at a cost that uses threads and at one that does not.

use lexgame_job::{Control, Halt, parallel, times};

#[test]
fn the_limit_is_inclusive_and_sizes_saturate() {
    let control = Control::default().max_memory(64);
    assert_eq!(control.admit::<u32>(4, 4), Ok(()));
    assert_eq!(control.admit::<u32>(17, 1), Err(Halt::OutOfMemory { needed: 68 }));
    let unlimited = Control::default().admit::<u64>(usize::MAX, usize::MAX);
    assert_eq!(unlimited, Err(Halt::OutOfMemory { needed: u64::MAX }));
}

#[test]
fn results_keep_their_order_at_any_cost() {
    for (cost, len) in [(0, 1000), (usize::MAX, 1000), (usize::MAX, 1), (usize::MAX, 0)] {
        assert!(parallel::map(0..len, cost, |i| i * i).into_iter().eq((0..len).map(|i| i * i)));
        assert_eq!(parallel::join(cost, || 'a', || len), ('a', len));
    }
    assert!(parallel::repeat(7u64, 1 << 18) == vec![7; 1 << 18]);
}

#[test]
fn a_product_of_sizes_stops_at_the_largest() {
    assert_eq!([times([]), times([3, 5, 7])], [1, 105]);
    assert_eq!([times([usize::MAX / 2, 3]), times([usize::MAX, 2, 0])], [usize::MAX, 0]);
}
