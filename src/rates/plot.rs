//! The curve of output against input error rate.

use super::{Probability, Size, Threshold};
use crate::code::Code;
use anyhow::Result;
use plotters::prelude::*;

/// The lowest output error rate that is drawn, as a power of 10, unless the marked one is lower.
const FLOOR: f64 = -20.0;
/// Points fall on whole pixels, so more of them would only make the curve ragged.
const POINTS: u16 = 50;
const CURVE: RGBColor = RGBColor(0, 90, 180);
const UNCODED: RGBColor = RGBColor(130, 130, 130);

/// The curve of `code` as an SVG file, with a mark at the input error rate `marked`.
pub fn plot(code: &Code, marked: Option<f64>) -> Result<String> {
    let size = Size::from(code);
    // Both axes hold powers of 10, since the rates themselves can underflow.
    let point = |x| (x, size.output_ber(Probability::from_log10(x)).log10());
    let mark = marked.filter(|&ber| ber > 0.0).map(|ber| point(ber.log10()));
    let bottom = mark.map_or(FLOOR, |(_, y)| FLOOR.min(y.floor() - 1.0));
    let start = Threshold::new(size, Probability::from_log10(bottom)).input_ber.log10();
    let (left, end) = (start.floor().min(-5.0), 0.5f64.log10());

    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (640, 480)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(20)
        .margin_top(40)
        .x_label_area_size(45)
        .y_label_area_size(70)
        .build_cartesian_2d(left..0.0, bottom..0.0)?;
    let power = |exponent: &f64| match exponent.round() as i64 {
        0 => "1".to_string(),
        exponent => format!("1e{exponent}"),
    };
    chart
        .configure_mesh()
        .max_light_lines(0)
        // No more labels than decades, so that each is a whole power.
        .x_labels((1.0 - left).min(11.0) as usize)
        .x_label_formatter(&power)
        .y_label_formatter(&power)
        .label_style(("sans-serif", 15))
        .x_desc("input bit error rate")
        .y_desc("output bit error rate")
        .draw()?;
    let along = |step| start + (end - start) * f64::from(step) / f64::from(POINTS);
    let lines = [
        (
            format!("RS({},{}), m = {}", size.n, size.k, size.m),
            CURVE,
            (0..=POINTS).map(along).map(point).collect(),
        ),
        ("no code".into(), UNCODED, vec![(left, left), (end, end)]),
    ];
    for ((label, color, points), x) in lines.into_iter().zip([90, 330]) {
        let style = color.stroke_width(2);
        chart.draw_series(LineSeries::new(points, style))?;
        // The library's own legend measures its text, which it cannot do in the web page's worker.
        area.draw(&PathElement::new([(x, 20), (x + 20, 20)], style))?;
        area.draw(&Text::new(label, (x + 26, 14), ("sans-serif", 15)))?;
    }
    chart.draw_series(mark.map(|mark| Circle::new(mark, 5, CURVE.filled())))?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
