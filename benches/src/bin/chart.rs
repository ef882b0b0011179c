//! Draws `docs/performance.svg` from the tables of `docs/performance.md`.
//!
//! It takes the tables that `ratios` prints for our default code, and draws a bar for each row.

use std::{fs, io};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.md");
const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance.svg");

/// A table is drawn if one of these is the heading of a column.
const DRAWN_COLUMNS: [&str; 2] = ["auto", "one thread"];

/// The horizontal position of the ratio 1, where each bar begins.
const AXIS: f64 = 330.0;
/// The length of a bar for each doubling of the ratio.
const DOUBLING: f64 = 60.0;
const ROW_HEIGHT: usize = 18;
const SPACE_ABOVE_HEADING: usize = 10;
const FASTER_COLOUR: &str = "#3b75af";
const SLOWER_COLOUR: &str = "#c0504d";

/// All the texts that it is given must be escaped for XML already.
#[derive(Default)]
struct Chart {
    /// One line of SVG each.
    lines: Vec<String>,
    /// The baseline of the last row of text.
    y: usize,
}

impl Chart {
    fn add_heading(&mut self, group: &str, peer: &str) {
        self.y += ROW_HEIGHT + SPACE_ABOVE_HEADING;
        let y = self.y;
        self.lines.push(format!(
            r#"<text x="10" y="{y}" font-weight="bold">{group} ({peer} = 1)</text>"#
        ));
    }

    /// A row whose `ratio` is not a plain number, such as a mean in bold, gets no bar.
    fn add_bar(&mut self, name: &str, ratio: &str) {
        let Ok(value) = ratio.parse::<f64>() else {
            return;
        };
        self.y += ROW_HEIGHT;
        let y = self.y;
        let end = AXIS + DOUBLING * value.log2();

        let label_x = end.max(AXIS) + 5.0;
        let name = format!(r#"<text x="20" y="{y}">{name}</text>"#);
        let label = format!(r#"<text x="{label_x:.0}" y="{y}">{ratio}×</text>"#);
        self.lines.push(name + &label);

        let left = end.min(AXIS);
        let top = y - 11;
        let width = (end - AXIS).abs();
        let fill = if value < 1.0 {
            SLOWER_COLOUR
        } else {
            FASTER_COLOUR
        };
        self.lines.push(format!(
            r#"<rect x="{left:.0}" y="{top}" width="{width:.0}" height="13" fill="{fill}"/>"#
        ));
    }

    fn to_svg(&self) -> String {
        let bottom = self.y + 6;
        let height = self.y + 30;
        let size = format!(r#"width="700" height="{height}""#);
        let font = r#"font-family="sans-serif" font-size="12""#;
        let body = self.lines.join("\n");
        let caption = "speed as a ratio to the peer, on a log scale";
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>
<rect width="100%" height="100%" fill="white"/>
{body}
<path d="M{AXIS} 30V{bottom}" stroke="black"/>
<text x="{AXIS}" y="{bottom}" dy="16" text-anchor="middle">{caption}</text>
</svg>
"#
        )
    }
}

/// What the ratios of a table are relative to, if these are the headings of its peers' columns.
fn peer_name<'a>(headings: &[&'a str]) -> &'a str {
    match headings {
        [only] => only.trim_end_matches(" MB/s"),
        _ => "the fastest peer",
    }
}

fn main() -> io::Result<()> {
    let page = fs::read_to_string(PAGE)?;
    let escaped = page.replace('&', "&amp;").replace('<', "&lt;");
    let mut chart = Chart::default();
    // The column of the ratios, while the lines are those of a table that is drawn.
    let mut ratio_column = None;
    for line in escaped.lines() {
        // A row begins with `|`, so its first cell is empty.
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        if let Some(column) = cells.iter().position(|cell| DRAWN_COLUMNS.contains(cell)) {
            chart.add_heading(cells[1], peer_name(&cells[2..column]));
            ratio_column = Some(column);
        } else if let Some(ratio) = ratio_column.and_then(|column| cells.get(column)) {
            chart.add_bar(cells[1], ratio);
        } else {
            ratio_column = None;
        }
    }
    fs::write(CHART, chart.to_svg())
}
