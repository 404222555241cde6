//! A document as one web page, which loads nothing and runs nothing.

use std::fmt;
use std::io::{self, Write};

use ispring_learn::command::job::{Outcome, text};

use super::{Cell, Column, Document, colours};
use crate::jobs::reports::totals::{Counts, Line, Totals};
use crate::jobs::training::State;
use crate::jobs::words::number;

const STYLE: &str = "\
*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}
body{font:14px/1.45 system-ui,'Segoe UI',Calibri,sans-serif;color:#1f2a44;background:#fff;max-width:1180px;margin:32px auto;padding:0 24px}
h1{font-size:26px;margin:0}h2{font-size:17px;margin:28px 0 6px;break-after:avoid}
.quiet,dt{color:#5b6472}p{margin:2px 0}
dl{display:grid;grid-template-columns:max-content 1fr;gap:2px 16px;margin:14px 0}dd{margin:0}
.remark{background:#fdf1c7;border-left:4px solid #e6b422;padding:6px 12px;margin:6px 0}
.headline{font-size:21px;font-weight:600;margin:20px 0 8px}
.bar{display:flex;height:11px;min-width:140px;border-radius:3px;overflow:hidden}.headline+.bar{height:24px}
.bar i,.key i{background:var(--solid)}.bar i{min-width:2px}
.key{display:flex;flex-wrap:wrap;gap:2px 18px;margin:8px 0}
.key i{display:inline-block;width:10px;height:10px;border-radius:2px;margin-right:6px}
.scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;font-size:.92em}tr{break-inside:avoid}
th{text-align:left;font-size:11px;color:#5b6472;border-bottom:2px solid #1f2a44;vertical-align:bottom}
th,td{padding:4px 8px}td{border-bottom:1px solid #e2e5e9}
.totals{margin-top:22px;table-layout:fixed;min-width:900px}.totals .top{font-weight:600}
.totals th:first-child{width:22%}.totals th:nth-child(2){width:16%}.totals td{overflow-wrap:anywhere}
.n{text-align:right}.n,.d{font-variant-numeric:tabular-nums}td.n,.d,.state{white-space:nowrap}
.totals .n{padding-left:0}
.state{background:var(--fill);color:var(--text);border-radius:9px;padding:1px 9px;font-weight:600;font-size:.92em}
@page{size:landscape;margin:14mm;@bottom-right{content:counter(page) ' / ' counter(pages);font:9px sans-serif}}
@media print{body{font-size:11px;margin:0;padding:0;max-width:none}th{font-size:9px}th,td{padding:2px 6px}.scroll{overflow:visible}}
";

/// Text that stays text in an element or an attribute.
struct Escaped<'t>(&'t str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        text::one_line(self.0)
            .chars()
            .try_for_each(|letter| match letter {
                '&' => f.write_str("&amp;"),
                '<' => f.write_str("&lt;"),
                '>' => f.write_str("&gt;"),
                '"' => f.write_str("&quot;"),
                _ => fmt::Write::write_char(f, letter),
            })
    }
}

pub fn write(out: &mut dyn Write, document: Document<'_>, columns: &[Column]) -> Outcome {
    write_head(out, &document)?;
    let (title, date) = (Escaped(&document.title), document.date());
    writeln!(out, "<h1>{title}</h1>\n<p class=quiet>{date}</p>\n<dl>")?;
    for (label, value) in &document.scope {
        writeln!(out, "<dt>{label}</dt><dd>{}</dd>", Escaped(value))?;
    }
    writeln!(out, "</dl>")?;
    for remark in &document.remarks {
        writeln!(out, "<p class=remark>{}</p>", Escaped(remark.text()))?;
    }
    if let Some(totals) = &document.totals {
        write_totals(out, totals, &document.definition())?;
    }
    writeln!(out, "<h2>{}</h2>", document.layout.noun)?;
    write_rows(out, document, columns)?;
    Ok(writeln!(out, "</body>\n</html>")?)
}

fn write_head(out: &mut dyn Write, document: &Document<'_>) -> io::Result<()> {
    writeln!(
        out,
        "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n\
         <meta name=viewport content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{}, {}</title>\n<style>\n{STYLE}",
        Escaped(&document.title),
        document.date()
    )?;
    for state in State::ALL {
        let (key, colours::Colours { solid, fill, text }) = (state.key(), colours::of(state));
        writeln!(
            out,
            ".{key}{{--solid:#{solid:06x};--fill:#{fill:06x};--text:#{text:06x}}}"
        )?;
    }
    writeln!(out, "</style>\n</head>\n<body>")
}

/// The states that have any rows, the best first.
fn present(counts: &Counts) -> impl Iterator<Item = State> {
    State::ALL
        .into_iter()
        .rev()
        .filter(|state| counts.of(*state) > 0)
}

fn bar(counts: &Counts) -> String {
    let pieces = String::from_iter(present(counts).map(|state| {
        let (key, count) = (state.key(), counts.of(state));
        format!("<i class={key} style=\"flex:{count}\"></i>")
    }));
    format!("<div class=bar aria-hidden=true>{pieces}</div>")
}

fn write_totals(out: &mut dyn Write, totals: &Totals, definition: &str) -> io::Result<()> {
    writeln!(out, "<p class=headline>{}</p>", totals.headline())?;
    writeln!(out, "{}\n<div class=key>", bar(&totals.all))?;
    let states = Vec::from_iter(present(&totals.all));
    for state in &states {
        let (key, label, count) = (state.key(), state.label(), number(totals.all.of(*state)));
        writeln!(
            out,
            "<span><i class={key}></i>{label} <b>{count}</b></span>"
        )?;
    }
    writeln!(out, "</div>\n<p class=quiet>{definition}</p>")?;
    for (heading, lines) in totals.tables() {
        writeln!(out, "<div class=scroll><table class=totals>")?;
        write!(out, "<thead><tr><th>{heading}<th>")?;
        let labels = states.iter().map(|state| state.label());
        for label in ["Rate", "Total"].into_iter().chain(labels) {
            write!(out, "<th class=n>{label}")?;
        }
        writeln!(out, "</thead>")?;
        let is_tree = lines.iter().any(|line| line.depth > 0);
        for line in lines {
            write_line(out, line, is_tree && line.depth == 0, &states)?;
        }
        writeln!(out, "</table></div>")?;
    }
    Ok(())
}

fn write_line(out: &mut dyn Write, line: &Line, is_top: bool, states: &[State]) -> io::Result<()> {
    let class = if is_top { " class=top" } else { "" };
    let (name, indent) = (Escaped(&line.name), 8 + 16 * line.depth.min(8));
    let (rate, total) = (line.counts.rate(100), number(line.counts.total()));
    write!(
        out,
        "<tr{class}><td style=\"padding-left:{indent}px\">{name}"
    )?;
    write!(out, "<td>{}", bar(&line.counts))?;
    write!(out, "<td class=n>{rate}%<td class=n>{total}")?;
    for state in states {
        match line.counts.of(*state) {
            0 => write!(out, "<td class=n>–")?,
            count => write!(out, "<td class=n>{}", number(count))?,
        }
    }
    writeln!(out)
}

fn write_rows(out: &mut dyn Write, document: Document<'_>, columns: &[Column]) -> io::Result<()> {
    let mut rows = document.rows.peekable();
    if rows.peek().is_none() {
        return writeln!(out, "<p>There is nothing to list.</p>");
    }
    write!(out, "<div class=scroll><table>\n<thead><tr>")?;
    for column in columns {
        write!(out, "<th>{}", column.heading)?;
    }
    writeln!(out, "</thead>")?;
    for row in rows {
        write!(out, "<tr>")?;
        for cell in columns.iter().map(|column| &row[column.at]) {
            match cell {
                Cell::State(state, _) => {
                    let (key, label) = (state.key(), state.label());
                    write!(out, "<td><span class=\"state {key}\">{label}</span>")?;
                }
                Cell::Date(_) | Cell::Number(_) => write!(out, "<td class=d>{}", cell.shown())?,
                _ => write!(out, "<td>{}", Escaped(&cell.shown()))?,
            }
        }
        writeln!(out)?;
    }
    writeln!(out, "</table></div>")
}
