//! Decoding a page of users, against quick-xml's own ways and against its own size.

use std::hint::black_box;

use anyhow::{Result, ensure};
use ispring_learn::FromXml;
use ispring_learn::models::UsersPageV2;
use quick_xml::events::Event;

use crate::derived;
use crate::measure::{self, Target, medians, row, time};
use crate::users::{Layout, page};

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
    for (name, layout) in [("compact", Layout::Compact), ("indented", Layout::Indented)] {
        let xml = page(10_000, layout);
        let decoded = ours(&xml)?;
        ensure!(decoded.user_profiles.len() == 10_000, "users are missing");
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
            Target::AtLeast(2.5),
        );
        row(
            &what,
            "quick-xml's bare event loop",
            &against(events),
            events / own,
            Target::AtLeast(0.75),
        );
    }

    let (large, small) = (
        page(100_000, Layout::Compact),
        page(10_000, Layout::Compact),
    );
    let [large, small] = medians(
        7,
        [&mut || time(|| ours(&large)), &mut || time(|| ours(&small))],
    )?;
    let measured = format!("{:.0} against {:.0} ms", large * 1e3, small * 1e3);
    row(
        "Time to decode 100,000 users",
        "10,000 users",
        &measured,
        large / small,
        Target::AtMost(12.0),
    );
    let (large, small) = (
        measure::probe("decode", 100_000, "")?,
        measure::probe("decode", 10_000, "")?,
    );
    let measured = format!("{large:.0} against {small:.1} MiB");
    row(
        "Memory to decode 100,000 users",
        "10,000 users",
        &measured,
        large / small,
        Target::AtMost(12.0),
    );
    Ok(())
}

/// The memory that decoding takes beyond its input.
pub fn probe(count: usize) -> Result<usize> {
    let xml = page(count, Layout::Compact);
    let before = measure::peak_memory()?;
    let decoded = ours(&xml)?;
    ensure!(decoded.user_profiles.len() == count, "users are missing");
    Ok(measure::peak_memory()? - before)
}
