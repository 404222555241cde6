//! Dates, times and booleans in the spellings that a schema states.

use std::sync::mpsc;

use client_tests::xml;
use registry::mock::MockServer;
use registry::models::Boat;
use registry::{ErrorKind, FromJson, FromXml, ToXml, operations};
use serde_json::json;

use crate::outcomes::start;

const XML: &str = r#"<Boat Name="Tern" Built="06/02/2021"><seen>1453283819419</seen><afloat>1</afloat><insured is="N"/><masts value="2"/><docked><at time="31.12.2020 23:05"/></docked></Boat>"#;

fn boat() -> Boat {
    Boat::from_xml(XML.as_bytes()).unwrap()
}

#[test]
fn a_model_is_read_and_written_in_the_servers_spelling_and_saved_in_the_standard_one() {
    let saved = json!({
        "name": "Tern", "built": "2021-06-02", "seen": "2016-01-20T09:56:59.419Z", "afloat": true,
        "insured": false, "masts": 2, "docked": ["2020-12-31T23:05:00"],
    });
    assert_eq!(serde_json::to_value(boat()).unwrap(), saved);
    assert_eq!(
        Boat::from_json(saved.to_string().as_bytes()).unwrap(),
        boat()
    );
    let written = boat().to_xml().unwrap();
    assert!(written.ends_with(XML), "{written}");

    let (server, client) = start([xml("<Reply State='OK'/>")]);
    client.put_boat(boat()).send().unwrap();
    let sent = r#"{"name":"Tern","built":"06/02/2021","seen":1453283819419,"afloat":1,"insured":"N","masts":2,"docked":["31.12.2020 23:05"]}"#;
    assert_eq!(server.seen()[0].text(), sent);
    assert_eq!(Boat::from_json(sent.as_bytes()).unwrap(), boat());
}

#[test]
fn an_empty_value_is_absent_and_a_wrong_one_is_an_error() {
    let read = |inside: &str| Boat::from_xml(format!("<Boat Name='a' {inside}</Boat>").as_bytes());
    for inside in ["Built=''><masts/>", "Built='00/00/0000'><masts value=''/>"] {
        assert_eq!(read(inside).unwrap(), Boat::new("a"));
    }
    for (inside, words) in [
        (
            "Built='31/12/2021'>",
            "@Built: expected a date as `%m/%d/%Y`",
        ),
        ("><insured is='maybe'/>", "insured/@is: expected `Y` or `N`"),
        ("><masts>2</masts>", "masts: expected `value`, found text"),
        ("><docked><at time=''/></docked>", "expected a list item"),
        ("><docked><at/></docked>", "expected a list item"),
    ] {
        let error = read(inside).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn parameters_are_spelled_and_the_mock_reads_them_back() {
    let mock = MockServer::start_blocking();
    let (sender, received) = mpsc::channel();
    mock.on(operations::AddBoat).handles(move |request| {
        sender.send(request).unwrap();
        Ok(())
    });
    let (since, day) = (
        "2020-09-13T12:26:40Z".parse().unwrap(),
        "2021-06-02".parse().unwrap(),
    );
    let (server, _) = start([xml("<Reply State='OK'/>")]);
    for url in [server.url().as_str(), mock.url().as_ref()] {
        let client = registry::blocking::Client::builder()
            .base_url(url)
            .build()
            .unwrap();
        client
            .add_boat(boat())
            .since(since)
            .notify(false)
            .days([day])
            .send()
            .unwrap();
    }
    assert_eq!(
        server.seen()[0].target,
        "/boats?since=1600000000&notify=0&days=02.06.21"
    );
    let request = received.recv().unwrap();
    assert_eq!((request.since, request.notify), (Some(since), Some(false)));
    assert_eq!((request.days, request.body), (Some(vec![day]), boat()));
}

#[test]
fn a_date_that_its_pattern_would_turn_into_another_is_not_sent() {
    let (server, client) = start([xml("<Reply State='OK'/>")]);
    let call = client
        .add_boat(boat())
        .days(["1950-06-02".parse().unwrap()]);
    assert_eq!(call.send().unwrap_err().kind(), ErrorKind::InvalidInput);
    assert!(server.seen().is_empty());
}
