//! How time and memory grow with the number of points, as a table and as a plot in the build folder.

use lexgame_benches::Workload::{self, Box, Generic, Plane};
use plotters::prelude::*;

use crate::fresh::Job;
use crate::{duration, in_turns, sample};

pub(crate) fn run() {
    const SIZES: [usize; 5] = [1_000, 10_000, 100_000, 1_000_000, 10_000_000];

    let series: [(&str, Workload, &[usize], Job); 6] = [
        ("insertion, box", Box, &SIZES, Job::Insertion),
        ("interpolation, generic", Generic, &SIZES[..4], Job::Interpolation),
        ("lex basis, plane", Plane, &SIZES[..4], Job::LexBasis),
        ("C, plane", Plane, &SIZES[..2], Job::Inverse),
        ("degrevlex basis, plane", Plane, &SIZES[..3], Job::GradedBasis),
        ("lex basis, triple points, plane", Plane, &SIZES[..3], Job::FatBasis),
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

    println!(
        "\n| Work | N | Time | Exponent | Peak memory | Exponent |\n|---|---|---|---|---|---|"
    );
    for ((name, workload, counts, job), colour) in series.into_iter().zip([
        BLACK,
        BLUE,
        RED,
        RGBColor(0, 140, 70),
        MAGENTA,
        RGBColor(200, 120, 0),
    ]) {
        let measure = |&count: &usize| {
            let (field, coordinates) = sample(workload, count);
            let [time] = in_turns([&mut || job.run(&field, workload.variables(), &coordinates)]);
            (count as f64, time)
        };
        let times: Vec<(f64, f64)> = counts.iter().map(measure).collect();
        let [.., (n0, t0), (n1, t1)] = times[..] else { unreachable!() };
        let [m0, m1] = [n0, n1].map(|n| {
            job.run_fresh(workload, n as usize).1.map_or(f64::NAN, |bytes| bytes as f64 / 1e6)
        });
        let (time, exponents) = (duration(t1), [t1 / t0, m1 / m0].map(f64::log10));
        println!(
            "| {name} | {n1} | {time} | {:.2} | {m1:.0} MB | {:.2} |",
            exponents[0], exponents[1]
        );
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
