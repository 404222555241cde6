//! Bodies of the `probe` API: namespaces, unions of scalars, and a list that has no names.

use client_tests::{Server, xml};
use probe::blocking::Client;
use probe::models::{Bag, Clash, Code, CodeN, CodeV, Free};
use probe::{ErrorKind, FromJson, FromXml, ToXml, Untyped};
use serde_json::json;

/// The XML of a model, without its declaration.
fn written(model: &impl ToXml) -> String {
    let text = model.to_xml().unwrap();
    text.split_once('\n').unwrap().1.to_owned()
}

#[test]
fn a_union_of_scalars_takes_the_branch_that_loses_nothing() {
    let code = |v: &str, n: &str| {
        let code = Code::from_xml(format!("<code><v>{v}</v><n>{n}</n></code>").as_bytes()).unwrap();
        (code.v.unwrap(), code.n.unwrap())
    };
    let exact = CodeN::Integer(9_007_199_254_740_993);
    assert_eq!(code("7", "2.5"), (CodeV::Integer(7), CodeN::Number(2.5)));
    for text in ["007", "+4930", "1e3", "99999999999999999999"] {
        let expected = (CodeV::String(text.into()), exact.clone());
        assert_eq!(code(text, "9007199254740993"), expected);
    }
    let json = r#"{"n":9007199254740993}"#;
    assert_eq!(
        Code::from_json(json.as_bytes()).unwrap().n,
        Some(exact.clone())
    );
    assert_eq!(serde_json::from_str::<Code>(json).unwrap().n, Some(exact));
}

#[test]
fn untyped_content_is_written_in_its_propertys_namespace() {
    let read = |markup: &str| Untyped::from_xml(markup.as_bytes()).unwrap();
    for (content, expected) in [
        (
            Untyped::from(json!({"a": "1"})),
            r#"<e:extra xmlns:e="urn:e"><a>1</a></e:extra>"#,
        ),
        (
            read("<other>1</other>"),
            r#"<e:extra xmlns:e="urn:e">1</e:extra>"#,
        ),
        (
            read("<extra xmlns='urn:e'>1</extra>"),
            "<extra xmlns='urn:e'>1</extra>",
        ),
        (
            read("<e:extra xmlns:e='urn:x'><e:a/></e:extra>"),
            r#"<ns0:extra xmlns:e='urn:x' xmlns:ns0="urn:e"><e:a/></ns0:extra>"#,
        ),
    ] {
        let free = Free::new().with_extra(content);
        let text = written(&free);
        assert_eq!(text, format!("<free>{expected}</free>"));
        assert_eq!(Free::from_xml(text.as_bytes()).unwrap(), free);
    }
}

#[test]
fn an_invented_prefix_is_not_one_that_is_in_use() {
    let clash = Clash::new().with_id("7");
    let text = written(&clash);
    assert_eq!(
        text,
        r#"<ns1:clash xmlns:ns1="urn:a" xmlns:ns2="urn:b" ns2:id="7"/>"#
    );
    assert_eq!(Clash::from_xml(text.as_bytes()).unwrap(), clash);
}

#[test]
fn untyped_items_do_not_each_repeat_the_declarations_around_them() {
    let declarations: String = (0..30).map(|n| format!(" xmlns:p{n}='urn:{n}'")).collect();
    let items = "<item>1</item>".repeat(50_000);
    let bag = Bag::from_xml(format!("<bag{declarations}>{items}</bag>").as_bytes()).unwrap();
    assert!(written(&bag) == format!("<bag>{items}</bag>"));
}

#[test]
fn a_list_with_no_names_does_not_read_an_error_document_or_a_web_page() {
    let names = |body: &str| {
        let server = Server::sending([xml(body)]);
        let builder = Client::builder().base_url(server.url());
        let client = builder.basic_auth("made", "up").build().unwrap();
        client.names().send().map_err(|error| error.kind())
    };
    assert_eq!(names("<any><name>a</name></any>").unwrap(), ["a"]);
    assert_eq!(names("<any/>"), Ok(vec![]));
    for body in [
        "<error/>",
        "<Fault><name>Busy</name></Fault>",
        "<any message='try later'/>",
        "<h1/>",
        "<div><p>Down</p></div>",
    ] {
        assert_eq!(names(body), Err(ErrorKind::Decode), "{body}");
    }
}

#[test]
fn a_recursive_model_is_read_to_its_limit_without_using_up_the_stack() {
    use depot::mounted::recursion::Thing;
    use depot::{ErrorKind, FromXml};
    let nested = |open: &str, inner: &str, close: &str, count: usize| {
        format!("{}{inner}{}", open.repeat(count), close.repeat(count))
    };
    let read = |content: String| Thing::from_xml(format!("<Thing>{content}</Thing>").as_bytes());
    let mut thing = read(nested("<child a='1'>", "", "</child>", 127)).unwrap();
    for _ in 0..127 {
        thing = thing.child.remove(0);
    }
    assert_eq!(thing, Thing::new());
    // Each level is a union, all of whose branches are tried.
    let sum = nested("<left>1</left><right>", "2", "</right>", 126);
    assert!(read(format!("<sum>{sum}</sum>")).unwrap().sum.is_some());
    let too_deep = read(nested("<next>", "", "</next>", 128)).unwrap_err();
    assert_eq!(too_deep.kind(), ErrorKind::TooLarge);
}
