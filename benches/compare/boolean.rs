//! The rows over GF(2).

use lexgame_benches::{Workload, random_words};

use crate::Target::Faster;
use crate::command::Basis;
use crate::runner::{Call, Runner};
use crate::{peers, report, report_alone};

pub(crate) fn rows(runner: &Runner) {
    immunity(runner);

    let basis = Basis::degrevlex(Workload::Boolean, 8000);
    report_alone(&basis.work(), runner.time(&basis.call()));

    let row = |(x, word): (u32, u64)| {
        let bits = (0..20).map(|i| if x >> i & 1 == 1 { "1," } else { "0," });
        String::from_iter(bits) + ["0\n", "1\n"][word as usize % 2]
    };
    let input = (0..1 << 20).zip(random_words(7)).map(row).collect();
    let call = Call { arguments: "interpolate --field 2".into(), input };
    report_alone("`interpolate` on the cube of 20 bits", runner.time(&call));
}

/// M4RI shows that neither side has an annihilator of degree 7. We also find one of degree 8.
fn immunity(runner: &Runner) {
    let mut shuffled = Vec::from_iter(random_words(8).zip(0..1u32 << 16));
    shuffled.sort_unstable();
    let input: String = shuffled.iter().map(|(_, x)| if x % 2 == 1 { '1' } else { '0' }).collect();

    let call = Call { arguments: "boolean immunity".into(), input };
    assert!(runner.output(&call, "json").contains("\"immunity\":[8]"));
    let theirs = peers::agreed(peers::m4ri(["16", "7"], &call.input), || vec![0, 0]);
    let work = "`boolean immunity`, a balanced function of 16 bits";
    report(work, runner.time(&call), ("M4RI", theirs), Faster(None, 4.0));
}
