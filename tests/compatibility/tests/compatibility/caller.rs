//! A program written against release 1. It must compile and pass as it stands: never adapt it to a
//! change in the client.

use std::collections::{BTreeSet, HashMap};
use std::error::Error as StdError;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use client_tests::{Server, answer, json, xml};
use ispring_learn::futures_core::Stream;
use ispring_learn::http::{self, StatusCode};
use ispring_learn::mock::{MockServer, RecordedRequest, Stub};
use ispring_learn::models::*;
use ispring_learn::operations::{GetUserProfileV2, ListUsersV2, UpdateUserProfile};
use ispring_learn::uuid::Uuid;
use ispring_learn::{
    Async, Client, ClientBuilder, Error, ErrorKind, FromJson, FromXml, Items, Mode, Operation,
    Paged, Pages, RawResponse, Request, Response, Result, Secret, ToXml, Untyped, blocking,
};

const ANN: &str = "11111111-1111-4111-8111-111111111111";
const SALES: &str = "dddddddd-dddd-4ddd-8ddd-dddddddddddd";

fn profile() -> String {
    format!(
        "<userProfile><userId>{ANN}</userId><role>learner</role><departmentId>{SALES}</departmentId>\
         <status>5</status><addedDate>2024-03-01</addedDate>\
         <fields><field><name>EMAIL</name><value>ann@example.com</value></field></fields></userProfile>"
    )
}

fn configured<M>(builder: ClientBuilder<M>, server: &Server) -> ClientBuilder<M> {
    builder
        .base_url(server.url())
        .access_token("made-up-token")
        .timeout(Duration::from_secs(60))
        .connect_timeout(Duration::from_secs(60))
        .max_attempts(2)
        .initial_backoff(Duration::from_millis(1))
        .max_retry_after(Duration::from_secs(1))
        .max_body_size(1 << 20)
        .max_depth(32)
        .allow_insecure_http(true)
        .user_agent("nightly-sync/1")
}

#[test]
fn types_keep_their_traits() {
    fn shared<T: Send + Sync + Unpin + Debug + 'static>() {}
    fn cloned<T: Clone>() {}
    fn unwinds<T: UnwindSafe + RefUnwindSafe>() {}
    fn streams<T: Stream<Item = Result<I>> + Send + Unpin + Debug + 'static, I>() {}
    fn iterates<T: Iterator<Item = Result<I>> + Send + 'static, I>() {}

    shared::<(Client<Async>, blocking::Client, Error, ErrorKind)>();
    shared::<(Request<ListUsersV2>, Response<ListUsersV2>, RawResponse)>();
    shared::<(ClientBuilder, Secret, Untyped, MockServer, RecordedRequest)>();
    cloned::<(Client, blocking::Client, Error, Request<ListUsersV2>)>();
    cloned::<(RawResponse, Secret, Untyped, RecordedRequest)>();
    unwinds::<(Error, RawResponse, Response<ListUsersV2>, Secret, Untyped)>();
    streams::<Items<ListUsersV2>, UserProfileV2>();
    streams::<Pages<ListUsersV2>, UsersPageV2>();
    iterates::<Items<ListUsersV2, blocking::Blocking>, UserProfileV2>();
    iterates::<Pages<ListUsersV2, blocking::Blocking>, UsersPageV2>();

    let error: Box<dyn StdError + Send + Sync> = "x".parse::<UserId>().unwrap_err().into();
    assert!(error.to_string().contains("UserId"), "{error}");
}

/// Calls that compile only while an argument's type can be inferred from the signature.
#[test]
fn argument_types_are_still_inferred() -> Result<()> {
    let server = Server::sending([answer(200, &[], "")]);
    let client = configured(blocking::Client::builder(), &server).build()?;
    let uuid = Uuid::parse_str(SALES).unwrap();

    let update = UserUpdate::new()
        .with_department_id(SALES.parse()?)
        .with_role_id(uuid.into())
        .with_fields(Default::default())
        .with_group_ids([])
        .with_manageable_department_ids(vec![SALES.parse()?]);
    client.update_user_profile(ANN.parse()?, update).send()?;
    let batch = UserBatch::new([ANN].iter().map(|id| id.parse().unwrap()));
    client.terminate_users(batch).send()?;
    let request = client
        .list_users_v2()
        .user_ids(Vec::new())
        .departments([uuid.into()])
        .groups(None)
        .logins(["ann"])
        .page_size("10".parse().unwrap());
    request.send_raw()?;
    let setter: fn(UserUpdate, DepartmentId) -> UserUpdate = UserUpdate::with_department_id;
    let update = setter(UserUpdate::default(), DepartmentId::new(uuid));
    assert_eq!(update.department_id.map(DepartmentId::get), Some(uuid));

    let targets: Vec<_> = server.seen().into_iter().map(|seen| seen.target).collect();
    let list = format!("/users/v2?departments%5B%5D={SALES}&logins%5B%5D=ann&pageSize=10");
    assert_eq!(
        targets,
        [format!("/user/{ANN}"), "/users/terminate".into(), list]
    );
    Ok(())
}

async fn fetch<O: Operation>(request: Request<O>) -> Result<O::Output> {
    tokio::spawn(request.send()).await.unwrap()
}

async fn all<O: Paged>(request: Request<O>) -> Result<Vec<O::Item>> {
    let (mut items, mut all) = (request.items(), Vec::new());
    while let Some(item) = items.next().await.transpose()? {
        all.push(item);
    }
    Ok(all)
}

fn first_page<M: Mode>(client: &Client<M>) -> Request<ListUsersV2, M> {
    client.list_users_v2().page_size(1).header("X-Job", "sync")
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_job_reads_walks_and_handles_errors() -> Result<()> {
    let server = Server::replying(|request| match request.target.as_str() {
        "/api/v3/token" => json(r#"{"access_token":"t","token_type":"bearer","expires_in":1800}"#),
        "/users/v2?pageSize=1" => xml(format!(
            "<response><userProfiles>{}</userProfiles><nextPageToken>n</nextPageToken></response>",
            profile()
        )),
        "/users/v2?pageSize=1&pageToken=n" => xml("<response><userProfiles/></response>"),
        _ if request.method == "GET" => xml(format!("<response>{}</response>", profile())),
        _ => answer(
            403,
            &[("Content-Type", "application/xml"), ("Retry-After", "7")],
            "<response><code>403</code><message>Permission denied</message></response>",
        ),
    });
    let client = Client::builder()
        .base_url(server.url())
        .client_credentials("id", String::from("made-up-secret"))
        .token_url(format!("{}/api/v3/token", server.url()))
        .reqwest_builder(ispring_learn::reqwest::Client::builder())
        .build()?;
    let ann: UserId = ANN.parse()?;

    let user = fetch(client.get_user_profile_v2(ann)).await?;
    assert_eq!(user.fields.email(), Some("ann@example.com"));
    assert_eq!(user.status, UserStatusV2::EmploymentEnded);
    assert_eq!((user.status.as_i64(), user.role.as_str()), (5, "learner"));
    assert_eq!(format!("{} {}", user.status, user.role), "5 learner");
    assert_eq!(all(first_page(&client)).await?, std::slice::from_ref(&user));
    let by_id = HashMap::from([(user.user_id, &user)]);
    assert_eq!(BTreeSet::from_iter(by_id.keys()), BTreeSet::from([&ann]));

    let response = client.get_user_profile_v2(ann).send_with_headers().await?;
    assert_eq!(response.status(), StatusCode::OK);
    assert_eq!(response.headers()["content-type"], "application/xml");
    assert_eq!(response.value(), &user);
    assert_eq!(response.into_value(), user);

    let error = client.remove_user(ann).send().await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::PermissionDenied);
    assert_eq!(error.operation(), Some("remove_user"));
    assert_eq!(error.status(), Some(StatusCode::FORBIDDEN));
    assert_eq!(error.message(), Some("Permission denied"));
    assert_eq!(error.retry_after(), Some(Duration::from_secs(7)));
    assert!(error.headers().is_some() && !error.may_have_been_applied());
    assert_eq!(error.body_as::<ErrorResponse>().unwrap()?.code, Some(403));

    let raw = client.remove_user(ann).send_raw().await?;
    assert_eq!(raw.status(), StatusCode::FORBIDDEN);
    assert_eq!(Some(raw.body()), error.body());
    assert_eq!(raw.headers()["retry-after"], "7");
    assert!(raw.into_body().starts_with(b"<response>"));
    Ok(())
}

#[test]
fn blocking_walks_are_iterators() -> Result<()> {
    let page = format!(
        "<response><userProfiles>{}</userProfiles></response>",
        profile()
    );
    let server = Server::sending([xml(page)]);
    let client = configured(blocking::Client::builder(), &server).build()?;
    let users: Result<Vec<_>> = first_page(&client).items().collect();
    assert_eq!(users?.len(), 1);
    let pages = first_page(&client).pages().collect::<Result<Vec<_>>>()?;
    assert_eq!(pages[0].user_profiles[0].user_id.to_string(), ANN);
    Ok(())
}

#[test]
fn a_test_scripts_the_mock_and_relies_on_its_examples() -> Result<()> {
    let server = MockServer::start_blocking();
    let client = server.blocking_client();
    let ann: UserId = ANN.parse()?;
    let example = client.get_user_profile_v2(ann).send()?;
    assert_eq!(example.fields.login(), Some("ines.moreau"));
    assert_eq!(
        example.user_id.to_string(),
        "24d9e419-cc50-49a0-b625-26fb0651a309"
    );

    let stub: Stub<'_, GetUserProfileV2> = server.on(GetUserProfileV2);
    stub.once().fails(StatusCode::SERVICE_UNAVAILABLE, "later");
    let inactive = example.with_status(UserStatusV2::Inactive);
    server
        .on(GetUserProfileV2)
        .times(1)
        .returns(inactive.clone());
    assert_eq!(client.get_user_profile_v2(ann).send()?, inactive);

    server.reset();
    server
        .on(UpdateUserProfile)
        .responds(http::Response::new(""));
    let fields = UserFieldsUpdate::new()
        .with_login("ann")
        .with("shift", "Day");
    let update = UserUpdate::new().with_fields(fields);
    client.update_user_profile(ann, update.clone()).send()?;
    let [sent] = &server.requests_to(UpdateUserProfile)[..] else {
        panic!("{:?}", server.requests());
    };
    assert_eq!(sent.operation(), Some("update_user_profile"));
    assert_eq!(sent.method(), http::Method::POST);
    assert_eq!(sent.path(), format!("/user/{ANN}"));
    assert!(sent.query().is_empty() && sent.headers().contains_key("authorization"));
    assert_eq!(sent.body_as::<UserUpdate>()?, update);
    assert_eq!(UserUpdate::from_xml(sent.body())?, update);
    Ok(())
}

#[test]
fn models_are_read_and_written_without_a_client() -> Result<()> {
    let user = UserProfileV2::from_xml(profile().as_bytes())?;
    assert_eq!(UserProfileV2::from_xml(user.to_xml()?.as_bytes())?, user);
    let names: Vec<_> = user.fields.iter().map(|field| &field.name).collect();
    assert_eq!(names, ["EMAIL"]);

    let delivery = format!(r#"{{"type":"USER_REGISTERED","payloads":[{{"userId":"{ANN}"}}]}}"#);
    let WebhookDelivery::UserRegistered(batch) = WebhookDelivery::from_json(delivery.as_bytes())?
    else {
        panic!("another kind of delivery");
    };
    assert_eq!(batch.payloads.len(), 1);
    let WebhookDelivery::Unrecognized(other) = WebhookDelivery::from_json(br#"{"type":"NEW"}"#)?
    else {
        panic!("a known kind of delivery");
    };
    assert_eq!(other.as_json()["type"], "NEW");
    assert_eq!(Secret::from("made-up").expose(), "made-up");
    Ok(())
}
