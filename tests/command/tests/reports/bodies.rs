//! The scripted company's records, as the server writes them.

use crate::company::{Enrollment, User, course_id, group_id, id, user_id};

fn subordination(supervisor: Option<usize>) -> String {
    let manual = |number| {
        format!(
            "manual</subordinationType><supervisorId>{}</supervisorId>",
            user_id(number)
        )
    };
    let rest = supervisor.map_or("inherit</subordinationType>".to_owned(), manual);
    format!("<subordination><subordinationType>{rest}</subordination>")
}

pub fn user_xml((user, number): (&User, usize)) -> String {
    let User {
        login,
        name,
        status,
        role,
        ..
    } = user;
    let groups = String::from_iter(
        user.groups
            .iter()
            .map(|group| format!("<id>{}</id>", group_id(*group))),
    );
    format!(
        "<userProfile><userId>{}</userId><role>{role}</role><departmentId>{}</departmentId><status>{status}</status>\
         <fields><field><name>LOGIN</name><value>{login}</value></field>\
         <field><name>EMAIL</name><value>{login}@example.com</value></field>\
         <field><name>FIRST_NAME</name><value>{name}</value></field></fields>\
         <addedDate>2019-05-01</addedDate><groups>{groups}</groups>{}</userProfile>",
        user_id(number),
        id(2, user.department),
        subordination(user.supervisor)
    )
}

pub fn department_xml((&(name, parent, head), number): (&(&str, usize, usize), usize)) -> String {
    let parent =
        (parent > 0).then(|| format!("<parentDepartmentId>{}</parentDepartmentId>", id(2, parent)));
    format!(
        "<department><departmentId>{}</departmentId><name>{name}</name>{}{}</department>",
        id(2, number),
        parent.unwrap_or_default(),
        subordination((head > 0).then_some(head))
    )
}

pub fn enrollment_xml((each, number): (&Enrollment, usize)) -> String {
    let certificate = each.expiry.map(|day| {
        format!(
            "<certificate><issuedCertificateId>{}</issuedCertificateId><issueDate>{}T12:00:00+00:00</issueDate>\
             <expiryDate>{day}T12:00:00+00:00</expiryDate></certificate>",
            id(6, number),
            each.opens
        )
    });
    format!(
        "<enrollment><enrollmentId>{}</enrollmentId><courseId>{}</courseId><learnerId>{}</learnerId>\
         <accessDate>{}</accessDate>{}<shouldLockAfterDueDate>0</shouldLockAfterDueDate>{}</enrollment>",
        id(5, number),
        course_id(each.course),
        user_id(each.user),
        each.opens,
        each.due
            .map(|day| format!("<dueDate>{day}</dueDate>"))
            .unwrap_or_default(),
        certificate.unwrap_or_default()
    )
}

pub fn result_json((each, number): (&Enrollment, usize)) -> String {
    let (user, course, own) = (user_id(each.user), course_id(each.course), id(5, number));
    let Enrollment { opens, status, .. } = each;
    let end = (*status == "passed")
        .then(|| format!(r#","completionDate":"{opens}T12:00:00+00:00","awardedScore":87.5"#));
    format!(
        r#"{{"userId":"{user}","courseId":"{course}","enrollmentId":"{own}","accessDate":"{opens}T11:00:00+00:00","completionStatus":"{status}"{}}}"#,
        end.unwrap_or_default()
    )
}
