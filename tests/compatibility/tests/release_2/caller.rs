//! A program that uses what release 2 added. It must compile and pass as it stands: never adapt it
//! to a change in the client.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use client_tests::{Server, json, xml};
use ispring_learn::auth::{ClientAuth, Token};
use ispring_learn::hooks::{Attempt, BoxError, HttpRequest, HttpResponse, RequestBody};
use ispring_learn::http::{HeaderMap, StatusCode};
use ispring_learn::mock::{MockFailure, MockOperation, MockServer, requests};
use ispring_learn::models::*;
use ispring_learn::operations::{AddGroup, GetGroup};
use ispring_learn::signature::{self, SignatureError};
use ispring_learn::uuid::Uuid;
use ispring_learn::{Client, ErrorKind, IntoIds, Result, Warning, WarningKind, blocking};

const NIGHT: GroupId = GroupId::new(Uuid::from_u128(7));

const GROUP: &str = "<response><group><groupId>00000000-0000-0000-0000-000000000007</groupId>\
    <name>Night</name><isSmart>0</isSmart><usersCount>0</usersCount><colour>red</colour></group></response>";

async fn traced(mut request: HttpRequest) -> Result<HttpRequest, BoxError> {
    let body: &RequestBody = request.body();
    assert!(body.path().is_none() && body.bytes().is_none_or(<[u8]>::is_empty));
    let _: Option<u64> = body.length();
    let number: u32 = request.extensions().get::<Attempt>().unwrap().number();
    request.headers_mut().insert("x-attempt", number.into());
    Ok(request)
}

#[tokio::test]
async fn hooks_headers_and_a_token_source_shape_the_request() -> Result<()> {
    let server = Server::sending([xml(GROUP)]);
    let statuses = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&statuses);
    let client = Client::builder()
        .base_url(server.url())
        .token_source(|| async { Ok(Token::new("own").expires_in(Duration::from_secs(600))) })
        .rate_limit(100, Duration::from_secs(1))
        .default_header("x-job", "nightly")
        .on_request(traced)
        .on_response(move |response: &HttpResponse| {
            let operation = response.extensions().get().and_then(Attempt::operation);
            seen.lock().unwrap().push((operation, response.status()));
        })
        .build()?;
    let request = client.get_group(NIGHT).query_param("trace", "1");
    let request = request
        .header("x-row", "3")
        .timeout(Duration::from_secs(60));
    assert_eq!(request.send().await?.name, "Night");

    let sent = &server.seen()[0];
    assert!(sent.target.ends_with("0007?trace=1"), "{}", sent.target);
    assert!(sent.header("authorization").unwrap().ends_with("own"));
    let headers = ["x-job", "x-row", "x-attempt"].map(|name| sent.header(name).unwrap());
    assert_eq!(headers, ["nightly", "3", "1"]);
    assert_eq!(
        *statuses.lock().unwrap(),
        [(Some("get_group"), StatusCode::OK)]
    );
    Ok(())
}

#[test]
fn a_token_is_fetched_with_basic_authentication_and_scopes() -> Result<()> {
    let token = json(r#"{"access_token": "t", "token_type": "bearer", "expires_in": 1800}"#);
    let server = Server::sending([token, xml(GROUP)]);
    let builder = blocking::Client::builder().base_url(server.url());
    let builder = builder.client_credentials("id", "secret");
    let builder = builder.oauth_client_auth(ClientAuth::Basic);
    builder
        .oauth_scopes(["read"])
        .build()?
        .get_group(NIGHT)
        .send()?;
    let sent = &server.seen()[0];
    assert_eq!(sent.header("authorization"), Some("Basic aWQ6c2VjcmV0"));
    assert_eq!(sent.text(), "grant_type=client_credentials&scope=read");
    Ok(())
}

#[test]
fn an_unknown_name_is_a_warning_and_in_strict_mode_an_error() -> Result<()> {
    let server = Server::sending([xml(GROUP)]);
    let builder = || {
        blocking::Client::builder()
            .base_url(server.url())
            .access_token("t")
    };
    let response = builder().build()?.get_group(NIGHT).send_with_headers()?;
    let warning: &Warning = &response.warnings()[0];
    assert_eq!(warning.kind(), WarningKind::UnknownName);
    assert_eq!(warning.name(), Some("colour"));
    assert!(warning.path().contains("group"), "{}", warning.path());

    let error = builder()
        .strict(true)
        .build()?
        .get_group(NIGHT)
        .send()
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Decode);
    assert_eq!(error.operation(), Some("get_group"));
    assert!(!error.may_have_been_applied() && error.retry_after().is_none());

    let refusing = builder().on_request(|_| async { Err("not today".into()) });
    let error = refusing.build()?.get_group(NIGHT).send().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Hook);
    Ok(())
}

#[test]
fn the_mock_runs_typed_closures() -> Result<()> {
    fn is_mocked<O: MockOperation>(operation: O) -> O {
        operation
    }
    let server = MockServer::start_blocking();
    server
        .on(is_mocked(AddGroup))
        .handles(|request: requests::AddGroup| {
            assert_eq!(request.body.name, "Night");
            Ok(NIGHT)
        });
    let gone = |_| Err(MockFailure::new(StatusCode::NOT_FOUND, "No such group"));
    server.on(GetGroup).handles(gone);

    let client = server.blocking_client();
    assert_eq!(client.add_group(NewGroup::new("Night")).send()?, NIGHT);
    let error = client.get_group(NIGHT).send().unwrap_err();
    assert_eq!(error.message(), Some("No such group"));
    assert_eq!(
        error.body_as::<ErrorResponse>().map(|it| it.is_ok()),
        Some(true)
    );
    let sent: NewGroup = server.requests_to(AddGroup)[0].body_as()?;
    assert_eq!(sent, NewGroup::new("Night"));
    server.reset();
    assert!(server.requests().is_empty());
    Ok(())
}

#[test]
fn a_delivery_is_verified() {
    let value = signature::sign(b"{}", "secret");
    let mut headers = HeaderMap::new();
    headers.insert("x-hub-signature", value.parse().unwrap());
    assert_eq!(signature::verify(&headers, b"{}", "secret"), Ok(()));
    for (value, secret, error) in [
        (value.as_str(), "other", SignatureError::Mismatch),
        (value.as_str(), "", SignatureError::EmptySecret),
        ("", "secret", SignatureError::Missing),
        ("xyz", "secret", SignatureError::Malformed),
    ] {
        assert_eq!(signature::verify_value(value, b"{}", secret), Err(error));
    }
}

/// Compiling it is the test.
#[allow(dead_code)]
fn names_that_the_release_added<How>(ids: impl IntoIds<UserId, How>, users: &[UserId]) {
    let _ = (
        UserBatch::new(ids),
        UserBatch::new(users),
        RoleType::StudioAuthor,
    );
    let _ = [ErrorKind::Hook, ErrorKind::Io];
    let _ = [
        WarningKind::UnknownValue,
        WarningKind::UnexpectedRoot,
        WarningKind::ForeignNamespace,
        WarningKind::SkippedContent,
        WarningKind::AdjustedValue,
        WarningKind::UnexpectedBody,
        WarningKind::EmptyFilter,
    ];
    let _ = Client::builder()
        .load_env()
        .reqwest_builder(ispring_learn::reqwest::Client::builder())
        .reqwest_client(ispring_learn::reqwest::Client::new());
}
