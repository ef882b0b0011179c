//! Draws `docs/performance.svg` from the tables of `docs/performance.md` that have a column `auto`.

use std::fmt::Write;
use std::{fs, io};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/performance");
/// Where a ratio of 1 lies, and how far each doubling goes.
const LEVEL: f64 = 330.0;
const DOUBLING: f64 = 60.0;
const ROW: usize = 18;

fn main() -> io::Result<()> {
    let (mut body, mut y, mut is_race) = (String::new(), 0, false);
    for line in fs::read_to_string(format!("{PAGE}.md"))?
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .lines()
    {
        match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
            [_, group, peer, "auto", ..] => {
                (y, is_race) = (y + ROW + 10, true);
                let peer = peer.trim_end_matches(" MB/s");
                _ = writeln!(
                    body,
                    r#"<text x="10" y="{y}" font-weight="bold">{group} ({peer} = 1)</text>"#
                );
            }
            [_, name, _, ratio, ..] if is_race => {
                let Ok(value) = ratio.parse::<f64>() else {
                    continue;
                };
                y += ROW;
                let end = LEVEL + DOUBLING * value.log2();
                let (x, width, top, label) = (
                    end.min(LEVEL),
                    (end - LEVEL).abs(),
                    y - 11,
                    end.max(LEVEL) + 5.0,
                );
                let fill = if value < 1.0 { "#c0504d" } else { "#3b75af" };
                _ = writeln!(
                    body,
                    r#"<text x="20" y="{y}">{name}</text><text x="{label:.0}" y="{y}">{ratio}×</text>"#
                );
                _ = writeln!(
                    body,
                    r#"<rect x="{x:.0}" y="{top}" width="{width:.0}" height="13" fill="{fill}"/>"#
                );
            }
            _ => is_race = false,
        }
    }
    let (axis, height) = (y + 6, y + 30);
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="660" height="{height}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
{body}<path d="M{LEVEL} 30V{axis}" stroke="black"/>
<text x="{LEVEL}" y="{axis}" dy="16" text-anchor="middle">speed as a ratio to the peer, on a log scale</text>
</svg>
"#
    );
    fs::write(format!("{PAGE}.svg"), svg)
}
