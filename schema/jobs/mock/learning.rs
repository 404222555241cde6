//! The courses, enrollments and results of the mock account.

use ispring_learn::jiff::civil::Date;
use ispring_learn::jiff::{Span, Timestamp, tz::TimeZone};
use ispring_learn::mock::requests;
use ispring_learn::models::{
    CompletionStatus, ContentFilter, ContentItem, ContentItemId, ContentItemsPage, DateTimeRange,
    DueDateType, Enrollment, EnrollmentFilter, EnrollmentId, EnrollmentTypeGroup, EnrollmentsPage,
    LearnerResult, LearnerResultsPage, LearnerStatusFilter, NewEnrollment, UserId, UserStatusV2,
};
use ispring_learn::operations as op;

use super::{Company, Reply, Routes, missing, page, passes, refused};

pub fn serve(routes: &Routes<'_>) {
    routes.on(op::GetContentItem, |company, request| {
        company.course(request.content_id).cloned()
    });
    routes.on(op::GetContent, |company, request| {
        let mut filter = ContentFilter::new();
        filter.content_types = request.content_types;
        Ok(company.content_page(&filter)?.content_items)
    });
    routes.on(op::ListContentByPost, |company, request| {
        company.content_page(&request.body)
    });
    routes.on(op::ListContent, |company, request| {
        let mut filter = ContentFilter::new();
        filter.content_item_ids = request.content_item_ids;
        filter.content_types = request.content_types;
        (filter.page_size, filter.page_token) = (request.page_size, request.page_token);
        company.content_page(&filter)
    });
    routes.on(op::ListLearnerResults, |company, request| {
        company.results_page(&request)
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
        Ok(company.enrollments_page(&filter)?.enrollments)
    });
    routes.on(op::ListEnrollmentsByPost, |company, request| {
        company.enrollments_page(&request.body)
    });
    routes.on(op::ListEnrollments, |company, request| {
        let mut filter = EnrollmentFilter::new();
        (filter.course_ids, filter.learner_ids) = (request.course_ids, request.learner_ids);
        filter.enrollment_ids = request.enrollment_ids;
        (filter.page_size, filter.page_token) = (request.page_size, request.page_token);
        company.enrollments_page(&filter)
    });
}

fn serve_enrollment_writes(routes: &Routes<'_>) {
    routes.on(op::EnrollLearnersInCourses, |company, request| {
        company.enroll_all(&request.body)
    });
    routes.on(op::ChangeEnrollment, |company, request| {
        let (sent, opens) = (&request.body, request.body.access_date.date());
        let due = deadline(opens, &sent.due_date_type, sent.due_date, sent.due_period)?;
        company.reschedule(request.enrollment_id, opens, due)
    });
    routes.on(op::Reenroll, |company, request| {
        let (sent, opens) = (&request.body, request.body.access_date.date());
        let due = deadline(opens, &sent.due_date_type, sent.due_date, sent.due_period)?;
        let earlier = company.enrollment(request.enrollment_id)?;
        company.enroll(earlier.learner_id, earlier.course_id, opens, due)
    });
    routes.on(op::Unenroll, |company, request| {
        let ids = request.body.enrollment_ids;
        ids.iter()
            .try_for_each(|id| company.enrollment(*id).map(drop))?;
        company
            .enrollments
            .retain(|each| !ids.contains(&each.enrollment_id));
        company
            .results
            .retain(|each| each.enrollment_id.is_none_or(|id| !ids.contains(&id)));
        Ok(())
    });
}

impl Company {
    fn course(&self, id: ContentItemId) -> Reply<&ContentItem> {
        let found = self.content.iter().find(|each| each.content_item_id == id);
        found.ok_or_else(|| missing("course"))
    }

    fn enrollment(&self, id: EnrollmentId) -> Reply<&Enrollment> {
        let found = self
            .enrollments
            .iter()
            .find(|each| each.enrollment_id == id);
        found.ok_or_else(|| missing("enrollment"))
    }

    fn content_page(&self, filter: &ContentFilter) -> Reply<ContentItemsPage> {
        let (mut found, mut reply) = (self.content.clone(), ContentItemsPage::new());
        found.retain(|each| {
            passes(&filter.content_item_ids, [&each.content_item_id])
                && passes(&filter.content_types, &each.content_item_type)
        });
        (reply.content_items, reply.next_page_token) =
            page(found, filter.page_size, filter.page_token.as_deref())?;
        Ok(reply)
    }

    fn enrollments_page(&self, filter: &EnrollmentFilter) -> Reply<EnrollmentsPage> {
        let (mut found, mut reply) = (self.enrollments.clone(), EnrollmentsPage::new());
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
    fn results_page(&self, filter: &requests::ListLearnerResults) -> Reply<LearnerResultsPage> {
        let statuses = filter
            .user_statuses
            .clone()
            .or(Some(vec![LearnerStatusFilter::Active]));
        let is_covered = |id| {
            self.user(id).is_ok_and(|user| {
                passes(&filter.department_ids, [&user.department_id])
                    && passes(&statuses, [&i64::from(user.status).into()])
            })
        };
        let (mut found, mut reply) = (self.results.clone(), LearnerResultsPage::new());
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

    fn enroll_all(&mut self, new: &NewEnrollment) -> Reply {
        let opens = new.access_date.map_or(self.today, |time| time.date());
        let due = deadline(opens, &new.due_date_type, new.due_date, new.due_period)?;
        new.course_ids
            .iter()
            .try_for_each(|id| self.course(*id).map(drop))?;
        for id in &new.learner_ids {
            if self.user(*id)?.status != UserStatusV2::Active {
                return Err(refused("A user who is not active cannot be enrolled"));
            }
        }
        for course in &new.course_ids {
            for learner in &new.learner_ids {
                self.enroll(*learner, *course, opens, due)?;
            }
        }
        Ok(())
    }

    /// Adds an enrollment, and its result, to the ends of their lists.
    pub(super) fn enroll(
        &mut self,
        learner: UserId,
        course: ContentItemId,
        opens: Date,
        due: Option<Date>,
    ) -> Reply {
        let id = self.new_id::<EnrollmentId>();
        let mut result = LearnerResult::new(learner, course)
            .with_enrollment_id(id)
            .with_completion_status(CompletionStatus::NotStarted);
        result.course_title = self.course(course)?.title.clone();
        self.results.push(result);
        let enrollment = Enrollment::new(id, course, learner, opens, false);
        self.enrollments
            .push(enrollment.with_enrollment_type_group(EnrollmentTypeGroup::ByAdministrator));
        self.reschedule(id, opens, due)
    }

    fn reschedule(&mut self, id: EnrollmentId, opens: Date, due: Option<Date>) -> Reply {
        let enrollment = self
            .enrollments
            .iter_mut()
            .find(|each| each.enrollment_id == id);
        let enrollment = enrollment.ok_or_else(|| missing("enrollment"))?;
        (enrollment.access_date, enrollment.due_date) = (opens, due);
        for result in self
            .results
            .iter_mut()
            .filter(|each| each.enrollment_id == Some(id))
        {
            (result.access_date, result.due_date) = (noon(opens), due.and_then(noon));
            let is_late = due.is_some_and(|due| due < self.today);
            result.is_overdue = Some(is_late && result.completion_date.is_none());
        }
        Ok(())
    }
}

/// A time that is on this day where the user is.
pub(super) fn noon(day: Date) -> Option<Timestamp> {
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
    let (start, end) = range
        .as_ref()
        .map_or((None, None), |range| (range.start_date, range.end_date));
    start.is_none_or(|start| time.is_some_and(|time| time >= start))
        && end.is_none_or(|end| time.is_some_and(|time| time <= end))
}
