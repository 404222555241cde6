//! Walks by offset, by a URL in the body and by the `Link` header.

use client_tests::{Server, answer, json, xml};
use depot::blocking::Client;
use depot::{ErrorKind, Result};

fn start(responses: impl IntoIterator<Item = Vec<u8>>) -> (Server, Client) {
    let server = Server::sending(responses);
    let builder = Client::builder().base_url(server.url()).query_key("k");
    (server, builder.max_attempts(1).build().unwrap())
}

fn targets(server: &Server) -> Vec<String> {
    server.seen().into_iter().map(|seen| seen.target).collect()
}

/// Asserts that a walk gives these items, and then an error with these words.
#[track_caller]
fn assert_stops(walk: impl Iterator<Item = Result<String>>, items: &[&str], words: &str) {
    let mut all: Vec<_> = walk.take(20).collect();
    let error = all.pop().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Decode);
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(Result::<Vec<_>>::from_iter(all).unwrap(), items);
}

fn shelf(items: &str, offset: u32, total: u32) -> Vec<u8> {
    json(format!(r#"{{"labels":[{items}],"meta":{{"offset":{offset},"total":{total}}}}}"#))
}

#[test]
fn an_offset_moves_on_by_the_items_that_came() {
    // The server gives fewer than the limit, which is not the end.
    let (server, client) = start([shelf(r#""a","b""#, 0, 3), shelf(r#""c""#, 2, 3)]);
    let labels = client.list_by_offset().limit(50).items().into_vec();
    assert_eq!(labels.unwrap(), ["a", "b", "c"]);
    assert_eq!(
        targets(&server),
        ["/by-offset?limit=50&offset=0", "/by-offset?limit=50&offset=2"]
    );

    let (server, client) = start([shelf(r#""c""#, 2, 3)]);
    assert_eq!(client.list_by_offset().offset(2).items().into_vec().unwrap(), ["c"]);
    assert_eq!(server.seen().len(), 1);
}

#[test]
fn a_walk_by_offset_has_the_guards_of_one_by_number() {
    let first = || shelf(r#""a""#, 0, 3);
    let (_server, client) = start([first()]);
    assert_stops(client.list_by_offset().items(), &["a"], "offset 1 was asked for");
    let (_server, client) = start([first(), shelf(r#""c""#, 1, 2)]);
    assert_stops(client.list_by_offset().items(), &["a", "c"], "fell from 3 to 2");
    let (_server, client) = start([first(), shelf("", 1, 3)]);
    assert_stops(client.list_by_offset().items(), &["a"], "after 1 of 3 items");
    let (_server, client) = start([shelf(r#""e""#, 4, 9), shelf("", 5, 9)]);
    assert_stops(client.list_by_offset().offset(4).items(), &["e"], "after 5 of 9 items");
}

fn birds(bird: &str, more: &str) -> Vec<u8> {
    xml(format!("<BirdPage><bird>{bird}</bird>{more}</BirdPage>"))
}

#[test]
fn a_next_url_is_followed_as_it_stands_with_the_credentials() {
    let server = Server::replying(|request| match request.number {
        0 => {
            let host = request.header("host").unwrap();
            birds("tit", &format!("<next>http://{host}/by-url?after=wren&amp;x=%2F</next>"))
        }
        1 => birds("wren", "<next> /other/page?key=k#top </next>"),
        2 => birds("owl", "<next>?after=owl</next>"),
        _ => birds("jay", "<next/>"),
    });
    let client = Client::builder().base_url(server.url()).query_key("k");
    let all = client.build().unwrap().list_by_url().after("a").items().into_vec();
    assert_eq!(all.unwrap(), ["tit", "wren", "owl", "jay"]);
    assert_eq!(
        targets(&server),
        [
            "/by-url?after=a&key=k",
            "/by-url?after=wren&x=%2F&key=k",
            "/other/page?key=k",
            "/other/page?after=owl&key=k"
        ]
    );
}

#[test]
fn a_next_url_on_another_origin_is_an_error_and_is_not_called() {
    let other = Server::sending([birds("owl", "")]);
    for next in [other.url(), other.url().replace("http:", "")] {
        let (_server, client) = start([birds("tit", &format!("<next>{next}/by-url</next>"))]);
        assert_stops(client.list_by_url().items(), &["tit"], &other.url());
    }
    assert!(other.seen().is_empty());
}

#[test]
fn a_next_url_that_is_repeated_broken_or_renamed_is_an_error() {
    for (more, items, words) in [
        ("<next>/by-url?p=2</next>", &["tit", "tit"][..], "repeated the URL"),
        ("<next>http://[</next>", &["tit"], "not valid"),
        ("<nextUrl>/by-url?p=2</nextUrl>", &["tit"], "`nextUrl`"),
    ] {
        let (_server, client) = start([birds("tit", more)]);
        assert_stops(client.list_by_url().items(), items, words);
    }
}

fn linked(items: &str, link: &str, total: &str) -> Vec<u8> {
    let headers = [("Content-Type", "application/json"), ("Link", link), ("X-Total-Count", total)];
    answer(200, &headers, format!("[{items}]"))
}

#[test]
fn the_link_header_leads_through_bare_lists() {
    let (server, client) = start([
        linked(r#""a""#, r#"</by-link?p=3>; rel="last", </by-link?p=2>; rel="next""#, "2"),
        linked("", "<?p=3>; rel=next", "2"),
        linked(r#""b""#, r#"</by-link?p=2>; rel="prev""#, "2"),
    ]);
    assert_eq!(client.list_by_link().items().into_vec().unwrap(), ["a", "b"]);
    assert_eq!(targets(&server), ["/by-link", "/by-link?p=2", "/by-link?p=3"]);
}

#[test]
fn a_link_header_that_is_broken_circular_or_lost_is_an_error() {
    for (link, words) in [
        ("/by-link?p=2; rel=next", "cannot be read"),
        ("</by-link>; rel=next", "repeated the URL"),
        ("", "after 1 of 2 items"),
    ] {
        let (_server, client) = start([linked(r#""a""#, link, "2")]);
        assert_stops(client.list_by_link().items(), &["a"], words);
    }
}

#[test]
fn a_token_may_travel_in_headers() {
    let page = |headers: &[_], items| answer(200, headers, items);
    let (server, client) = start([page(&[("X-Continuation", "t2")], r#"["a"]"#), page(&[], r#"["b"]"#)]);
    assert_eq!(client.list_by_header().items().into_vec().unwrap(), ["a", "b"]);
    let seen = server.seen();
    let tokens: Vec<_> = seen.iter().map(|it| it.header("x-continuation")).collect();
    assert_eq!(tokens, [None, Some("t2")]);
}
