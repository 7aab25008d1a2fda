//! The settings of the benchmarks that have many short measurements.

use std::time::Duration;

use criterion::Criterion;

pub(crate) fn quick() -> Criterion {
    let moment = Duration::from_millis(200);
    Criterion::default().sample_size(10).warm_up_time(moment).measurement_time(moment)
}
