//! Drafting from ten times the samples: more of one operation, and more operations.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use openapi_xml_codegen::draft::{self, Argument};

use crate::Probe;
use crate::measure::{Target, medians, peak_memory, probe, row, scratch, time};

const SAMPLES: usize = 200;

/// Each operation has this many samples, so ten times the samples is ten times the operations too.
const SAMPLES_OF_ONE: usize = 5;

pub fn run() -> Result<()> {
    (0..10 * SAMPLES).try_for_each(|at| anyhow::Ok(fs::write(file(at)?, sample(at))?))?;
    let (few, many) = (arguments(SAMPLES)?, arguments(10 * SAMPLES)?);
    let timed = |arguments| time(|| Ok(draft::describe(arguments)?));
    let [small, large] = medians(7, [&mut || timed(&few), &mut || timed(&many)])?;
    row(
        "Time to draft from ten times the samples",
        &format!("{SAMPLES} samples"),
        &format!("{:.0} against {:.0} ms", large * 1e3, small * 1e3),
        large / small,
        Target::AtMost(12.0),
    );
    let small = probe(Probe::DraftMemory, SAMPLES, "")?;
    let large = probe(Probe::DraftMemory, 10 * SAMPLES, "")?;
    row(
        "Memory to draft from ten times the samples",
        &format!("{SAMPLES} samples"),
        &format!("{large:.1} against {small:.1} MiB"),
        large / small,
        Target::AtMost(12.0),
    );
    Ok(())
}

/// The peak MiB of drafting from the first `count` samples, which `run` has written.
pub fn probe_memory(count: usize) -> Result<f64> {
    std::hint::black_box(draft::describe(&arguments(count)?)?);
    peak_memory()
}

fn file(at: usize) -> Result<PathBuf> {
    Ok(scratch("draft")?.join(format!("{at}.xml")))
}

fn arguments(count: usize) -> Result<Vec<Argument>> {
    let mut arguments = Vec::new();
    for at in 0..count {
        let operation = format!("GET /area{}/users", at / SAMPLES_OF_ONE);
        arguments.extend([operation.into(), file(at)?].map(Argument::Plain));
    }
    Ok(arguments)
}

/// A page of users, which all operations share, and a record that is one operation's own.
fn sample(at: usize) -> String {
    let area = at / SAMPLES_OF_ONE;
    let word: String = (area.to_string().bytes().map(|digit| char::from(digit + 49))).collect();
    let mut xml = format!("<response status='OK'><summary><{word}>1</{word}></summary><users>");
    for id in 50 * at..50 * (at + 1) {
        let _ = write!(
            xml,
            "<user id='{id}'><login>user{id}</login><added>2024-02-29</added>\
             <groups><group>{id}</group><group>7</group></groups></user>"
        );
    }
    xml + "</users></response>"
}
