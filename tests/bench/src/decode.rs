//! Decoding a page of users, against quick-xml's own ways and its own size.

use std::hint::black_box;

use anyhow::{Result, ensure};
use ispring_learn::FromXml;
use ispring_learn::models::UsersPageV2;
use quick_xml::events::Event;

use crate::measure::{self, Target, medians, row, time};
use crate::users::{Layout, page};
use crate::{Probe, derived};

const LAYOUTS: [(&str, Layout); 2] = [("compact", Layout::Compact), ("indented", Layout::Indented)];

fn ours(xml: &str) -> Result<UsersPageV2> {
    Ok(UsersPageV2::from_xml(xml.as_bytes())?)
}

fn with_serde(xml: &str) -> Result<derived::Page> {
    Ok(quick_xml::de::from_str(xml)?)
}

fn event_loop(xml: &str) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(xml);
    while !matches!(black_box(reader.read_event()?), Event::Eof) {}
    Ok(())
}

pub fn run() -> Result<()> {
    for (name, layout) in LAYOUTS {
        let xml = page(10_000, layout);
        let decoded = whole(&xml, 10_000)?;
        ensure!(
            serde_json::to_value(decoded)? == serde_json::to_value(with_serde(&xml)?)?,
            "the two decoders disagree"
        );
        let [own, serde, events] = medians(
            21,
            [
                &mut || time(|| ours(&xml)),
                &mut || time(|| with_serde(&xml)),
                &mut || time(|| event_loop(&xml)),
            ],
        )?;
        let against = |other: f64| {
            format!(
                "{:.0} against {:.0} MB/s",
                xml.len() as f64 / own / 1e6,
                xml.len() as f64 / other / 1e6
            )
        };
        let what = format!("Speed of decoding 10,000 users, {name}");
        row(
            &what,
            "quick-xml's serde derive",
            &against(serde),
            serde / own,
            Target::AtLeast(3.0),
        );
        row(
            &what,
            "quick-xml's bare event loop",
            &against(events),
            events / own,
            Target::AtLeast(0.75),
        );
    }

    growth()
}

fn growth() -> Result<()> {
    let report = |what: &str, unit: &str, [large, small]: [f64; 2]| {
        let measured = format!("{large:.0} against {small:.1} {unit}");
        row(
            what,
            "10,000 users",
            &measured,
            large / small,
            Target::AtMost(12.0),
        );
    };
    let fresh = |count| move || measure::probe(Probe::DecodeTime, count, "");
    report(
        "Time to decode 100,000 users, in a new process",
        "ms",
        medians(7, [&mut fresh(100_000), &mut fresh(10_000)])?.map(|seconds| seconds * 1e3),
    );

    // Here the small page reuses memory that glibc kept, while the large one waits for the kernel's.
    let [large, small] = [100_000, 10_000].map(|count| page(count, Layout::Compact));
    let again = |xml| move || time(|| ours(xml));
    report(
        "The same, repeated in one process",
        "ms",
        medians(7, [&mut again(&large), &mut again(&small)])?.map(|seconds| seconds * 1e3),
    );

    let memory = |count| measure::probe(Probe::DecodeMemory, count, "");
    report(
        "Memory to decode 100,000 users",
        "MiB",
        [memory(100_000)?, memory(10_000)?],
    );
    Ok(())
}

fn whole(xml: &str, count: usize) -> Result<UsersPageV2> {
    let decoded = ours(xml)?;
    ensure!(decoded.user_profiles.len() == count, "users are missing");
    Ok(decoded)
}

/// The seconds that a process's first decoding takes.
pub fn probe_time(count: usize) -> Result<f64> {
    let xml = page(count, Layout::Compact);
    time(|| whole(&xml, count))
}

/// The MiB that decoding takes beyond its input.
pub fn probe_memory(count: usize) -> Result<f64> {
    let xml = page(count, Layout::Compact);
    let before = measure::peak_memory()?;
    whole(&xml, count)?;
    Ok(measure::peak_memory()? - before)
}
