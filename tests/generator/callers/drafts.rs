//! Clients that were drafted from samples read those samples whole.

use client_tests::{Server, answer, xml};
use drafted::blocking::Client;
use drafted::{FromXml, Result, Warning};
use serde_json::Value;

/// What a call gave, as JSON.
type Read = Result<(Value, Vec<Warning>)>;

/// Calls an operation, with the body of its request if it has one.
type Call = fn(&Client, &str) -> Read;

macro_rules! call {
    ($name:ident $(, $body:ident)?) => {
        (stringify!($name), |client, _sample| {
            $(let $body = FromXml::from_xml(_sample.as_bytes())?;)?
            let response = client.$name($($body)?).send_with_headers()?;
            Ok((serde_json::to_value(response.value()).unwrap(), response.warnings().to_vec()))
        })
    };
}

const CALLS: &[(&str, Call)] = &include!("drafted_calls.rs");

/// One spelling for a value that may have been read as text or as its type.
fn plain(value: &str) -> String {
    match value {
        "False" => "false".to_owned(),
        value => value.strip_suffix(".0").unwrap_or(value).to_owned(),
    }
}

/// Collects the values that are not empty, and checks that each word is under its own name.
fn leaves(value: &Value, key: &str, found: &mut Vec<String>) {
    match value {
        Value::Null => {}
        Value::Array(items) => items.iter().for_each(|item| leaves(item, key, found)),
        Value::Object(entries) => {
            for (inner, value) in entries {
                leaves(value, if inner == "#text" { key } else { inner }, found);
            }
        }
        Value::String(text) if text.is_empty() => {}
        Value::String(text) => {
            // An item of a wrapped list is under its wrapper's name, and a payload under none.
            if let Some((place, _)) = text.split_once('~').filter(|_| !key.is_empty()) {
                let letters = |name: &str| name.to_lowercase().replace(['-', '_', '.'], "");
                let is_there = |name| letters(key).contains(&letters(name).replace("öß", "oss"));
                let is_exact = |name| letters(key).contains(&letters(name));
                assert!(
                    place.split('/').any(|it| is_there(it) || is_exact(it)),
                    "{text} is under `{key}`"
                );
            }
            found.push(plain(text));
        }
        other => found.push(plain(&other.to_string())),
    }
}

/// Every value of a document, after the namespaces and names that lead to it.
fn placed_values(xml: &str) -> Vec<String> {
    let (document, mut values) = (roxmltree::Document::parse(xml).unwrap(), Vec::new());
    for node in document.descendants() {
        let path: Vec<_> = node.ancestors().map(|it| it.tag_name()).collect();
        let attributes = node
            .attributes()
            .filter(|it| it.name() != "nil" && it.value() != "");
        values.extend(attributes.map(|it| format!("{path:?} {it:?}")));
        let text = node.text().filter(|_| node.is_text());
        values.extend(text.map(|text| format!("{path:?} {text}")));
    }
    values.sort();
    values
}

#[test]
fn random_samples_are_read_and_sent_whole() {
    let all: Value = serde_json::from_str(include_str!("drafted_samples.json")).unwrap();
    assert_eq!(all.as_object().unwrap().len(), CALLS.len());
    let mut faults = Vec::new();
    for (name, call) in CALLS {
        let samples: Vec<(String, Vec<String>)> =
            serde_json::from_value(all[name].clone()).unwrap();
        let server = Server::sending(samples.iter().map(|(body, _)| answer(200, &[], body)));
        let client = Client::builder().base_url(server.url()).build().unwrap();
        for (body, values) in &samples {
            let (mut found, mut expected) = (
                Vec::new(),
                Vec::from_iter(values.iter().map(|it| plain(it))),
            );
            let read = call(&client, &samples[0].0);
            read.iter()
                .for_each(|(value, _)| leaves(value, "", &mut found));
            found.sort();
            expected.sort();
            if found != expected || !read.as_ref().is_ok_and(|(_, warnings)| warnings.is_empty()) {
                expected.retain(|value| {
                    found
                        .iter()
                        .position(|it| it == value)
                        .map(|at| found.remove(at))
                        .is_none()
                });
                let warnings = read.map(|(_, warnings)| warnings);
                faults.push(format!(
                    "{name} loses {expected:?} and gains {found:?}: {warnings:?}\n{body}"
                ));
            }
        }
        for sent in server
            .seen()
            .iter()
            .take(1)
            .filter(|it| !it.text().is_empty())
        {
            if placed_values(sent.text()) != placed_values(&samples[0].0) {
                faults.push(format!(
                    "{name}: {}\nis sent as {}",
                    samples[0].0,
                    sent.text()
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

mod tutorial {
    use super::{Server, xml};

    include!("tutorial/track.rs");

    #[test]
    fn the_call_gives_the_parcel_or_the_servers_message() {
        let bodies = [
            include_str!("tutorial/parcel.xml"),
            include_str!("tutorial/failed.xml"),
        ];
        let server = Server::sending(bodies.map(xml));
        assert_eq!(track(&server.url(), "P-1001").unwrap(), ["Leeds", "York"]);
        let error = track(&server.url(), "P-9").unwrap_err();
        assert_eq!(error.message(), Some("No parcel has this number."));
        assert_eq!(server.seen()[0].target, "/parcels/P-1001");
    }
}
