//! Payloads that stand several levels inside a body.

use client_tests::{json, xml};
use registry::Result;
use registry::models::{Boat, Search, Window};

use crate::outcomes::start;

fn reply(answer: &str) -> Vec<u8> {
    xml(format!(
        "<Reply State='OK'><server>a</server><Answer>{answer}</Answer></Reply>"
    ))
}

fn names(boats: Result<Vec<Boat>>) -> Vec<String> {
    boats.unwrap().into_iter().map(|boat| boat.name).collect()
}

#[test]
fn a_list_three_levels_down_is_the_result() {
    let (_server, client) = start([
        reply("<paging><total>2</total></paging><Fleet><Boat Name='a'/><Boat Name='b'/></Fleet>"),
        json(r#"{"state":"OK","answer":{"paging":{},"fleet":{"boats":[{"name":"c"}]}}}"#),
        reply("<Fleet/>"),
        json(r#"{"state":"OK","answer":null}"#),
    ]);
    let expected: [&[&str]; 4] = [&["a", "b"], &["c"], &[], &[]];
    for expected in expected {
        assert_eq!(names(client.list_boats().send()), expected);
    }
}

#[test]
fn a_renamed_level_is_no_empty_list() {
    for (response, name) in [
        (reply("<Fleet><Ship Name='a'/></Fleet>"), "Ship"),
        (reply("<paging/><Navy><Boat Name='a'/></Navy>"), "Navy"),
        (
            json(r#"{"state":"OK","server":"a","data":{"fleet":{}}}"#),
            "data",
        ),
    ] {
        let server = client_tests::Server::sending([response]);
        let client = registry::blocking::Client::builder().base_url(server.url());
        let client = client.build().unwrap();
        for outcome in [
            client.list_boats().send(),
            client.page_boats().items().into_vec(),
        ] {
            let error = outcome.unwrap_err().to_string();
            assert!(error.contains(&format!("found `{name}`")), "{error}");
        }
    }
}

#[test]
fn a_deep_list_is_paged_by_number() {
    let page = |name| {
        reply(&format!(
            "<Fleet><Boat Name='{name}'/></Fleet><paging><total>2</total></paging>"
        ))
    };
    let (server, client) = start([page("a"), page("b")]);
    assert_eq!(names(client.page_boats().items().into_vec()), ["a", "b"]);
    let targets = Vec::from_iter(server.seen().into_iter().map(|seen| seen.target));
    assert_eq!(targets, ["/boats/pages?page=1", "/boats/pages?page=2"]);
}

#[test]
fn an_unwrapped_page_keeps_its_token() {
    let first = || reply("<Fleet><Boat Name='a'/></Fleet><paging><next>t1</next></paging>");
    let search = || Search::new(Window::new());
    let (server, client) = start([first(), reply("<Fleet><Boat Name='b'/></Fleet>")]);
    assert_eq!(
        names(client.search_boats(search()).items().into_vec()),
        ["a", "b"]
    );
    assert_eq!(server.seen()[1].text(), r#"{"window":{"after":"t1"}}"#);

    let renamed = reply("<Fleet><Boat Name='b'/></Fleet><paging><cursor>t2</cursor></paging>");
    let server = client_tests::Server::sending([first(), renamed]);
    let client = registry::blocking::Client::builder().base_url(server.url());
    let error = client
        .build()
        .unwrap()
        .search_boats(search())
        .items()
        .into_vec()
        .unwrap_err();
    assert!(error.to_string().contains("it has `cursor`"), "{error}");
}

#[test]
fn a_request_is_put_in_its_envelopes_with_their_constants() {
    let (server, client) = start([xml("<Reply State='OK'/>")]);
    client.add_boat(Boat::new("Tern")).send().unwrap();
    let sent = r#"<Order version="2"><items><kind>new</kind><boat Name="Tern"/></items></Order>"#;
    assert!(
        server.seen()[0].text().ends_with(sent),
        "{}",
        server.seen()[0].text()
    );
}
