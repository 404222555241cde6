//! Markup, encodings and headers that spell the same value.

use client_tests::answer;

use super::*;
use crate::profiles::{JSON, XML};

async fn typed(content_type: &str, body: impl AsRef<[u8]>) -> Result<UserProfile> {
    profile(answer(200, &[("Content-Type", content_type)], body)).await
}

/// `text` with `bytes` in the place of its `@`.
fn spliced(text: &str, bytes: &[u8]) -> Vec<u8> {
    let (before, after) = text.split_once('@').unwrap();
    [before.as_bytes(), bytes, after.as_bytes()].concat()
}

fn declared(encoding: &str, name: &[u8]) -> Vec<u8> {
    let text = format!(
        "<?xml version='1.0' encoding='{encoding}'?>{}",
        document(&named("@"))
    );
    spliced(&text, name)
}

#[tokio::test]
async fn other_markup_reads_as_the_plain_form() {
    let plain = profile(xml(XML)).await.unwrap();
    let status = "<status>1</status>";
    for body in [
        XML.replace(status, "")
            .replace("<userId>", &format!("{status}<userId>")),
        XML.replace("<id>", "<!-- <id>x</id> --><?audit <id>?><id>"),
        XML.replace(
            "2023-01-09",
            "20<!-- -->23<?pi?>-<![CDATA[01]]>&#45;&#x30;9",
        ),
        XML.replace('\n', "\r\n"),
        XML.replace('\n', "\r"),
        format!("\r\n\n  {XML}\n<!-- served in 3 ms -->\n"),
        XML.replace("</id>", "</id\n>").replace("<id>", "<id >"),
        XML.replace("<response>", "<response xmlns='urn:example:learn'>"),
        XML.replace("<response>", "<a:response xmlns:a='urn:a'>")
            .replace("</response>", "</a:response>"),
        XML.replace("<response>", "<response xmlns='urn:a' xmlns:b='urn:a'>")
            .replace("<id>", "<b:id>")
            .replace("</id>", "</b:id>"),
        XML.replace(
            "<response>",
            "<!DOCTYPE response [<!ENTITY unused '>'>]><response>",
        ),
    ] {
        assert_eq!(profile(xml(&body)).await.unwrap(), plain, "{body}");
        assert_warned(&[]);
    }
}

#[tokio::test]
async fn an_unwrapped_list_may_be_interleaved_with_other_elements() {
    let [ann, bob, cat] = [ANN, BOB, CAT].map(|user| user_xml(user, ""));
    let body = format!(
        "<response>{ann}<pageNumber>1</pageNumber>{bob}<totalUsersNumber>3</totalUsersNumber>{cat}</response>"
    );
    let page = ask(xml(body), |c| c.get_paged_users_list(Default::default()))
        .await
        .unwrap();
    let users = page.user_profiles.iter().map(|user| user.user_id);
    assert_eq!(Vec::from_iter(users), [ANN, BOB, CAT].map(id));
    assert_eq!(
        (page.page_number, page.total_users_number),
        (Some(1), Some(3))
    );
}

#[tokio::test]
async fn text_is_the_sum_of_its_parts() {
    for (markup, expected) in [
        (
            "a&amp;<![CDATA[&amp;<b>]]>&lt;&#233;&#x1F600;",
            "a&&amp;<b><é😀",
        ),
        ("a <!-- c --> <?pi?> b", "a   b"),
        ("a\r\nb\rc<![CDATA[\r\n]]>&#13;", "a\nb\nc\n\r"),
        ("\u{FEFF}a\u{85}\u{2028}", "\u{FEFF}a\u{85}\u{2028}"),
        ("&amp;\r&#10;\r", "&\n\n\n"),
        ("&quot;&apos;&gt;", "\"'>"),
    ] {
        let user = with_xml(&named(markup)).await.unwrap();
        assert_eq!(user.fields.first_name(), Some(expected));
    }
}

#[tokio::test]
async fn unicode_is_read_in_every_encoding_with_or_without_a_mark() {
    let plain = profile(xml(XML)).await.unwrap();
    for (text, answer) in [(XML, xml as fn(Vec<u8>) -> Vec<u8>), (JSON, json)] {
        let marked = format!("\u{FEFF}{text}");
        for body in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
        ] {
            assert_eq!(profile(answer(body)).await.unwrap(), plain);
        }
    }
}

#[tokio::test]
async fn a_legacy_encoding_is_named_by_the_declaration_or_the_header() {
    let in_xml = document(&named("@"));
    let in_json = user_json(ANN, r#","fields":[{"name":"FIRST_NAME","value":"@"}]"#);
    for (encoding, bytes, expected) in [
        ("windows-1251", &b"\xDF\xED\xE0"[..], "Яна"),
        ("ISO-8859-1", b"Zo\xEB", "Zoë"),
        ("Shift_JIS", b"\x93\x63\x92\x86", "田中"),
    ] {
        for user in [
            typed("application/xml", declared(encoding, bytes)).await,
            typed("application/xml; charset=utf-8", declared(encoding, bytes)).await,
            typed(
                &format!("text/xml; Charset=\"{encoding}\""),
                spliced(&in_xml, bytes),
            )
            .await,
            typed(
                &format!("application/json;charset={encoding}"),
                spliced(&in_json, bytes),
            )
            .await,
        ] {
            assert_eq!(user.unwrap().fields.first_name(), Some(expected));
        }
    }
}

#[tokio::test]
async fn a_processing_instruction_does_not_name_the_encoding() {
    let body = format!(
        "<?xml-model encoding='windows-1251'?>{}",
        document(&named("Zoë"))
    );
    assert_eq!(
        profile(xml(body)).await.unwrap().fields.first_name(),
        Some("Zoë")
    );
}

#[tokio::test]
async fn bytes_that_do_not_fit_name_the_encoding() {
    let mut odd = utf16(&format!("\u{FEFF}{XML}"), u16::to_le_bytes);
    odd.pop();
    for (answer, encoding) in [
        (xml(declared("UTF-8", b"Zo\xEB")), "UTF-8"),
        (xml(declared("Shift_JIS", b"\x93")), "Shift_JIS"),
        (xml(declared("x-made-up", b"\xEB")), "x-made-up"),
        (xml(odd), "UTF-16LE"),
        (
            json(spliced(&user_json(ANN, r#","x":"@""#), b"\xEB")),
            "UTF-8",
        ),
    ] {
        assert_unreadable(profile(answer).await, &[encoding]);
    }
}

#[tokio::test]
async fn the_header_gives_the_format_unless_it_is_missing_or_generic() {
    let plain = profile(xml(XML)).await.unwrap();
    for body in [XML, JSON] {
        let body = format!("\n {body}");
        assert_eq!(profile(answer(200, &[], &body)).await.unwrap(), plain);
        for generic in ["text/plain", "text/html", "application/octet-stream"] {
            assert_eq!(typed(generic, &body).await.unwrap(), plain);
        }
    }
    assert_eq!(
        typed("Application/Vnd.Learn+JSON", JSON).await.unwrap(),
        plain
    );
    assert_unreadable(typed("application/json", XML).await, &["not valid JSON"]);
    assert_unreadable(typed("text/xml", "{}").await, &["expected an XML document"]);
}
