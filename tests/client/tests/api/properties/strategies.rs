//! Random models, full of awkward text.

use ispring_learn::jiff::Timestamp;
use ispring_learn::jiff::civil::Date;
use ispring_learn::models::*;
use ispring_learn::uuid::Uuid;
use proptest::collection::{btree_map, vec};
use proptest::option::of;
use proptest::prelude::*;
use proptest::sample::select;

const AWKWARD: &[&str] = &[
    " ",
    "\t",
    "\n",
    "\r",
    "\r\n",
    "<",
    ">",
    "&",
    "\"",
    "'",
    "\\",
    "]]>",
    "]]",
    "<![CDATA[",
    "<!--",
    "-->",
    "<?",
    "&amp;",
    "&#13;",
    "</value>",
    "null",
    "{}",
    "0",
    "a",
    "é",
    "Я",
    "田",
    "😀",
    "\u{7F}",
    "\u{85}",
    "\u{A0}",
    "\u{2028}",
    "\u{FEFF}",
    "\u{FFFD}",
];

/// The production `Char` of XML 1.0.
pub fn is_xml_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{D7FF}' | '\u{E000}'..='\u{FFFD}' | '\u{10000}'..)
}

/// Text that XML can carry.
pub fn text() -> BoxedStrategy<String> {
    any_text()
        .prop_map(|text| text.replace(|c| !is_xml_char(c), ""))
        .boxed()
}

pub fn any_text() -> BoxedStrategy<String> {
    let part = prop_oneof![
        12 => select(AWKWARD).prop_map(String::from),
        3 => any::<char>().prop_map(String::from),
        1 => select(&["\0", "\u{8}", "\u{C}", "\u{1F}", "\u{FFFE}", "\u{FFFF}"][..]).prop_map(String::from),
    ];
    vec(part, 0..6).prop_map(|parts| parts.concat()).boxed()
}

fn uuid<T: From<Uuid> + std::fmt::Debug>() -> impl Strategy<Value = T> {
    any::<u128>().prop_map(|bits| Uuid::from_u128(bits).into())
}

fn day() -> impl Strategy<Value = Date> {
    (-9999..=9999_i16, 1..=12_i8, 1..=28_i8).prop_map(|(y, m, d)| Date::constant(y, m, d))
}

fn instant() -> impl Strategy<Value = Timestamp> {
    (Timestamp::MIN.as_nanosecond()..=Timestamp::MAX.as_nanosecond())
        .prop_map(|nanoseconds| Timestamp::from_nanosecond(nanoseconds).unwrap())
}

fn number() -> impl Strategy<Value = f64> {
    prop_oneof![
        any::<f64>(),
        any::<i64>().prop_map(|whole| whole as f64),
        0.0..100.0
    ]
    .prop_filter("finite", |number| number.is_finite())
}

/// A known value, or an unknown one with no white space at its ends.
fn role() -> impl Strategy<Value = RoleType> {
    prop_oneof![
        Just(RoleType::Learner),
        text().prop_map(|text| format!("x{text}x").into())
    ]
}

fn user(text: BoxedStrategy<String>) -> impl Strategy<Value = UserProfile> {
    let field = (text.clone(), of(text)).prop_map(|(name, value)| {
        let mut field = ProfileField::new(name);
        field.value = value;
        field
    });
    let required = (
        uuid(),
        role(),
        uuid(),
        day(),
        prop_oneof![0..6_i64, any::<i64>()],
    );
    let optional = (
        vec(field, 0..4),
        vec(uuid(), 0..3),
        of(day()),
        of(uuid::<UserId>()),
    );
    (required, optional).prop_map(|((id, role, department, added, status), optional)| {
        let mut user = UserProfile::new(id, role, department, added, status.into());
        let (fields, groups, last_login, supervisor) = optional;
        user.fields = fields.into();
        user.groups = groups;
        user.last_login_date = last_login;
        user.subordination = supervisor
            .map(|id| Subordination::new(SubordinationType::Manual).with_supervisor_id(id));
        user
    })
}

pub fn page(text: BoxedStrategy<String>) -> impl Strategy<Value = UsersPage> {
    (vec(user(text.clone()), 0..3), of(text)).prop_map(|(users, token)| {
        let mut page = UsersPage::new().with_user_profiles(users);
        page.next_page_token = token;
        page
    })
}

/// Has each kind of scalar that a profile lacks.
pub fn result() -> impl Strategy<Value = LearnerResult> {
    let scalars = (
        of(text()),
        of(instant()),
        of(number()),
        any::<(Option<bool>, Option<i32>, Option<i64>)>(),
    );
    (uuid(), uuid(), scalars).prop_map(|(user, course, (title, access, score, more))| {
        let mut result = LearnerResult::new(user, course);
        (
            result.course_title,
            result.access_date,
            result.awarded_score,
        ) = (title, access, score);
        (result.is_overdue, result.views_count, result.time_spent) = more;
        result
    })
}

/// A request, with a map, a secret, and lists that may be absent or empty.
pub fn new_user() -> impl Strategy<Value = NewUser> {
    let key = select(
        &[
            "USER_DEFINED_FIELD1",
            "EMAIL",
            "_",
            "a.b-c",
            "отдел",
            "fields",
        ][..],
    );
    let custom = btree_map(key.prop_map(String::from), text(), 0..3);
    (
        uuid(),
        text(),
        custom,
        of(text()),
        of(vec(uuid(), 0..2)),
        of(role()),
    )
        .prop_map(|(department, login, custom, password, groups, role)| {
            let mut user = NewUser::new(department, NewUserFields::new(login));
            user.fields.additional_properties = custom;
            (user.password, user.group_ids, user.role) = (password.map(Into::into), groups, role);
            user
        })
}
