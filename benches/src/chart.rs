//! Draws the times as an SVG: a panel for each program, and in it a bar for each system.

use crate::measure::Outcome;
use crate::system::System;

const COLUMNS: usize = 3;
const PANEL_WIDTH: usize = 300;
const LABEL_WIDTH: usize = 110;
const LONGEST_BAR: f64 = 140.0;
const LINE: usize = 17;
const HEADING: usize = 40;

pub fn draw(systems: &[System], rows: &[(&str, Vec<Outcome>)]) -> String {
    let panel_height = (systems.len() + 2) * LINE;
    let (width, height) =
        (COLUMNS * PANEL_WIDTH, HEADING + rows.len().div_ceil(COLUMNS) * panel_height);
    let mut lines = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12" fill="#222">"##
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        r#"<text x="12" y="24">Milliseconds; shorter is better. Each program has its own scale.</text>"#
            .into(),
    ];
    for (index, (program, outcomes)) in rows.iter().enumerate() {
        let (x, y) = (index % COLUMNS * PANEL_WIDTH, HEADING + index / COLUMNS * panel_height);
        lines.push(format!(r#"<g transform="translate({x} {y})">"#));
        lines.push(format!(r#"<text x="12" y="12" font-weight="bold">{program}</text>"#));
        lines.extend(bars(systems, outcomes));
        lines.push("</g>".into());
    }
    lines.join("\n") + "\n</svg>\n"
}

fn bars(systems: &[System], outcomes: &[Outcome]) -> Vec<String> {
    let milliseconds = |outcome: &Outcome| match outcome {
        Outcome::Took(time) => Some(time.as_secs_f64() * 1e3),
        _ => None,
    };
    let longest = outcomes.iter().filter_map(milliseconds).fold(0.0, f64::max);
    let bar = |(index, (system, outcome)): (usize, (&System, &Outcome))| {
        let (name, colour) = match system {
            System::Ours => ("inline-lisp".into(), "#1f5fbf"),
            System::Vm => ("with no JIT".into(), "#8fb4ea"),
            peer => (peer.to_string(), "#b0b0b0"),
        };
        let time = milliseconds(outcome);
        let length = time.map_or(0.0, |time| LONGEST_BAR * time / longest);
        let (top, baseline) = ((index + 1) * LINE + 2, (index + 1) * LINE + 12);
        format!(
            r#"<text x="{}" y="{baseline}" text-anchor="end">{name}</text><rect x="{LABEL_WIDTH}" y="{top}" width="{length:.1}" height="12" fill="{colour}"/><text x="{:.1}" y="{baseline}">{}</text>"#,
            LABEL_WIDTH - 6,
            (LABEL_WIDTH + 4) as f64 + length,
            time.map_or("-".into(), |time| format!("{time:.0}")),
        )
    };
    systems.iter().zip(outcomes).enumerate().map(bar).collect()
}
