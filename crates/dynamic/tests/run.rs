//! One job over each kind of field.

use lexgame_dynamic::{Field, Job, Listener, Task, run};
use lexgame_formats::{Reading, Report, Result, Table, Writer};

#[derive(Default)]
struct Heard {
    text: Vec<u8>,
    notes: Vec<String>,
}

impl Listener for Heard {
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()> {
        Writer::default().write(report, &mut self.text).map(drop)
    }

    fn note(&mut self, note: &str) {
        self.notes.push(note.into());
    }
}

#[test]
fn every_kind_of_field_interpolates_and_skips_repeats() {
    let big = format!("0x1{}", "f".repeat(130));
    let mut job = Job::default();
    (job.task, job.values, job.dedupe) = (Task::Interpolate, 1, true);
    for name in ["Q", "2", "goldilocks", "bn254", &big, "3^2", "2^100"] {
        let table = Table::open("0,0\n1,1\n0,0\n".as_bytes(), &Reading::default()).unwrap();
        let mut heard = Heard::default();
        run(&Field::parse(name, None).unwrap(), &job, table, &mut heard).unwrap();
        assert!(heard.text.ends_with(b"\nx1\n"), "{name}");
        assert_eq!(heard.notes.last().unwrap(), "skipped 1 repeated point");
    }
}
