//! The courses, enrollments and results of the mock account.

use ispring_learn::jiff::civil::Date;
use ispring_learn::jiff::{Span, Timestamp, tz::TimeZone};
use ispring_learn::mock::requests;
use ispring_learn::models::{
    CompletionStatus, ContentFilter, ContentItemId, ContentItemsPage, DateTimeRange, DueDateType,
    Enrollment, EnrollmentFilter, EnrollmentId, EnrollmentTypeGroup, EnrollmentsPage,
    LearnerResult, LearnerResultsPage, LearnerStatusFilter, NewEnrollment, UserId, UserStatusV2,
};
use ispring_learn::operations as op;

use super::{Company, Reply, Routes, find, page, passes, refused};

pub fn serve(routes: &Routes<'_>) {
    routes.on(op::GetContentItem, |company, request| {
        company.course(request.content_id).cloned()
    });
    routes.on(op::GetContent, |company, request| {
        let mut filter = ContentFilter::new();
        filter.content_types = request.content_types;
        Ok(content_page(company, &filter)?.content_items)
    });
    routes.on(op::ListContentByPost, |company, request| {
        content_page(company, &request.body)
    });
    routes.on(op::ListContent, |company, request| {
        let mut filter = ContentFilter::new();
        filter.content_item_ids = request.content_item_ids;
        filter.content_types = request.content_types;
        (filter.page_size, filter.page_token) = (request.page_size, request.page_token);
        content_page(company, &filter)
    });
    routes.on(op::ListLearnerResults, |company, request| {
        results_page(company, &request)
    });
    serve_enrollment_reads(routes);
    serve_enrollment_writes(routes);
}

fn serve_enrollment_reads(routes: &Routes<'_>) {
    routes.on(op::GetEnrollment, |company, request| {
        company.enrollment(request.enrollment_id).cloned()
    });
    routes.on(op::GetEnrollments, |company, request| {
        let mut filter = EnrollmentFilter::new().with_page_size(i32::MAX);
        (filter.course_ids, filter.learner_ids) = (request.course_ids, request.learner_ids);
        filter.enrollment_ids = request.enrollment_ids;
        Ok(enrollments_page(company, &filter)?.enrollments)
    });
    routes.on(op::ListEnrollmentsByPost, |company, request| {
        enrollments_page(company, &request.body)
    });
    routes.on(op::ListEnrollments, |company, request| {
        let mut filter = EnrollmentFilter::new();
        (filter.course_ids, filter.learner_ids) = (request.course_ids, request.learner_ids);
        filter.enrollment_ids = request.enrollment_ids;
        (filter.page_size, filter.page_token) = (request.page_size, request.page_token);
        enrollments_page(company, &filter)
    });
}

fn serve_enrollment_writes(routes: &Routes<'_>) {
    routes.on(op::EnrollLearnersInCourses, |company, request| {
        enroll_all(company, &request.body)
    });
    routes.on(op::ChangeEnrollment, |company, request| {
        let (sent, opens) = (&request.body, request.body.access_date.date());
        let due = deadline(opens, &sent.due_date_type, sent.due_date, sent.due_period)?;
        reschedule(company, request.enrollment_id, opens, due)
    });
    routes.on(op::Reenroll, |company, request| {
        let (sent, opens) = (&request.body, request.body.access_date.date());
        let due = deadline(opens, &sent.due_date_type, sent.due_date, sent.due_period)?;
        let earlier = company.enrollment(request.enrollment_id)?;
        enroll(company, earlier.learner_id, earlier.course_id, opens, due)
    });
    routes.on(op::Unenroll, |company, request| {
        let ids = request.body.enrollment_ids;
        for id in &ids {
            company.enrollment(*id)?;
        }
        let stays = |id| !ids.contains(&id);
        company.enrollments.retain(|it| stays(it.enrollment_id));
        company
            .results
            .retain(|it| it.enrollment_id.is_none_or(stays));
        Ok(())
    });
}

fn content_page(company: &Company, filter: &ContentFilter) -> Reply<ContentItemsPage> {
    let (mut found, mut reply) = (company.content.clone(), ContentItemsPage::new());
    found.retain(|each| {
        passes(&filter.content_item_ids, [&each.content_item_id])
            && passes(&filter.content_types, &each.content_item_type)
    });
    (reply.content_items, reply.next_page_token) =
        page(found, filter.page_size, filter.page_token.as_deref())?;
    Ok(reply)
}

fn enrollments_page(company: &Company, filter: &EnrollmentFilter) -> Reply<EnrollmentsPage> {
    let (mut found, mut reply) = (company.enrollments.clone(), EnrollmentsPage::new());
    found.retain(|each| {
        passes(&filter.course_ids, [&each.course_id])
            && passes(&filter.learner_ids, [&each.learner_id])
            && passes(&filter.enrollment_ids, [&each.enrollment_id])
    });
    (reply.enrollments, reply.next_page_token) =
        page(found, filter.page_size, filter.page_token.as_deref())?;
    Ok(reply)
}

/// As on the real server, a department does not include those below it, and only active users
/// are covered unless others are asked for.
fn results_page(
    company: &Company,
    filter: &requests::ListLearnerResults,
) -> Reply<LearnerResultsPage> {
    let statuses = filter
        .user_statuses
        .clone()
        .or(Some(vec![LearnerStatusFilter::Active]));
    let is_covered = |id| {
        company.user(id).is_ok_and(|user| {
            passes(&filter.department_ids, [&user.department_id])
                && passes(&statuses, [&i64::from(user.status).into()])
        })
    };
    let (mut found, mut reply) = (company.results.clone(), LearnerResultsPage::new());
    found.retain(|each| {
        is_covered(each.user_id)
            && passes(&filter.user_ids, [&each.user_id])
            && passes(&filter.course_ids, [&each.course_id])
            && passes(&filter.enrollment_ids, &each.enrollment_id)
            && passes(&filter.completion_statuses, &each.completion_status)
            && is_within(&filter.completion_date, each.completion_date)
            && is_within(&filter.access_date, each.access_date)
            && is_within(&filter.due_date, each.due_date)
    });
    (reply.results, reply.next_page_token) =
        page(found, filter.page_size, filter.page_token.as_deref())?;
    Ok(reply)
}

fn enroll_all(company: &mut Company, new: &NewEnrollment) -> Reply {
    let opens = new.access_date.map_or(company.today, |time| time.date());
    let due = deadline(opens, &new.due_date_type, new.due_date, new.due_period)?;
    new.course_ids
        .iter()
        .try_for_each(|id| company.course(*id).map(drop))?;
    for id in &new.learner_ids {
        if company.user(*id)?.status != UserStatusV2::Active {
            return Err(refused("A user who is not active cannot be enrolled"));
        }
    }
    for course in &new.course_ids {
        for learner in &new.learner_ids {
            enroll(company, *learner, *course, opens, due)?;
        }
    }
    Ok(())
}

/// Adds an enrollment, and its result, to the ends of their lists.
pub fn enroll(
    company: &mut Company,
    learner: UserId,
    course: ContentItemId,
    opens: Date,
    due: Option<Date>,
) -> Reply {
    let id = company.new_id::<EnrollmentId>();
    let mut result = LearnerResult::new(learner, course)
        .with_enrollment_id(id)
        .with_completion_status(CompletionStatus::NotStarted);
    result.course_title = company.course(course)?.title.clone();
    company.results.push(result);
    let enrollment = Enrollment::new(id, course, learner, opens, false);
    company
        .enrollments
        .push(enrollment.with_enrollment_type_group(EnrollmentTypeGroup::ByAdministrator));
    reschedule(company, id, opens, due)
}

fn reschedule(company: &mut Company, id: EnrollmentId, opens: Date, due: Option<Date>) -> Reply {
    let enrollments = &mut company.enrollments;
    let enrollment = find(enrollments, "enrollment", |it| it.enrollment_id == id)?;
    (enrollment.access_date, enrollment.due_date) = (opens, due);
    let results = company.results.iter_mut();
    for result in results.filter(|it| it.enrollment_id == Some(id)) {
        (result.access_date, result.due_date) = (noon(opens), due.and_then(noon));
        let is_late = due.is_some_and(|due| due < company.today);
        result.is_overdue = Some(is_late && result.completion_date.is_none());
    }
    Ok(())
}

/// A time that is on this day where the user is.
pub fn noon(day: Date) -> Option<Timestamp> {
    TimeZone::system().to_timestamp(day.at(12, 0, 0, 0)).ok()
}

fn deadline(
    opens: Date,
    kind: &DueDateType,
    day: Option<Date>,
    hours: Option<i32>,
) -> Reply<Option<Date>> {
    let after = |hours| opens.checked_add(Span::new().try_hours(hours).ok()?).ok();
    match kind {
        DueDateType::DueDate => day.ok_or_else(|| refused("dueDate is required")).map(Some),
        DueDateType::DuePeriod => hours
            .and_then(after)
            .ok_or_else(|| refused("duePeriod is required"))
            .map(Some),
        _ => Ok(None),
    }
}

fn is_within(range: &Option<DateTimeRange>, time: Option<Timestamp>) -> bool {
    let Some(range) = range else { return true };
    let is_after = |start| time.is_some_and(|time| time >= start);
    let is_before = |end| time.is_some_and(|time| time <= end);
    range.start_date.is_none_or(is_after) && range.end_date.is_none_or(is_before)
}
