//! Rule set 2: values keep their digits, offsets and nulls, and requests follow the document.

use client_tests::{Server, answer, json, xml};
use exact::blocking::Client;
use exact::models::{DeskPatch, Lamp, Thing};
use exact::{ErrorKind, FromJson, FromXml, Nullable, OffsetDateTime, ToXml};

fn start(responses: impl IntoIterator<Item = Vec<u8>>) -> (Server, Client) {
    let server = Server::sending(responses);
    let client = Client::builder().base_url(server.url()).build().unwrap();
    (server, client)
}

fn without_declaration(xml: &str) -> &str {
    xml.split_once('\n').unwrap().1
}

/// Asserts that the content of a `Thing` is written back as it was read, and survives saving.
#[track_caller]
fn read_and_write(content: &str) -> Thing {
    let document = format!("<Thing>{content}</Thing>");
    let thing = Thing::from_xml(document.as_bytes()).unwrap();
    let saved = serde_json::to_string(&thing).unwrap();
    for same in [serde_json::from_str(&saved).unwrap(), thing.clone()] {
        assert_eq!(without_declaration(&same.to_xml().unwrap()), document);
    }
    thing
}

#[test]
fn a_decimal_keeps_every_digit() {
    for digits in [
        "98765432109876.5432",
        "1.123456789012345678",
        "12.50",
        "0.00",
        "-0.00000003",
        "25000000000000000000000",
        "1234567890123456789012345678901234567.8",
    ] {
        let thing = read_and_write(&format!("<amount>{digits}</amount>"));
        let json = format!(r#"{{"amounts":[{digits}]}}"#);
        let read = Thing::from_json(json.as_bytes()).unwrap();
        assert_eq!(read.to_xml().unwrap(), thing.to_xml().unwrap());
    }
    let loose = Thing::from_xml(b"<Thing><amount>+.5</amount><amount>1.5E3</amount></Thing>");
    let saved = serde_json::to_string(&loose.unwrap()).unwrap();
    assert_eq!(saved, r#"{"amounts":["0.5","1500"],"times":[]}"#);
    for wrong in ["1e999999999", "NaN", "1_000", "1,5"] {
        let error = Thing::from_xml(format!("<Thing><amount>{wrong}</amount></Thing>").as_bytes());
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Decode, "{wrong}");
    }
}

#[test]
fn a_time_keeps_its_offset_and_reaches_the_end_of_9999() {
    let thing = read_and_write(
        "<time>0001-01-01T00:00:00Z</time><time>2025-03-01T06:15:00+10:00</time>\
         <time>2025-02-28T20:00:00.25-03:30</time><time>9999-12-31T23:59:59Z</time>",
    );
    let [_, departs, _, never] = thing.times[..] else {
        panic!("{thing:?}");
    };
    assert_eq!((departs.datetime().day(), departs.offset().seconds()), (1, 36_000));
    assert_eq!(departs.timestamp().unwrap().to_string(), "2025-02-28T20:15:00Z");
    assert_eq!(never.timestamp(), None);
    assert!(thing.times.is_sorted());
    assert!("2025-03-01T06:15:00".parse::<OffsetDateTime>().is_err());
}

#[test]
fn an_integer_whose_bounds_pass_i64_is_unsigned() {
    let thing = read_and_write("<counter>12000000000000000001</counter>");
    assert_eq!(thing.counter, Some(12_000_000_000_000_000_001_u64));
    // No request holds a `Thing`, so null need not be told from absent.
    assert_eq!(thing.note, None::<String>);
}

#[test]
fn a_request_can_leave_a_property_out_or_set_it_to_null_or_to_a_value() {
    let (server, client) = start([answer(204, &[], "")]);
    let new = DeskPatch::new;
    for (patch, body) in [
        (new(), "{}"),
        (new().clear_occupant(), r#"{"occupant":null}"#),
        (new().with_occupant(7).clear_rent(), r#"{"occupant":7,"rent":null}"#),
        (new().clear_tags(), r#"{"tags":null}"#),
        (new().with_tags([""; 0]), r#"{"tags":[]}"#),
        (new().with_beside(new().clear_beside()), r#"{"beside":{"beside":null}}"#),
    ] {
        assert_eq!(serde_json::to_string(&patch).unwrap(), body);
        assert_eq!(serde_json::from_str::<DeskPatch>(body).unwrap(), patch);
        assert_eq!(DeskPatch::from_json(body.as_bytes()).unwrap(), patch);
        client.patch_desk(4, patch).send().unwrap();
        assert_eq!(server.seen().last().unwrap().text(), body);
    }
    let rent = new().with_rent("12.50".parse().unwrap());
    client.patch_desk(4, rent).send().unwrap();
    assert_eq!(server.seen().last().unwrap().text(), r#"{"rent":12.50}"#);
}

#[test]
fn null_in_xml_is_nil_and_is_refused_where_xml_has_none() {
    let written = Lamp::new().clear_room().to_xml().unwrap();
    assert!(written.contains(r#"xsi:nil="true""#), "{written}");
    let room = |xml: &str| Lamp::from_xml(xml.as_bytes()).unwrap().room;
    assert_eq!(room(&written), Nullable::Null);
    assert_eq!(room("<Lamp/>"), Nullable::Absent);
    assert_eq!(room("<Lamp><room/></Lamp>"), Nullable::Value(String::new()));

    let error = DeskPatch::new().clear_tags().to_xml().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_read_only_property_is_read_and_saved_but_not_sent() {
    let stored = r#"<Lamp serial="L7"><hours>40</hours><room>hall</room><bulbs><fitted>2025-03-01</fitted><watts>9</watts></bulbs></Lamp>"#;
    let (server, client) = start([xml(stored), answer(204, &[], "")]);
    let lamp = client.get_lamp().send().unwrap().unwrap();
    assert_eq!(without_declaration(&lamp.to_xml().unwrap()), stored);
    client.put_lamp(lamp.with_room("attic")).send().unwrap();
    assert_eq!(
        without_declaration(server.seen()[1].text()),
        "<Lamp><room>attic</room><bulbs><watts>9</watts></bulbs></Lamp>"
    );
}

#[test]
fn a_declared_redirect_is_a_result_with_typed_headers() {
    let (server, client) = start([answer(303, &[("Location", "/exports/5")], "")]);
    let started = client.start_export().send_with_headers().unwrap();
    assert_eq!(started.location().unwrap().as_deref(), Some("/exports/5"));
    assert_eq!(server.seen().len(), 1);

    let date = "Fri, 28 Feb 2025 20:15:00 GMT";
    let (server, client) = start([answer(304, &[("Last-Modified", date)], "")]);
    let since: OffsetDateTime = "2025-03-01T06:15:00+10:00".parse().unwrap();
    let response = client.get_lamp().if_modified_since(since).send_with_headers().unwrap();
    assert_eq!(response.last_modified().unwrap().unwrap().timestamp(), since.timestamp());
    assert_eq!(response.into_value(), None);
    assert_eq!(server.seen()[0].header("if-modified-since"), Some(date));

    let (_server, client) = start([answer(302, &[("Location", "/login")], "")]);
    assert_eq!(client.start_export().send().unwrap_err().kind(), ErrorKind::UnexpectedStatus);
}

#[test]
fn an_operations_own_server_is_used_unless_the_caller_set_a_base_url() {
    // The hook refuses the attempt, so that the document's ports are never called.
    let builder = Client::builder().on_request(|request| async move {
        Err(request.uri().to_string().into())
    });
    let error = builder.build().unwrap().add_scan().send().unwrap_err();
    assert!(error.to_string().contains("http://127.0.0.1:2/intake/scans"), "{error}");

    let (server, client) = start([answer(204, &[], "")]);
    client.add_scan().send().unwrap();
    assert_eq!(server.seen()[0].target, "/intake/scans");
}

#[test]
fn a_required_parameter_with_one_value_is_filled_in() {
    let (server, client) = start([json("{}")]);
    client.get_stats("0.10".parse().unwrap()).send().unwrap();
    let sent = &server.seen()[0];
    assert_eq!(sent.target, "/queue/stats?above=0.10&comp=all%20%26%20more");
    assert_eq!(sent.header("x-version"), Some("7"));
}
