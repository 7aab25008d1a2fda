//! Memory follows the points that are held. There is one test, as the allocator counts for the process.

use lexgame_field::{Arithmetic, Prime32};
use lexgame_ideal::{Ideal, Order};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

#[test]
fn a_sliding_window_does_not_grow() {
    const WIDTH: u64 = 20;

    let field = Prime32::new((1 << 31) - 1).unwrap();
    let jobs = [(1, Order::Lex, 8000), (3, Order::Lex, 8000), (2, Order::DegRevLex, 2000)];
    for (variables, order, steps) in jobs {
        let point = |i: u64| [i, i / 3, i * i % 5].map(|a| field.natural(a))[..variables].to_vec();
        let mut ideal = Ideal::over(field, variables, order).unwrap();
        let before = ALLOCATOR.current_usage();
        let mut peaks = [0; 2];
        for i in 0..steps {
            ideal.insert(&point(i)).unwrap();
            if i >= WIDTH {
                ideal.remove(&point(i - WIDTH)).unwrap();
            }
            if variables == 1 {
                ideal.separators_at(&point(0)).unwrap();
            }
            let peak = &mut peaks[usize::from(i > steps / 10)];
            *peak = ALLOCATOR.current_usage().saturating_sub(before).max(*peak);
        }
        assert!(peaks[1] <= 2 * peaks[0], "{variables} variables: {peaks:?}");
    }
}
