//! Redirects are followed within the origin, and only where that cannot repeat or lose a change.

use client_tests::{Server, answer, xml};
use ispring_learn::ErrorKind::*;

use crate::support::scenario::{Ending::*, Scenario};
use crate::support::*;

fn redirect(status: u16, to: &str) -> Vec<u8> {
    answer(status, &[("Location", to)], "")
}

fn moved(status: u16) -> Scenario {
    Scenario::replying(move |request| match request.target.as_str() {
        "/moved" => good(request),
        _ => redirect(status, "/moved"),
    })
}

#[test]
fn a_redirect_that_keeps_the_method_is_followed() {
    for status in [307, 308] {
        moved(status).ends(Succeeds(2), Succeeds(2));
    }
}

#[test]
fn a_write_is_not_turned_into_a_get() {
    for status in [301, 302, 303] {
        moved(status)
            .ends(Succeeds(2), InDoubt(UnexpectedStatus, 1))
            .with_status(status);
    }
}

#[tokio::test]
async fn a_followed_redirect_carries_the_credentials_and_the_body() {
    let server = Server::replying(|request| match request.number {
        0 => redirect(
            307,
            &format!("http://{}/moved", request.header("host").unwrap()),
        ),
        _ => xml(ADDED),
    });
    assert_eq!(write(&client(&server)).send().await.unwrap(), user());
    let [_, second] = server.seen().try_into().unwrap();
    assert_eq!((&*second.method, &*second.target), ("POST", "/moved"));
    assert_eq!(second.header("authorization"), Some("fixed-token"));
    assert_says(&second.text(), "<login>m.okafor</login>");
}

#[test]
fn another_port_sees_nothing() {
    let other = Server::replying(good);
    for (status, write) in [
        (301, InDoubt(UnexpectedStatus, 1)),
        (302, InDoubt(UnexpectedStatus, 1)),
        (303, InDoubt(UnexpectedStatus, 1)),
        (307, Fails(UnexpectedStatus, 1)),
        (308, Fails(UnexpectedStatus, 1)),
    ] {
        Scenario::always(redirect(status, &format!("{}/moved", other.url())))
            .ends(Fails(UnexpectedStatus, 1), write)
            .with_status(status)
            .saying(&other.url());
    }
    Scenario::always(redirect(307, other.url().trim_start_matches("http:")))
        .ends(Fails(UnexpectedStatus, 1), Fails(UnexpectedStatus, 1));
    assert_eq!(other.seen().len(), 0);
}

#[test]
fn another_name_or_scheme_for_the_same_port_is_another_origin() {
    for origin in ["http://localhost", "https://127.0.0.1"] {
        Scenario::replying(move |request| {
            let (_, port) = request.header("host").unwrap().split_once(':').unwrap();
            redirect(307, &format!("{origin}:{port}/moved"))
        })
        .ends(Fails(UnexpectedStatus, 1), Fails(UnexpectedStatus, 1));
    }
}

#[test]
fn a_second_hop_may_not_leave_the_origin() {
    let other = Server::replying(good);
    Scenario::replying({
        let away = other.url();
        move |request| redirect(307, if request.number == 0 { "/moved" } else { &away })
    })
    .ends(Fails(UnexpectedStatus, 2), Fails(UnexpectedStatus, 2));
    assert_eq!(other.seen().len(), 0);
}

#[test]
fn the_client_secret_does_not_follow_a_redirect_elsewhere() {
    let other = Server::sending([grant("t")]);
    Scenario::always(redirect(307, &other.url()))
        .fetching_tokens()
        .ends(Fails(UnexpectedStatus, 1), Fails(UnexpectedStatus, 1));
    assert_eq!(other.seen().len(), 0);
}

#[test]
fn a_loop_ends_after_five_hops() {
    Scenario::always(redirect(307, "/again"))
        .ends(Fails(UnexpectedStatus, 6), Fails(UnexpectedStatus, 6))
        .saying("redirect");
}

#[test]
fn a_redirect_to_nowhere_is_an_unexpected_status() {
    for wrong in [status(307), redirect(307, "http://[")] {
        Scenario::always(wrong).ends(Fails(UnexpectedStatus, 1), Fails(UnexpectedStatus, 1));
    }
}
