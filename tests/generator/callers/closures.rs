//! What a closure on the mock server receives for each style of parameter and format of body.

use std::sync::mpsc;

use depot::blocking::Client;
use depot::http::StatusCode;
use depot::mock::{MockFailure, MockOperation, MockServer};
use depot::models::{Crate, OrderOutput, PostFormRequest, StyledTheme, UploadRequest};
use depot::operations;

fn received<O: MockOperation<Request: Send>, T>(
    operation: O,
    call: impl FnOnce(&Client) -> depot::Result<T>,
) -> O::Request {
    let (mock, (sender, receiver)) = (MockServer::start_blocking(), mpsc::channel());
    mock.on(operation).handles(move |request| {
        sender.send(request).unwrap();
        Err(MockFailure::new(StatusCode::CONFLICT, "Seen"))
    });
    let error = call(&mock.blocking_client()).err().unwrap();
    assert_eq!(error.message(), Some("Seen"));
    receiver.try_recv().unwrap()
}

fn sample(id: i64) -> Crate {
    Crate::new(id).with_label("a&b, c=d")
}

#[test]
fn parameters_of_every_style_arrive_as_they_were_given() {
    let request = received(operations::Styled, |client| {
        let request = client.styled(vec![1, 2], "x/y.z", vec![3, 4]);
        let request = request.each(["a,b", "c"]).comma(vec![5, 6]).space(vec![7, 8]);
        let request = request.pipe(vec![9]).deep(sample(1)).flat(sample(2));
        let request = request.filter(sample(3)).sizes(vec![10, 11]);
        request.theme(StyledTheme::Dark).send()
    });
    assert_eq!(request.label, "x/y.z");
    assert_eq!(request.each.unwrap(), ["a,b", "c"]);
    assert_eq!([&request.plain[..], &request.matrix[..]], [[1, 2], [3, 4]]);
    let lists = [request.comma, request.space, request.pipe, request.sizes];
    let lists = lists.map(|list| list.unwrap().to_vec());
    assert_eq!(lists, [&[5, 6][..], &[7, 8], &[9], &[10, 11]]);
    let objects = [request.deep, request.flat, request.filter];
    assert_eq!(objects, [1, 2, 3].map(|id| Some(sample(id))));
    assert_eq!(request.theme, Some(StyledTheme::Dark));
}

#[test]
fn bodies_of_every_format_arrive_as_they_were_given() {
    let xml = received(operations::PutTextXml, |c| c.put_text_xml(sample(1)).send());
    let json = received(operations::PutJson, |c| c.put_json(sample(2)).send());
    assert_eq!([xml.body, json.body], [sample(1), sample(2)]);

    let form = PostFormRequest::new().with_note("a b+c");
    let form = form.with_each(vec![1]).with_comma(vec![2, 3]);
    assert_eq!(received(operations::PostForm, |c| c.post_form(form.clone()).send()).body, form);

    let text = received(operations::PutNote, |c| c.put_note(" zoë\n").send());
    assert_eq!(text.body, " zoë\n");
    let bytes = received(operations::PutBlob, |c| c.put_blob(vec![0, 255]).send());
    assert_eq!(bytes.body[..], [0, 255]);

    let upload = UploadRequest::new().with_tags(["fragile"]);
    let multipart = received(operations::Upload, |c| c.upload(upload).send());
    assert!(String::from_utf8_lossy(&multipart.body).contains("name=\"tags\"\r\n\r\nfragile\r\n"));
}

#[test]
fn a_closure_chooses_among_an_operations_responses() {
    let mock = MockServer::start_blocking();
    mock.on(operations::Order).handles(|_| Ok(OrderOutput::Accepted("soon".into())));
    let response = mock.blocking_client().order().send_raw().unwrap();
    assert_eq!((response.status().as_u16(), response.body()), (202, &b"soon"[..]));
}
