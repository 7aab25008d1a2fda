//! The limit, and the loops at a cost that uses threads and at one that does not.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use lexgame_job::{Control, Halt, checkpoint, parallel, times};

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
    for len in [0, 1, 16, 17, 5000, 1 << 18] {
        assert!(parallel::repeat(7u64, len) == vec![7; len]);
        assert!(parallel::repeat(String::from("7"), len) == vec!["7"; len]);
        assert_eq!(parallel::repeat((), len).len(), len);
    }
}

#[test]
fn a_product_of_sizes_stops_at_the_largest() {
    assert_eq!([times([]), times([3, 5, 7])], [1, 105]);
    assert_eq!([times([usize::MAX / 2, 3]), times([usize::MAX, 2, 0])], [usize::MAX, 0]);
}

/// Cancels at the third question, and counts them all.
fn impatient(questions: Arc<AtomicUsize>) -> Control {
    Control::default().on_progress(move |_, _| match questions.fetch_add(1, Ordering::Relaxed) {
        2 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    })
}

#[test]
fn a_checkpoint_on_any_thread_cancels_the_job_that_is_watched() {
    let endless = || loop {
        checkpoint(1 << 20);
    };
    let jobs: [&dyn Fn(); 3] =
        [&endless, &|| _ = parallel::join(usize::MAX, endless, endless), &|| {
            parallel::for_each(0..100, 1 << 20, |_| endless())
        }];
    for job in jobs {
        let questions = Arc::new(AtomicUsize::new(0));
        let outcome = impatient(questions.clone()).watch(|| {
            job();
            Ok(())
        });
        assert_eq!(outcome, Err(Halt::Cancelled));

        // The watch has ended, on every thread.
        let asked = questions.load(Ordering::Relaxed);
        parallel::for_each(0..100, usize::MAX, |_| checkpoint(usize::MAX));
        assert_eq!(questions.load(Ordering::Relaxed), asked);
    }
}

#[test]
#[should_panic = "a fault"]
fn a_watch_lets_a_panic_through() {
    _ = impatient(Arc::default()).watch(|| -> Result<(), Halt> { panic!("a fault") });
}

#[test]
fn copies_that_take_several_checkpoints_are_all_there() {
    let copies = parallel::repeat([7u64; 3], 3_000_001);
    assert!(copies.len() == 3_000_001 && copies.iter().all(|&copy| copy == [7; 3]));
}
