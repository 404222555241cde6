//! Elements of one local name in several namespaces, where the schema names none.

use ispring_learn::models::ProfileField;
use ispring_learn::{FromXml, ToXml, Untyped};

use super::*;

fn value_of(body: &str) -> Result<Option<String>> {
    listen();
    ProfileField::from_xml(body.as_bytes()).map(|field| field.value)
}

#[test]
fn the_element_in_its_parents_namespace_wins_in_either_order() {
    for (root, name, native, foreign) in [
        ("field xmlns:x='urn:x'", "name", "value", "x:value"),
        ("field", "name", "value", "undeclared:value"),
        (
            "field xmlns='urn:a'",
            "name",
            "value",
            "value xmlns='urn:x'",
        ),
        ("field xmlns='urn:a'", "name", "value", "value xmlns=''"),
        (
            "a:field xmlns:a='urn:a' xmlns='urn:x'",
            "a:name",
            "a:value",
            "value",
        ),
        (
            "a:field xmlns:a='urn:a'",
            "name",
            "b:value xmlns:b='urn:a'",
            "a:value xmlns:a='urn:x'",
        ),
        (
            "a:field xmlns:a='urn:a'",
            "name",
            "value",
            "x:value xmlns:x='urn:x'",
        ),
    ] {
        let element = |tag: &str, content: &str| {
            format!("<{tag}>{content}</{}>", tag.split(' ').next().unwrap())
        };
        let (right, wrong) = (
            element(native, "right"),
            element(foreign, "<not>text</not>"),
        );
        for values in [format!("{right}{wrong}"), format!("{wrong}{right}")] {
            let body = element(root, &(element(name, "A") + &values));
            assert_eq!(value_of(&body).unwrap().as_deref(), Some("right"), "{body}");
            assert_warned(&["unknown element `value` skipped"]);
        }
    }
}

#[test]
fn a_foreign_element_counts_where_there_is_no_other_with_a_warning() {
    let field = |values| format!("<field xmlns:x='urn:x'><name>A</name>{values}</field>");
    let value = value_of(&field("<x:value>only</x:value>"));
    assert_eq!(value.unwrap().as_deref(), Some("only"));
    assert_warned(&["field/value: the element `value` is read although it is in a foreign"]);
    let two = value_of(&field("<x:value>1</x:value><value xmlns='urn:y'>2</value>"));
    assert_unreadable(two, &["field/value", "a second"]);
}

#[tokio::test]
async fn a_foreign_item_does_not_join_a_list_that_has_its_own() {
    let groups = format!("<groups xmlns:x='urn:x'><x:id>{SALES}</x:id><id>{TEAM}</id></groups>");
    assert_eq!(with_xml(&groups).await.unwrap().groups, [id(TEAM)]);
    assert_warned(&["unknown element `id`"]);

    let groups =
        format!("<a:groups xmlns:a='urn:a'><a:id>{SALES}</a:id><id>{TEAM}</id></a:groups>");
    let user = with_xml(&groups).await.unwrap();
    assert_eq!(user.groups, [SALES, TEAM].map(id));
    assert_warned(&["`groups` is read although"]);
}

#[test]
fn untyped_content_carries_only_the_declarations_that_it_may_use() {
    let declarations: String = (0..30).map(|n| format!(" xmlns:p{n}='urn:{n}'")).collect();
    let body = format!("<bag{declarations}><item/><p1:item kind='p2:a' xmlns:p3='urn:own'/></bag>");
    let items = Vec::<Untyped>::from_xml(body.as_bytes()).unwrap();
    assert_eq!(items[0].markup().unwrap(), "<item></item>");
    assert_eq!(
        items[1].markup().unwrap(),
        "<p1:item kind='p2:a' xmlns:p3='urn:own' xmlns:p1=\"urn:1\" xmlns:p2=\"urn:2\"></p1:item>"
    );
    roxmltree::Document::parse(&items.to_xml().unwrap()).unwrap();
}
