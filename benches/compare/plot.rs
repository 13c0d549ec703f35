//! The plot of time against size.

use plotters::prelude::*;

/// Sizes and seconds on one family.
pub struct Series {
    pub name: &'static str,
    pub ours: Vec<(f64, f64)>,
    pub peer: Vec<(f64, f64)>,
}

const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(204, 121, 167),
];

pub fn draw(
    path: &str,
    series: &[Series],
    time_out: f64,
) -> Result<(), Box<dyn std::error::Error>> {
    let area = SVGBackend::new(path, (760, 480)).into_drawing_area();
    area.fill(&WHITE)?;
    let caption =
        format!("orderproof (solid), and the best peer (dashed) while it takes under {time_out} s");
    let mut chart = ChartBuilder::on(&area)
        .caption(caption, ("sans-serif", 20))
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(76)
        .build_cartesian_2d((8e2..1.3e5).log_scale(), (1e-5..time_out.max(10.0)).log_scale())?;
    (chart.configure_mesh().light_line_style(TRANSPARENT).x_desc("size").y_desc("time"))
        .label_style(("sans-serif", 15))
        .x_label_formatter(&|size| format!("{size:.0}"))
        .y_label_formatter(&|&seconds| crate::report::time(seconds * 1.0001))
        .draw()?;
    for (Series { name, ours, peer }, colour) in series.iter().zip(COLOURS) {
        let style = colour.stroke_width(2);
        let line = chart.draw_series(LineSeries::new(ours.clone(), style))?;
        line.label(*name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        chart.draw_series(DashedLineSeries::new(peer.clone(), 6, 5, style))?;
        chart.draw_series(peer.iter().map(|&point| Circle::new(point, 4, style)))?;
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::LowerRight).label_font(("sans-serif", 15));
    legend.background_style(WHITE).draw()?;
    Ok(area.present()?)
}
