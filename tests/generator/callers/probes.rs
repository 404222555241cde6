//! What a client sends and accepts where a document is unusual.

mod bodies;

use client_tests::{Seen, Server, answer, json, xml};
use probe::auth::ClientAuth;
use probe::blocking::Client;
use probe::models::Note;
use probe::{ErrorKind, Result};

/// Makes one call of a server that gives this response.
fn exchange<T>(response: Vec<u8>, call: impl FnOnce(&Client) -> T) -> (Vec<Seen>, T) {
    let server = Server::sending([response]);
    let client = Client::builder().base_url(server.url());
    let outcome = call(&client.basic_auth("key-4711\n", "").build().unwrap());
    (server.seen(), outcome)
}

fn sent<T>(call: impl FnOnce(&Client) -> Result<T>) -> Seen {
    let (mut seen, outcome) = exchange(answer(200, &[], "ok"), call);
    outcome.unwrap();
    seen.remove(0)
}

#[test]
fn an_item_that_would_be_split_is_refused() {
    let (seen, errors) = exchange(Vec::new(), |client| {
        [
            client.ping().q(["a,b", "c"]).send().unwrap_err(),
            client.label(["1.5", "2"]).send().unwrap_err(),
        ]
    });
    assert_eq!(errors.map(|error| error.kind()), [ErrorKind::InvalidInput; 2]);
    assert!(seen.is_empty());
}

#[test]
fn allow_reserved_does_not_escape_an_escape() {
    let seen = sent(|client| client.ping().q(["a/b", "c"]).r("%2F 5%").send());
    assert_eq!(seen.target, "/ping?q=a/b,c&r=%2F%205%25");
}

#[test]
fn a_request_is_in_the_charset_that_it_names() {
    let seen = sent(|client| client.latin(Note::new().with_text("Inès")).send());
    assert_eq!(seen.header("content-type"), Some("text/xml; charset=ISO-8859-1"));
    let expected = b"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<Note><text>In\xE8s</text></Note>";
    assert_eq!(seen.body, expected);

    let seen = sent(|client| client.latin(Note::new().with_text("5 €")).send());
    assert_eq!(seen.header("content-type"), Some("text/xml; charset=utf-8"));
    let expected = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Note><text>5 €</text></Note>";
    assert_eq!(seen.text(), expected);
}

#[test]
fn a_standard_date_header_holds_an_http_date() {
    let time: probe::jiff::Timestamp = "2025-03-01T00:00:00Z".parse().unwrap();
    let seen = sent(|client| {
        let request = client.get_chart().if_modified_since(time).since(time);
        request.if_unmodified_since("2025-03-02".parse().unwrap()).send()
    });
    assert_eq!(
        ["if-modified-since", "if-unmodified-since", "x-since"].map(|name| seen.header(name).unwrap()),
        ["Sat, 01 Mar 2025 00:00:00 GMT", "Sun, 02 Mar 2025 00:00:00 GMT", "2025-03-01T00:00:00Z"]
    );
}

#[test]
fn a_file_is_never_given_still_compressed() {
    // `PDF`, compressed once by gzip.
    const PACKED: &[u8] = b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03\x0b\x70\x71\x03\x00\x06\x99\x57\x98\x03\x00\x00\x00";
    let coded = |coding| {
        let response = answer(200, &[("Content-Encoding", coding)], PACKED);
        exchange(response, |client| client.file().send()).1
    };
    assert_eq!(coded("identity, gzip").unwrap(), "PDF");
    assert_eq!(coded("gzip, gzip").unwrap_err().kind(), ErrorKind::Transport);
    assert_eq!(coded("snappy").unwrap_err().kind(), ErrorKind::Decode);
}

#[test]
fn a_key_that_is_the_user_name_is_hidden() {
    let echo = answer(401, &[], r#"{"message":"key-4711 is not valid"}"#);
    let (seen, outcome) = exchange(echo, |client| client.ping().send());
    assert_eq!(seen[0].header("authorization"), Some("Basic a2V5LTQ3MTE6"));
    assert_eq!(outcome.unwrap_err().message(), Some("[hidden] is not valid"));
}

#[test]
fn a_declared_error_with_status_200_is_an_error() {
    let with_key = "<Error><Code>DiskFull</Code><Message>No room</Message><Key>a.bin</Key></Error>";
    let as_json = r#"{"Code":"DiskFull","Message":"No room","Key":"a.bin"}"#;
    for response in [xml(with_key), xml(with_key.replace("<Key>a.bin</Key>", "")), json(as_json)] {
        let (_, errors) = exchange(response, |client| {
            [client.seal_file().send().unwrap_err(), client.clone_file().send().unwrap_err()]
        });
        for error in errors {
            assert_eq!(error.message(), Some("No room"));
            assert!(error.to_string().contains("No room"), "{error}");
            let body: probe::models::Error = error.body_as().unwrap().unwrap();
            assert_eq!(body.code, "DiskFull");
        }
    }
    let (_, outcome) = exchange(xml(with_key), |client| client.touch_file().send());
    assert_eq!(outcome.unwrap_err().message(), Some("No room"));
}

#[test]
fn a_result_that_resembles_the_error_is_the_result() {
    let body = "<SealResult><Key>a.bin</Key><Digest>d</Digest><Message>hi</Message></SealResult>";
    for response in [xml(body), json(r#"{"Key":"a.bin"}"#)] {
        let (_, sealed) = exchange(response, |client| client.seal_file().send());
        assert_eq!(sealed.unwrap().key.as_deref(), Some("a.bin"));
    }
}

#[test]
fn without_a_promised_error_body_a_web_page_means_what_its_status_says() {
    let page = |status| answer(status, &[("Content-Type", "text/html")], "<html></html>");
    exchange(page(200), |client| client.touch_file().send()).1.unwrap();
    let (_, outcome) = exchange(page(404), |client| client.ping().send());
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::NotFound);
}

#[test]
fn a_token_endpoint_that_takes_only_http_basic_can_be_used() {
    let server = Server::replying(|request| {
        match (&*request.target, request.header("authorization"), request.text()) {
            ("/token", Some("Basic aWQ6cHc="), "grant_type=client_credentials&scope=parts.read") => {
                json(r#"{"access_token":"t","token_type":"Bearer"}"#)
            }
            ("/ping", Some("Bearer t"), _) => answer(204, &[], ""),
            _ => answer(401, &[], ""),
        }
    });
    let builder = || Client::builder().base_url(server.url()).client_credentials("id", "pw");
    let error = builder().build().unwrap().ping().send().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unauthorized);
    let builder = builder().oauth_client_auth(ClientAuth::Basic).oauth_scopes(["parts.read"]);
    builder.build().unwrap().ping().send().unwrap();
}
