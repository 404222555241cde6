//! Calls to APIs that send status 200 with everything, and put the outcome in the body.

use client_tests::{Server, answer, json, xml};
use registry::blocking::Client;
use registry::mock::MockServer;
use registry::models::Boat;
use registry::{Error, ErrorKind, operations};

/// A strict client of a server that gives these responses.
pub fn start(responses: impl IntoIterator<Item = Vec<u8>>) -> (Server, Client) {
    let server = Server::sending(responses);
    let builder = Client::builder().base_url(server.url());
    (
        server,
        builder.strict(true).max_attempts(1).build().unwrap(),
    )
}

fn reason(error: &Error) -> (Option<&str>, Option<&str>) {
    (error.message(), error.code())
}

const REFUSED: &str = "<Oops State='ERROR'><Errors><Error Number='2011'>No berth</Error>\
                       <Error Number='7'>Too long</Error></Errors><Answer>none</Answer></Oops>";

#[test]
fn a_failure_has_the_servers_message_and_code_though_it_fits_no_result() {
    let as_json = r#"{"state":"ERROR","errors":{"error":[{"number":2011,"text":"No berth"},{"text":"Too long"}]}}"#;
    for response in [xml(REFUSED), json(as_json), answer(200, &[], REFUSED)] {
        let (_server, client) = start([response]);
        for error in [
            client.list_boats().send().unwrap_err(),
            client.page_boats().items().into_vec().unwrap_err(),
            client.put_boat(Boat::new("Tern")).send().unwrap_err(),
            client.add_boat(Boat::new("Tern")).send().unwrap_err(),
        ] {
            assert_eq!(error.kind(), ErrorKind::Decode);
            assert_eq!(reason(&error), (Some("No berth; Too long"), Some("2011")));
            assert!(
                error
                    .to_string()
                    .ends_with("an error: No berth; Too long (code 2011)")
            );
            assert!(!error.may_have_been_applied());
        }
    }
    let (_server, client) = start([answer(400, &[], REFUSED)]);
    let error = client.list_boats().send().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadRequest);
    assert_eq!(reason(&error), (Some("No berth; Too long"), Some("2011")));
}

#[test]
fn a_write_is_in_doubt_unless_the_server_plainly_refused_all_of_it() {
    let (_server, client) = start([
        json(r#"{"steps":[{"done":false,"why":"No crew"}]}"#),
        json(r#"{"steps":[{"done":1},{"done":false,"why":"No crew"}]}"#),
        xml("<Reply State='ERROR'><Errors><Error Number='503'/></Errors></Reply>"),
        xml("<html>Down</html>"),
    ]);
    let errors = [
        client.run_batch().send().unwrap_err(),
        client.run_batch().send().unwrap_err(),
        client.add_boat(Boat::new("Tern")).send().unwrap_err(),
        client.add_boat(Boat::new("Tern")).send().unwrap_err(),
    ];
    assert_eq!(errors[1].message(), Some("No crew"));
    assert_eq!(
        errors.map(|it| it.may_have_been_applied()),
        [false, true, true, true]
    );
}

#[test]
fn a_stated_success_is_one_whatever_stands_beside_it() {
    let notice = "<Reply State='CACHED'><Errors><Error>Slow</Error></Errors></Reply>";
    let (_server, client) = start([xml(notice)]);
    client.add_boat(Boat::new("Tern")).send().unwrap();
    assert_eq!(client.list_boats().send().unwrap(), []);

    let (_server, client) = start([json(r#"{"state":"ebb"}"#)]);
    assert_eq!(client.get_tide().send().unwrap().state.unwrap(), "ebb");
}

#[test]
fn a_result_that_does_not_say_how_the_call_went_is_an_error() {
    let (_server, client) = start([xml("<Reply><server>a</server></Reply>")]);
    let error = client.list_boats().send().unwrap_err();
    assert!(error.to_string().contains("but with no `state`"), "{error}");
    let error = client.add_boat(Boat::new("Tern")).send().unwrap_err();
    assert!(error.to_string().contains("strict mode"), "{error}");
}

#[test]
fn a_field_that_only_failures_have_may_be_absent() {
    let (_server, client) = start([
        xml("<Reply><Errors/><server>a</server></Reply>"),
        xml("<Reply><Errors><Error Number='1'/></Errors></Reply>"),
        xml("<Error>No such key</Error>"),
    ]);
    client.ping().send().unwrap();
    client.ping().send().unwrap_err();
    assert_eq!(
        client.ping().send().unwrap_err().message(),
        Some("No such key")
    );
}

#[test]
fn the_mock_reports_success() {
    let mock = MockServer::start_blocking();
    let client = Client::builder()
        .base_url(mock.url())
        .strict(true)
        .build()
        .unwrap();
    assert_eq!(client.list_boats().send().unwrap()[0].name, "Tern");
    client.add_boat(Boat::new("Tern")).send().unwrap();

    mock.on(operations::ListBoats)
        .returns(vec![Boat::new("Skua")]);
    assert_eq!(client.list_boats().send().unwrap(), [Boat::new("Skua")]);
    mock.on(operations::RunBatch).returns(Default::default());
    client.run_batch().send().unwrap();

    let reply = registry::models::BoatReply::new;
    mock.on(operations::PageBoats).once().returns(reply());
    mock.on(operations::PageBoats)
        .returns(reply().with_state("DOWN"));
    assert_eq!(client.page_boats().send().unwrap().state.unwrap(), "OK");
    client.page_boats().send().unwrap_err();
}

fn probe(body: &str) -> (Server, probe::blocking::Client) {
    let server = Server::sending([xml(body)]);
    let builder = probe::blocking::Client::builder().base_url(server.url());
    (server, builder.basic_auth("key-4711", "").build().unwrap())
}

#[test]
fn the_constant_of_an_error_model_decides_with_no_extension() {
    let (_server, client) =
        probe("<reply edition='2' state='REFUSED'><message>Bad key</message></reply>");
    assert_eq!(
        client.list_crates().send().unwrap_err().message(),
        Some("Bad key")
    );
    assert_eq!(
        client.clear_crates().send().unwrap_err().message(),
        Some("Bad key")
    );

    let (_server, client) =
        probe("<reply edition='2' state='DONE'><message>Closing soon</message></reply>");
    assert_eq!(
        client.list_crates().send_with_headers().unwrap().warnings(),
        []
    );
    assert_eq!(
        client
            .clear_crates()
            .send_with_headers()
            .unwrap()
            .warnings(),
        []
    );
}

#[test]
fn a_value_that_neither_model_has_gives_a_warning() {
    let (_server, client) = probe("<reply state='QUEUED'><message>Soon</message></reply>");
    let listed = client.list_crates().send_with_headers().unwrap();
    let cleared = client.clear_crates().send_with_headers().unwrap();
    for warnings in [listed.warnings(), cleared.warnings()] {
        let kinds = Vec::from_iter(warnings.iter().map(probe::Warning::kind));
        assert_eq!(kinds, [probe::WarningKind::UnknownValue]);
    }
}

#[test]
fn an_error_is_a_failure_although_the_schema_lists_another_value_for_it() {
    let (_server, client) = probe("<reply><error>busy</error></reply>");
    assert_eq!(
        client.clear_crates().send().unwrap_err().message(),
        Some("busy")
    );
}
