//! However a document is spelt, its value is the same, and is what roxmltree finds in it.

use std::fmt::Write;

use ispring_learn::jiff::civil::date;
use ispring_learn::models::*;
use ispring_learn::{FromXml, ToXml};
use proptest::collection::vec;
use proptest::prelude::*;
use roxmltree::{Document, Node};

use super::{seeded, strategies::*};
use crate::support::*;

/// Writes a document again. Each choice of spelling takes the next of `dice`, and 0 is the plain one.
struct Speller<'d> {
    dice: std::iter::Cycle<std::slice::Iter<'d, u8>>,
    /// Characters past this one are written as references.
    highest: char,
    out: String,
}

impl Speller<'_> {
    fn roll(&mut self, sides: usize) -> usize {
        usize::from(*self.dice.next().unwrap()) % sides
    }

    fn pick<'t>(&mut self, choices: &[&'t str]) -> &'t str {
        choices[self.roll(choices.len())]
    }

    fn put(&mut self, choices: &[&str]) {
        let choice = self.pick(choices);
        self.out.push_str(choice);
    }

    fn filler(&mut self) {
        self.put(&[
            "",
            "",
            "",
            "\n  ",
            "\r\n\t",
            "\r",
            "<!-- <id>&x; -->",
            " <?note </a> ?> ",
        ]);
    }

    /// A prefix and the declarations that go with it.
    fn namespace(&mut self) -> [&'static str; 2] {
        let declarations = ["", "", "", " xmlns=\"urn:c\"", " xmlns:p = 'urn:d' "];
        [self.pick(&["", "", "", "p:"]), self.pick(&declarations)]
    }

    fn element(&mut self, node: Node<'_, '_>, [prefix, declarations]: [&str; 2]) {
        let name = format!("{prefix}{}", node.tag_name().name());
        write!(self.out, "<{name}").unwrap();
        if node.parent_element().is_none() {
            self.out.push_str(" xmlns:p='urn:a>b'");
        } else {
            self.out.push_str(declarations);
            self.put(&["", "", "", " ", "\n"]);
        }
        if !node.has_children() && self.roll(2) == 0 {
            return self.out.push_str("/>");
        }
        self.out.push('>');
        let mut children = Vec::from_iter(node.children().filter(Node::is_element));
        // The order of a list's items is part of its value.
        let is_list = children.first().map(Node::tag_name) == children.last().map(Node::tag_name);
        if !is_list {
            for index in 1..children.len() {
                children.swap(index, index - self.roll(index + 1));
            }
        }
        // An item in another namespace than the others is not one of them.
        let of_items = self.namespace();
        for child in children {
            self.filler();
            let namespace = if is_list { of_items } else { self.namespace() };
            self.element(child, namespace);
            self.filler();
        }
        self.text(node.text().unwrap_or_default());
        write!(self.out, "</{name}").unwrap();
        self.put(&[">", ">", ">", " >", "\r\n>"]);
    }

    fn text(&mut self, text: &str) {
        let is_plain = self.roll(2) == 0;
        for c in text.chars() {
            let needs_reference = c == '\r' || c > self.highest;
            match (if is_plain { 0 } else { self.roll(8) }, c) {
                (1, _) => write!(self.out, "&#x{:X};", u32::from(c)).unwrap(),
                (roll, _) if roll == 2 || needs_reference => {
                    write!(self.out, "&#{};", u32::from(c)).unwrap();
                }
                (3, '\n') => self.out.push_str("<![CDATA[\r\n]]>"),
                (3, _) => write!(self.out, "<![CDATA[{c}]]>").unwrap(),
                (_, '<') => self.out.push_str("&lt;"),
                (_, '>') => self.out.push_str("&gt;"),
                (_, '&') => self.out.push_str("&amp;"),
                // roxmltree fails to normalise a bare carriage return that touches a reference.
                (_, '\n') => self.put(&["\n", "\r\n", "<!---->\r<!---->"]),
                _ => self.out.push(c),
            }
            if !is_plain {
                self.put(&["", "", "", "", "", "<!-- c -->", "<?pi?>", "<![CDATA[]]>"]);
            }
        }
    }
}

#[derive(Debug, Clone, Copy)]
enum Encoding {
    Utf8,
    Utf8Marked,
    Utf16Le,
    Utf16Be,
    Latin9,
}

const ENCODINGS: &[Encoding] = &[
    Encoding::Utf8,
    Encoding::Utf8Marked,
    Encoding::Utf16Le,
    Encoding::Utf16Be,
    Encoding::Latin9,
];

/// The document spelt another way, as text and as bytes.
fn respell(plain: &str, dice: &[u8], encoding: Encoding) -> (String, Vec<u8>) {
    let (label, highest) = match encoding {
        Encoding::Utf8 | Encoding::Utf8Marked => ("utf-8", char::MAX),
        Encoding::Utf16Le | Encoding::Utf16Be => ("UTF-16", char::MAX),
        // Up to here its bytes are the code points.
        Encoding::Latin9 => ("ISO-8859-15", '\u{A3}'),
    };
    let mut speller = Speller {
        dice: dice.iter().cycle(),
        highest,
        out: format!("<?xml version='1.0' encoding='{label}'?>"),
    };
    speller.filler();
    let namespace = speller.namespace();
    speller.element(Document::parse(plain).unwrap().root_element(), namespace);
    speller.filler();
    let text = speller.out;
    let bytes = match encoding {
        Encoding::Utf8 => text.clone().into_bytes(),
        Encoding::Utf8Marked => format!("\u{FEFF}{text}").into_bytes(),
        Encoding::Utf16Le => utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        Encoding::Utf16Be => utf16(&text, u16::to_be_bytes),
        Encoding::Latin9 => text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
    };
    (text, bytes)
}

fn children<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children()
        .filter(move |child| child.tag_name().name() == name)
}

fn text_of(node: Node<'_, '_>) -> String {
    node.children()
        .filter(Node::is_text)
        .filter_map(|part| part.text())
        .collect()
}

fn value(node: Node<'_, '_>, name: &'static str) -> Option<String> {
    children(node, name).next().map(text_of)
}

/// Reads a page with roxmltree, and none of the client's decoding.
fn independently(text: &str) -> UsersPage {
    let document = Document::parse(text).unwrap();
    let items =
        |node, wrapper, item| children(node, wrapper).flat_map(move |list| children(list, item));
    let uuid = |text: String| text.parse::<ispring_learn::uuid::Uuid>().unwrap();
    let users = items(document.root_element(), "userProfiles", "userProfile").map(|node| {
        let required = |name| value(node, name).unwrap();
        let mut user = UserProfile::new(
            uuid(required("userId")).into(),
            required("role").into(),
            uuid(required("departmentId")).into(),
            required("addedDate").parse().unwrap(),
            required("status").parse::<i64>().unwrap().into(),
        );
        user.last_login_date = value(node, "lastLoginDate").map(|day| day.parse().unwrap());
        user.groups = items(node, "groups", "id")
            .map(|id| uuid(text_of(id)).into())
            .collect();
        user.fields
            .extend(items(node, "fields", "field").map(|node| {
                let mut field = ProfileField::new(value(node, "name").unwrap());
                field.value = value(node, "value");
                field
            }));
        user.subordination = children(node, "subordination").next().map(|node| {
            Subordination::new(value(node, "subordinationType").unwrap().into())
                .with_supervisor_id(uuid(value(node, "supervisorId").unwrap()).into())
        });
        user
    });
    let mut page = UsersPage::new().with_user_profiles(users);
    page.next_page_token = value(document.root_element(), "nextPageToken");
    page
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn spelling_never_changes_the_value(
        page in page(text()),
        dice in vec(any::<u8>(), 1..200),
        encoding in proptest::sample::select(ENCODINGS),
    ) {
        let (text, bytes) = respell(&page.to_xml().unwrap(), &dice, encoding);
        prop_assert_eq!(&independently(&text), &page, "{}", text);
        prop_assert_eq!(&UsersPage::from_xml(&bytes).unwrap(), &page, "{}", text);
    }
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { max_shrink_iters: 0, ..seeded(1) })]

    /// A reader may keep state that only a long document disturbs.
    #[test]
    fn spelling_never_changes_a_long_document(texts in vec(text(), 1200), dice in vec(any::<u8>(), 997)) {
        let page = UsersPage::new().with_user_profiles(texts.into_iter().map(|text| {
            let (role, status) = (RoleType::Learner, UserStatus::Active);
            let mut user = UserProfile::new(id(ANN), role, id(SALES), date(2024, 3, 1), status);
            user.fields.push(ProfileField::new("\u{FEFF}").with_value(text));
            user
        }));
        let plain = page.to_xml().unwrap();
        let elements = Document::parse(&plain).unwrap().descendants().filter(Node::is_element).count();
        prop_assert!(elements > 10_000);
        for dice in [&[0], &dice[..]] {
            let (text, bytes) = respell(&plain, dice, Encoding::Utf8);
            prop_assert!(independently(&text) == page);
            prop_assert!(UsersPage::from_xml(&bytes).unwrap() == page);
        }
    }
}

/// For the tests of cut bodies, whose spelling matters too.
pub fn respelt(plain: &str, dice: &[u8]) -> String {
    respell(plain, dice, Encoding::Utf8).0
}
