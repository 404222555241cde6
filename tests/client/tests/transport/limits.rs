//! Compression, and the bounds on a body's size and depth.

use std::io::Write;

use client_tests::{Server, answer, json, xml};
use ispring_learn::ErrorKind::*;

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

const MIB: usize = 1 << 20;
const GZIP: (&str, &str) = ("Content-Encoding", "gzip");

#[test]
fn gzip_is_asked_for_and_read() {
    Scenario::replying(|request| match request.header("accept-encoding") {
        Some("gzip") => answer(200, &[XML, GZIP], gzip(good_body(request))),
        _ => status(406),
    })
    .ends(Succeeds(1), Succeeds(1));
}

#[test]
fn every_member_of_a_gzip_body_is_read() {
    Scenario::replying(|request| {
        let (first, second) = good_body(request).split_at(20);
        answer(200, &[XML, GZIP], [gzip(first), gzip(second)].concat())
    })
    .ends(Succeeds(1), Succeeds(1));
}

#[test]
fn padding_after_a_gzip_body_is_ignored() {
    for padding in [&b"\n"[..], b"\r\n\r\n", b"\0\0\0"] {
        Scenario::replying(move |request| {
            answer(
                200,
                &[XML, GZIP],
                [&gzip(good_body(request)), padding].concat(),
            )
        })
        .ends(Succeeds(1), Succeeds(1));
    }
}

#[tokio::test]
async fn every_layer_of_gzip_is_undone() {
    let coded = |coding| [("Content-Encoding", coding)];
    for (headers, layers) in [
        (&coded("gzip, gzip")[..], 2),
        (&[GZIP, GZIP], 2),
        (&coded("identity, GZIP"), 1),
        (&coded("x-gzip,"), 1),
        (&coded("UTF-8"), 0),
    ] {
        let body = (0..layers).fold(b"plain".to_vec(), |body, _| gzip(body));
        let server = Server::sending([answer(200, headers, body)]);
        let raw = read(&client(&server)).send_raw().await.unwrap();
        assert_eq!(raw.body(), b"plain", "{headers:?}");
    }
    for coding in ["gzip, br", "lz4, gzip", "gzip,gzip,gzip,gzip,gzip"] {
        let server = Server::sending([answer(200, &coded(coding), gzip("plain"))]);
        let error = read(&client(&server)).send_raw().await.unwrap_err();
        assert_eq!(error.kind(), Decode, "{coding}");
    }
}

#[tokio::test]
async fn a_url_that_is_too_long_is_refused_unsent() {
    let server = Server::replying(good);
    let client = oauth_client(&server);
    let search = client.get_users().logins(vec![USER; 2000]);
    let change = write(&client).query_param("note", "a".repeat(70_000));
    for error in [
        search.send().await.unwrap_err(),
        change.send().await.unwrap_err(),
    ] {
        assert_eq!(
            (error.kind(), error.may_have_been_applied()),
            (InvalidInput, false)
        );
        assert_says(&error, "the limit is 65534");
    }
    assert_eq!(server.seen().len(), 0);
}

#[test]
fn a_compressed_refusal_gives_its_message() {
    let body = gzip("<response><message>No such user</message></response>");
    Scenario::always(answer(404, &[XML, GZIP], body))
        .ends(Fails(NotFound, 1), Fails(NotFound, 1))
        .saying("No such user");
}

#[test]
fn gzip_that_is_cut_short_or_fails_its_checksum_is_a_transport_error() {
    let damages: [fn(&mut Vec<u8>); 2] = [
        |bytes| bytes.truncate(bytes.len() - 8),
        |bytes| *bytes.iter_mut().nth_back(7).unwrap() ^= 1,
    ];
    for damage in damages {
        Scenario::replying(move |request| {
            let mut body = gzip(good_body(request));
            damage(&mut body);
            answer(200, &[XML, GZIP], body)
        })
        .ends(Fails(Transport, 3), InDoubt(Transport, 1))
        .saying("gzip");
    }
}

#[test]
fn a_compression_that_was_not_asked_for_is_named() {
    Scenario::always(answer(200, &[XML, ("Content-Encoding", "br")], [27, 3, 0]))
        .ends(Fails(Decode, 1), InDoubt(Decode, 1))
        .saying("`br`");
}

#[test]
fn a_compressed_body_may_not_expand_past_the_limit() {
    let bomb = gzip(vec![b' '; MIB]).repeat(512);
    assert!(bomb.len() < MIB);
    Scenario::always(answer(200, &[XML, GZIP], bomb))
        .max_body_size(MIB)
        .ends(Fails(TooLarge, 1), InDoubt(TooLarge, 1))
        .saying("1 MiB");
}

fn endless(status: u16) -> Scenario {
    Scenario::new(move |_, socket| {
        write!(socket, "{}<response>", head(status, "Connection: close"))?;
        loop {
            socket.write_all(&[b' '; 16 << 10])?;
        }
    })
}

#[test]
fn an_endless_body_stops_at_the_limit() {
    endless(200)
        .max_body_size(MIB)
        .ends(Fails(TooLarge, 1), InDoubt(TooLarge, 1))
        .saying("1 MiB");
}

#[test]
fn an_endless_refusal_keeps_its_status() {
    endless(409).ends(Fails(Conflict, 1), Fails(Conflict, 1));
}

#[test]
fn a_length_past_256_mib_is_refused_unread() {
    Scenario::always(head(200, "Content-Length: 268435457").into())
        .ends(Fails(TooLarge, 1), InDoubt(TooLarge, 1))
        .saying("256 MiB");
}

#[tokio::test]
async fn the_size_limit_is_exact_however_the_body_comes() {
    let padded = format!("{PROFILE:1000}");
    for whole in [
        xml(&padded),
        answer(200, &[XML, GZIP], gzip(&padded)),
        (head(200, "Connection: close") + &padded).into(),
    ] {
        let server = Server::sending([whole]);
        let limited = |bytes| read(&builder(&server.url()).max_body_size(bytes).build().unwrap());
        assert_eq!(limited(1000).send().await.unwrap().user_id, user());
        let error = limited(999).send().await.unwrap_err();
        assert_eq!(error.kind(), TooLarge);
        assert_says(&error, "999 bytes");
        assert_eq!(limited(999).send_raw().await.unwrap_err().kind(), TooLarge);
        assert_eq!(server.seen().len(), 3);
    }
}

/// A profile whose deepest element is at `depth`.
fn nested(depth: usize) -> String {
    let extra = "<x>".repeat(depth - 2) + &"</x>".repeat(depth - 2);
    PROFILE.replace("<role>", &format!("{extra}<role>"))
}

#[test]
fn a_hundred_thousand_nested_elements_are_refused() {
    // The write's result is an ID, so the first element within it is already wrong.
    let errors =
        Scenario::always(xml(nested(100_000))).ends(Fails(TooLarge, 1), InDoubt(Decode, 1));
    assert_says(&errors.0[0], "128");
    assert!(errors.0[0].to_string().len() < 500);
}

#[test]
fn a_hundred_thousand_nested_arrays_are_refused() {
    Scenario::always(json("[".repeat(100_000) + &"]".repeat(100_000)))
        .ends(Fails(TooLarge, 1), InDoubt(TooLarge, 1))
        .saying("128");
}

#[test]
fn a_deeply_nested_refusal_keeps_its_status() {
    Scenario::always(answer(400, &[XML], nested(100_000)))
        .ends(Fails(BadRequest, 1), Fails(BadRequest, 1));
}

#[tokio::test]
async fn the_depth_limit_is_128_and_can_be_set() {
    for (setting, limit) in [(None, 128), (Some(4), 4), (Some(300), 300)] {
        let server = Server::sending([xml(nested(limit)), xml(nested(limit + 1))]);
        let builder = builder(&server.url());
        let builder = setting.into_iter().fold(builder, |b, n| b.max_depth(n));
        let client = builder.build().unwrap();
        assert_eq!(read(&client).send().await.unwrap().user_id, user());
        let error = read(&client).send().await.unwrap_err();
        assert_eq!(error.kind(), TooLarge);
        assert_says(&error, &format!("{limit} levels"));
        assert_eq!(server.seen().len(), 2);
    }
}

#[test]
fn a_doctype_is_skipped_and_its_entities_are_neither_expanded_nor_fetched() {
    let other = Server::sending([xml(USER)]);
    let doctype = format!(
        r#"<!DOCTYPE response SYSTEM "{0}/response.dtd" [
            <!ENTITY inner "{USER}">
            <!ENTITY many "&inner;&inner;&inner;&inner;">
            <!ENTITY outer SYSTEM "{0}/id">
        ]>"#,
        other.url()
    );
    let with_id = |id: &'static str| {
        let doctype = doctype.clone();
        Scenario::replying(move |request| {
            xml(doctype.clone() + &good_body(request).replace(USER, id))
        })
    };
    with_id(USER).ends(Succeeds(1), Succeeds(1));
    for entity in ["&inner;", "&many;", "&outer;"] {
        with_id(entity)
            .ends(Fails(Decode, 1), InDoubt(Decode, 1))
            .saying("entit");
    }
    assert_eq!(other.seen().len(), 0);
}
