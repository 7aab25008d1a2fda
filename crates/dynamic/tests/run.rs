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

#[test]
#[cfg(feature = "objects")]
fn an_object_stays_current_in_any_order() {
    use lexgame::prelude::{Control, Order};
    use lexgame_dynamic::objects::{Array, Change, Entries, Formula, Space};

    let (field, names) = (Field::parse("7", None).unwrap(), vec!["x".into(), "y".into()]);
    let space = Space::new(field, names, Order::DegLex, Control::default()).unwrap();
    let mut ideal = space.ideal(false);
    let point = |x: i64| Array::new([1, 2], Entries::Signed(vec![x, x * x])).unwrap();
    let terms = [0, 1, 2].map(|x| ideal.change(&Change::Point(point(x), 1)).unwrap().unwrap());
    assert_eq!(format!("{terms:?}"), "[1, x1, x2]");
    assert!(ideal.change(&Change::Points(point(8), false)).is_err());
    assert_eq!(ideal.escalier(0).unwrap(), terms);
    assert!(ideal.contains(&Formula::Text("y - x^2".into())).unwrap());
}
