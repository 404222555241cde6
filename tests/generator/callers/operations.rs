//! The bytes that each kind of operation sends, and what it makes of the answer.

use client_tests::{Seen, Server, answer, json, xml};
use depot::blocking::Client;
use depot::models::{Crate, Fault, OrderOutput, PostFormRequest, StyledTheme, UploadRequest};
use depot::{ErrorKind, FilePart, FromXml, Untyped};

const CRATE_XML: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
                         <crate id=\"7\"><label>a&amp;b</label></crate>";
const CRATE_JSON: &str = r#"{"id":7,"label":"a&b"}"#;

fn sample() -> Crate {
    Crate::new(7).with_label("a&b")
}

/// Makes one call of a server that gives this answer.
fn exchange<T>(answer: Vec<u8>, call: impl FnOnce(&Client) -> T) -> (Seen, T) {
    let server = Server::sending([answer]);
    let result = call(&Client::builder().base_url(server.url()).build().unwrap());
    let [seen] = server.seen().try_into().expect("one request is made");
    (seen, result)
}

fn sent(call: impl FnOnce(&Client) -> depot::Result<()>) -> Seen {
    exchange(answer(200, &[], ""), |client| call(client).unwrap()).0
}

fn typed(content_type: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    answer(200, &[("Content-Type", content_type)], body)
}

#[test]
fn an_operation_with_no_id_is_named_by_its_path_and_inherits_its_parameters() {
    let seen = sent(|client| client.get_crates_by_crate_id_lid("a/b").depth(2).send());
    assert_eq!(
        (&*seen.method, &*seen.target),
        ("GET", "/crates/a%2Fb/lid?depth=2")
    );
}

#[test]
fn a_fragment_in_a_path_key_is_dropped_and_a_query_is_kept() {
    assert_eq!(sent(|client| client.list_sealed().send()).target, "/crates");
    let seen = sent(|client| client.get_acl().who("me").send());
    assert_eq!(seen.target, "/crates?acl&mode=full&who=me");
}

#[test]
fn a_greedy_placeholder_spans_segments() {
    assert_eq!(
        sent(|client| client.drop_file("a/b c").send()).target,
        "/files/a/b%20c"
    );
}

#[test]
fn parameters_are_spelt_in_their_styles() {
    let seen = sent(|client| {
        let request = client
            .styled(vec![1, 2], "x", vec![3, 4])
            .each(["a", "b c"]);
        let request = request.comma(vec![1, 2]).space(vec![3, 4]).pipe(vec![5, 6]);
        let request = request
            .deep(sample())
            .flat(Crate::new(8))
            .filter(Crate::new(9));
        request.sizes(vec![7, 8]).theme(StyledTheme::Dark).send()
    });
    assert_eq!(
        seen.target,
        "/styles/1,2/.x/;matrix=3;matrix=4?each=a&each=b%20c&comma=1,2&space=3%204&pipe=5%7C6\
         &deep%5Bid%5D=7&deep%5Blabel%5D=a%26b&id=8&filter=%7B%22id%22%3A9%7D"
    );
    assert_eq!(seen.header("x-sizes"), Some("7,8"));
    assert_eq!(seen.header("cookie"), Some("theme=dark"));
}

#[test]
fn a_whole_query_string_goes_with_the_query_method() {
    let seen = sent(|client| client.search().terms(sample()).send());
    assert_eq!(
        (&*seen.method, &*seen.target),
        ("QUERY", "/search?id=7&label=a%26b")
    );
}

#[test]
fn other_xml_media_types_are_xml() {
    let reply = typed("application/vnd.depot+xml", "<crate id='1'/>");
    let (seen, result) = exchange(reply, |client| client.put_text_xml(sample()).send());
    assert_eq!(seen.header("content-type"), Some("text/xml"));
    assert_eq!(seen.header("accept"), Some("application/vnd.depot+xml"));
    assert_eq!(seen.text(), CRATE_XML);
    assert_eq!(result.unwrap(), Crate::new(1));
}

#[test]
fn json_is_sent_and_read() {
    let (seen, result) = exchange(json(r#"{"id":1}"#), |client| {
        client.put_json(sample()).send()
    });
    assert_eq!(seen.header("content-type"), Some("application/json"));
    assert_eq!(seen.text(), CRATE_JSON);
    assert_eq!(result.unwrap(), Crate::new(1));
}

#[test]
fn of_xml_and_json_the_first_is_sent_and_either_is_read() {
    for reply in [
        xml("<all><crate id='1'/><crate id='2'/></all>"),
        json(r#"[{"id":1},{"id":2}]"#),
    ] {
        let (seen, result) = exchange(reply, |client| client.post_both(sample()).send());
        assert_eq!(seen.text(), CRATE_XML);
        assert_eq!(
            seen.header("accept"),
            Some("application/xml, application/json;q=0.9")
        );
        assert_eq!(result.unwrap(), [Crate::new(1), Crate::new(2)]);
    }
}

#[test]
fn a_form_follows_its_encoding() {
    let form = PostFormRequest::new()
        .with_note("a=b")
        .with_each(vec![1, 2])
        .with_comma(vec![3, 4]);
    let seen = sent(|client| client.post_form(form).send());
    assert_eq!(
        seen.header("content-type"),
        Some("application/x-www-form-urlencoded")
    );
    assert_eq!(seen.text(), "note=a%3Db&each=1&each=2&comma=3,4");
}

#[test]
fn each_part_of_a_multipart_body_has_its_media_type() {
    let body = UploadRequest::new()
        .with_tags(["a", "b"])
        .with_scan(FilePart::new("%PDF").with_file_name("a\"b.pdf"))
        .with_photo(FilePart::new("PNG"))
        .with_as_json(sample())
        .with_as_xml(sample());
    let seen = sent(|client| client.upload(body).send());
    let content_type = seen.header("content-type").unwrap();
    let boundary = content_type
        .strip_prefix("multipart/form-data; boundary=")
        .unwrap();
    let parts = [
        "\"tags\"\r\n\r\na",
        "\"tags\"\r\n\r\nb",
        "\"scan\"; filename=\"a%22b.pdf\"\r\nContent-Type: application/pdf\r\n\r\n%PDF",
        "\"photo\"; filename=\"photo\"\r\nContent-Type: image/png\r\n\r\nPNG",
        &format!("\"asJson\"\r\nContent-Type: application/json\r\n\r\n{CRATE_JSON}"),
        &format!("\"asXml\"\r\nContent-Type: application/xml\r\n\r\n{CRATE_XML}"),
    ];
    let parts = parts
        .map(|part| format!("--{boundary}\r\nContent-Disposition: form-data; name={part}\r\n"));
    assert_eq!(seen.text(), format!("{}--{boundary}--\r\n", parts.concat()));
}

#[test]
fn text_and_bytes_pass_unchanged() {
    let (seen, length) = exchange(typed("text/plain", "4\n"), |client| {
        client.put_note("<é> ").send()
    });
    assert_eq!(
        (seen.header("content-type"), seen.text()),
        (Some("text/plain"), "<é> ")
    );
    assert_eq!(length.unwrap(), 4);

    let (seen, picture) = exchange(typed("image/png", [0x89, 0]), |client| {
        client.put_blob(vec![0xFF, 0]).send()
    });
    assert_eq!(
        seen.header("content-type"),
        Some("application/octet-stream")
    );
    assert_eq!(seen.body, [0xFF, 0]);
    assert_eq!(picture.unwrap(), [0x89, 0][..]);
}

#[test]
fn xml_with_no_schema_passes_as_markup() {
    let body = Untyped::from_xml(b"<a b=\"1\"><c/></a>").unwrap();
    let (seen, result) = exchange(xml("<d><e>1</e></d>"), |client| {
        client.post_raw(body).send()
    });
    assert_eq!(seen.text().lines().nth(1), Some("<a b=\"1\"><c/></a>"));
    assert_eq!(result.unwrap().markup().unwrap(), "<d><e>1</e></d>");
}

#[test]
fn a_success_with_no_body_is_none() {
    let get = |reply| exchange(reply, |client| client.get_maybe().send().unwrap()).1;
    assert_eq!(get(xml(CRATE_XML)), Some(sample()));
    assert_eq!(get(answer(204, &[], "")), None);
}

#[test]
fn the_status_picks_among_several_successes() {
    let order = |status, body| {
        exchange(answer(status, &[], body), |client| {
            client.order().send().unwrap()
        })
        .1
    };
    assert_eq!(order(201, CRATE_XML), OrderOutput::Created(sample()));
    assert_eq!(order(202, "soon"), OrderOutput::Accepted("soon".into()));
    assert_eq!(order(204, ""), OrderOutput::NoContent);
}

#[test]
fn response_headers_are_typed() {
    let order = |headers| {
        exchange(answer(201, headers, CRATE_XML), |client| {
            client.order().send_with_headers().unwrap()
        })
        .1
    };
    let response = order(&[
        ("x-rate-left", "41"),
        ("Last-Modified", "Tue, 02 Jan 2024 03:04:05 GMT"),
        ("X-Bays", "1, 2"),
        ("X-Bays", "3"),
    ]);
    assert_eq!(response.rate_left().unwrap(), Some(41));
    assert_eq!(
        response.last_modified().unwrap().unwrap().to_string(),
        "2024-01-02T03:04:05Z"
    );
    assert_eq!(response.bays().unwrap(), [1, 2, 3]);

    let response = order(&[("X-Rate-Left", "many")]);
    assert_eq!(response.rate_left().unwrap_err().kind(), ErrorKind::Decode);
    assert_eq!(response.last_modified().unwrap(), None);
}

#[test]
fn an_error_body_is_read_as_its_model() {
    let reply = answer(
        409,
        &[],
        "<Fault><code>12</code><message>Sold out</message></Fault>",
    );
    let error = exchange(reply, |client| client.order().send())
        .1
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conflict);
    let fault: Fault = error.body_as().unwrap().unwrap();
    assert_eq!(fault, Fault::new(12).with_message("Sold out"));
}

#[test]
fn each_media_type_with_a_schema_of_its_own_can_be_sent() {
    use depot::models::{AddMemoRequest, AddMemoRequestMultipart};

    let seen = sent(|client| client.add_memo(3, AddMemoRequest::new("hi")).send());
    assert_eq!(seen.header("content-type"), Some("application/json"));
    assert_eq!(seen.text(), r#"{"subject":"hi"}"#);

    let memo = AddMemoRequestMultipart::new("hi", FilePart::new("A, B").with_file_name("a.txt"));
    let seen = sent(|client| client.add_memo_multipart(3, memo).clone().send());
    assert_eq!((&*seen.method, &*seen.target), ("POST", "/memos?desk=3"));
    let content_type = seen.header("content-type").unwrap();
    let boundary = content_type.strip_prefix("multipart/form-data; boundary=").unwrap();
    assert_eq!(
        seen.text().replace(boundary, "B"),
        "--B\r\nContent-Disposition: form-data; name=\"subject\"\r\n\r\nhi\r\n\
         --B\r\nContent-Disposition: form-data; name=\"attachment\"; filename=\"a.txt\"\r\n\
         Content-Type: application/octet-stream\r\n\r\nA, B\r\n--B--\r\n"
    );
}

#[test]
fn the_last_optional_body_that_is_set_is_sent() {
    let seen = sent(|client| client.replace_memos().body(sample()).body_json(["a", "b"]).send());
    assert_eq!(seen.header("content-type"), Some("application/json"));
    assert_eq!(seen.text(), r#"["a","b"]"#);
    let seen = sent(|client| client.replace_memos().body_json(["a"]).body_csv("a,b").send());
    assert!(seen.header("content-type").unwrap().starts_with("text/csv"));
    assert_eq!(seen.text(), "a,b");
    let seen = sent(|client| client.replace_memos().body_csv("a,b").body(sample()).send());
    assert_eq!(seen.text(), CRATE_XML);
}
