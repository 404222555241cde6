//! The bytes that a client from a Swagger 2.0 document sends and reads.

use client_tests::{Seen, Server, answer};
use ledger::FilePart;
use ledger::blocking::Client;
use ledger::jiff::Timestamp;
use ledger::models::{Entry, ScanRequest};

fn exchange<T>(response: Vec<u8>, call: impl FnOnce(&Client) -> ledger::Result<T>) -> (Seen, T) {
    let server = Server::sending([response]);
    let client = Client::builder().server_origin(server.url()).build();
    let result = call(&client.unwrap()).unwrap();
    let [seen] = server.seen().try_into().expect("one request is made");
    (seen, result)
}

#[test]
fn each_collection_format_has_its_delimiter() {
    let (seen, ()) = exchange(answer(204, &[], ""), |client| {
        let request = client.find(vec![1, 2]).tabs(vec![3, 4]);
        request.commas(vec![5, 6]).spaces(vec![7, 8]).send()
    });
    assert_eq!(seen.target, "/v1/entries/1%7C2?tabs=3%094&commas=5,6");
    assert_eq!(seen.header("spaces"), Some("7 8"));
}

#[test]
fn a_list_beside_a_file_is_one_part() {
    let form = ScanRequest::new(FilePart::new("ink")).with_ids(vec![1, 2]);
    let (seen, ()) = exchange(answer(204, &[], ""), |client| client.scan(form).send());
    assert!(seen.text().contains("\r\n\r\nink\r\n"), "{}", seen.text());
    assert!(
        seen.text().contains("name=\"ids\"\r\n\r\n1,2\r\n"),
        "{}",
        seen.text()
    );
}

#[test]
fn an_rfc_1123_time_is_an_http_date_everywhere() {
    const DATE: &str = "Sat, 01 Mar 2025 08:30:00 GMT";
    let time: Timestamp = "2025-03-01T08:30:00Z".parse().unwrap();
    let body = format!("<Entry><At>{DATE}</At></Entry>");
    let headers = [("Content-Type", "application/xml"), ("x-closed", DATE)];
    let (seen, response) = exchange(answer(200, &headers, &body), |client| {
        let request = client.book(Entry::new(time)).since(time).until(time);
        request.send_with_headers()
    });
    assert_eq!(
        seen.target,
        "/v1/entries?comp=book&since=Sat%2C%2001%20Mar%202025%2008%3A30%3A00%20GMT"
    );
    assert_eq!(seen.header("x-until"), Some(DATE));
    assert!(seen.text().ends_with(&body), "{}", seen.text());
    assert_eq!(
        (response.value().at, response.closed().unwrap()),
        (time, Some(time))
    );
}
