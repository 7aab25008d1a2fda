//! How time grows with the number of points, as a table and as the plot `scaling.svg` in the build folder.

use lexgame::prelude::*;
use lexgame_benches::Workload::{self, Generic, Plane};
use plotters::prelude::*;

use crate::{duration, ideal_of, random_scalars, sample, time};

type Job = fn(&PointIdeal<lexgame::field::Residue32>);

pub(crate) fn run() {
    let interpolate: Job = |ideal| {
        drop(
            ideal
                .plan()
                .interpolate(&random_scalars(ideal.field(), ideal.escalier().len()))
                .unwrap(),
        )
    };
    let series: [(&str, Workload, &[usize], Job); 5] = [
        ("insertion, box", Workload::Box, &[1_000, 10_000, 100_000, 1_000_000, 10_000_000], |_| ()),
        ("interpolation, generic", Generic, &[1_000, 10_000, 100_000, 1_000_000], interpolate),
        ("lex basis, plane", Plane, &[1_000, 10_000, 100_000, 1_000_000], |ideal| {
            drop(ideal.groebner_basis().unwrap())
        }),
        ("C, plane", Plane, &[1_000, 3_000, 10_000], |ideal| drop(ideal.inverse_matrix().unwrap())),
        ("degrevlex plan, plane", Plane, &[1_000, 3_000, 10_000], |ideal| {
            drop(ideal.plan_in(&Order::DegRevLex).unwrap())
        }),
    ];
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("scaling.svg");
    let canvas = SVGBackend::new(&path, (720, 440)).into_drawing_area();
    canvas.fill(&WHITE).unwrap();
    let mut builder = ChartBuilder::on(&canvas);
    builder.margin(24).x_label_area_size(40).y_label_area_size(60);
    let mut chart =
        builder.build_cartesian_2d((1e3..1e7).log_scale(), (1e-5..1e2).log_scale()).unwrap();
    let power = |x: &f64| format!("1e{}", x.log10().round());
    let mut mesh = chart.configure_mesh();
    mesh.x_desc("points").y_desc("seconds").x_label_formatter(&power).y_label_formatter(&power);
    mesh.label_style(("sans-serif", 16)).max_light_lines(0).x_labels(5).y_labels(8).draw().unwrap();

    println!("\n| Work | Times | Exponent over the last step |\n|---|---|---|");
    for ((name, workload, counts, job), colour) in
        series.into_iter().zip([BLACK, BLUE, RED, RGBColor(0, 140, 70), MAGENTA])
    {
        let measure = |&count: &usize| {
            let (field, coordinates) = sample(workload, count);
            (count as f64, time(|| job(&ideal_of(&field, workload.variables(), &coordinates))))
        };
        let times: Vec<(f64, f64)> = counts.iter().map(measure).collect();
        let [.., (n0, t0), (n1, t1)] = times[..] else { unreachable!() };
        let cells: Vec<String> = times
            .iter()
            .map(|(count, seconds)| format!("{count}: {}", duration(*seconds)))
            .collect();
        println!("| {name} | {} | {:.2} |", cells.join(", "), (t1 / t0).ln() / (n1 / n0).ln());
        let line = chart
            .draw_series(LineSeries::new(times, colour.stroke_width(2)).point_size(3))
            .unwrap();
        line.label(name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(2)));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .draw()
        .unwrap();
    canvas.present().unwrap();
    println!("\nThe plot is {}", path.display());
}
