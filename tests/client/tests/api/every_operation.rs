//! Calls every operation against the mock, through its own method.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::pin::{Pin, pin};

use ispring_learn::mock::MockServer;
use ispring_learn::models::{ContentItemType, CourseStatusOverride};
use ispring_learn::{FromJson, FromXml, Operation, Request, operations};
use tokio::runtime::{Builder, Runtime};

use crate::support::*;

pub const LISTING: &str = include_str!("../../../../generated-client/api.txt");

/// Has the schema's examples as plain text, those that are written in its YAML too.
const EXAMPLES: &str = include_str!("../../../../generated-client/src/examples.rs");

/// The schema's example of an operation's request.
pub fn example<T: FromXml + FromJson>(operation: &str) -> T {
    let constant = format!("const {}_REQUEST_", operation.to_uppercase());
    let (_, rest) = EXAMPLES.split_once(&constant).expect(&constant);
    let text = rest
        .split_once("#\"")
        .unwrap()
        .1
        .split_once("\"#")
        .unwrap()
        .0;
    let read = if text.starts_with('<') {
        T::from_xml
    } else {
        T::from_json
    };
    read(text.as_bytes()).unwrap()
}

struct Bench {
    mock: MockServer,
    runtime: Runtime,
}

impl Bench {
    fn send<O: Operation>(&self, request: Request<O>) -> O::Output {
        let mut result = None;
        self.finish(pin!(async { result = Some(request.send().await) }));
        result.unwrap().unwrap()
    }

    /// With a future of each operation's own type, Tokio would be compiled 141 times.
    fn finish(&self, work: Pin<&mut dyn Future<Output = ()>>) {
        self.runtime.block_on(work);
    }

    /// Calls an operation for its example, and again for that value as the mock encodes it.
    fn call<O>(&self, operation: O, name: &str, request: Request<O>, body: Option<O::Body>)
    where
        O: Operation<Output: Clone + PartialEq + Debug, Body: PartialEq + Debug>,
    {
        let result = self.send(request.clone());
        let recorded = self.mock.requests().pop().unwrap();
        assert_eq!(recorded.operation(), Some(name));
        match body {
            None => assert_eq!(recorded.body(), b"", "{name}"),
            // The one form, which the mock does not read back.
            Some(_) if name == "access_request" => {
                assert!(recorded.body().starts_with(b"client_id="))
            }
            Some(body) => assert_eq!(recorded.body_as::<O::Body>().unwrap(), body),
        }
        self.mock.on(operation).returns(result.clone());
        assert_eq!(self.send(request), result);
        assert_warned(&[]);
    }
}

macro_rules! call {
    ($bench:ident, $client:ident: $($operation:ident: $method:ident($($argument:expr),*) $(with $body:ident)?;)*) => {$({
        let name = stringify!($method);
        $(let $body = || example(name);)?
        let request = $client.$method($($argument,)* $($body())?);
        $bench.call(operations::$operation, name, request, None$(.or(Some($body())))?);
    })*};
}

#[test]
fn every_operation_is_answered_by_the_mock() {
    listen();
    let bench = Bench {
        mock: MockServer::start_blocking(),
        runtime: Builder::new_current_thread().enable_all().build().unwrap(),
    };
    let client = bench.mock.client();
    call! { bench, client:
        ListAssignments: list_assignments();
        ListAssignmentAttempts: list_assignment_attempts(id(ANN));
        GradeAssignments: grade_assignments() with body;
        GetIssuedCertificate: get_issued_certificate(id(ANN));
        GetContent: get_content();
        ListContent: list_content();
        ListContentByPost: list_content_by_post() with body;
        GetContentItem: get_content_item(id(ANN));
        GetContentItemFinalStatuses: get_content_item_final_statuses(id(ANN));
        CreateContent: create_content(ContentItemType::Course) with body;
        ListCourseModules: list_course_modules(id(ANN));
        ListCoursesModules: list_courses_modules();
        ListCourseFields: list_course_fields();
        GetCoursesTree: get_courses_tree();
        ListLearningTracksCourses: list_learning_tracks_courses([id(ANN)]);
        GetDepartments: get_departments();
        AddDepartment: add_department() with body;
        ListDepartments: list_departments();
        GetDepartment: get_department(id(ANN));
        UpdateDepartment: update_department(id(ANN)) with body;
        RemoveDepartment: remove_department(id(ANN));
        ChangeDepartmentSubordination: change_department_subordination(id(ANN)) with body;
        MoveUsersToDepartment: move_users_to_department(id(ANN)) with body;
        MoveDepartments: move_departments(id(ANN)) with body;
        GetEnrollments: get_enrollments();
        EnrollLearnersInCourses: enroll_learners_in_courses() with body;
        ListEnrollments: list_enrollments();
        ListEnrollmentsByPost: list_enrollments_by_post() with body;
        GetEnrollment: get_enrollment(id(ANN));
        ChangeEnrollment: change_enrollment(id(ANN)) with body;
        Reenroll: reenroll(id(ANN)) with body;
        Unenroll: unenroll() with body;
        GetGamificationPoints: get_gamification_points();
        AwardGamificationPoints: award_gamification_points() with body;
        WithdrawGamificationPoints: withdraw_gamification_points() with body;
        GetGroups: get_groups();
        AddGroup: add_group() with body;
        ListGroups: list_groups();
        GetGroup: get_group(id(ANN));
        UpdateGroup: update_group(id(ANN)) with body;
        RemoveGroup: remove_group(id(ANN));
        UpdateGroupMembers: update_group_members(id(ANN)) with body;
        AddSmartGroup: add_smart_group() with body;
        EditSmartGroup: edit_smart_group(id(ANN)) with body;
        GetSmartGroupRules: get_smart_group_rules(id(ANN));
        ListChecklistSessions: list_checklist_sessions() with body;
        ListSessionsResult: list_sessions_result() with body;
        ListCriterionGroupsResult: list_criterion_groups_result() with body;
        ListCriterionResult: list_criterion_result() with body;
        ListCompetencyScales: list_competency_scales();
        CreateCompetencyScale: create_competency_scale() with body;
        ChangeCompetencyScale: change_competency_scale(id(ANN)) with body;
        ListCompetencyGroups: list_competency_groups();
        CreateCompetencyGroup: create_competency_group() with body;
        ChangeCompetencyGroupName: change_competency_group_name(id(ANN)) with body;
        MoveCompetencyGroups: move_competency_groups() with body;
        ListCompetencies: list_competencies() with body;
        CreateCompetency: create_competency() with body;
        ChangeCompetency: change_competency(id(ANN)) with body;
        MoveCompetenciesToGroup: move_competencies_to_group() with body;
        CreateCompetencyIndicator: create_competency_indicator(id(ANN)) with body;
        ChangeCompetencyIndicator: change_competency_indicator(id(ANN), id(ANN)) with body;
        ListCompetencyProfiles: list_competency_profiles() with body;
        ListAppraisalSessions: list_appraisal_sessions() with body;
        CreateAppraisalSession: create_appraisal_session() with body;
        GetAppraisalSessionInfo: get_appraisal_session_info(id(ANN));
        UpdateAppraisalSession: update_appraisal_session(id(ANN)) with body;
        StartAppraisalSession: start_appraisal_session(id(ANN));
        CompleteAppraisalSession: complete_appraisal_session(id(ANN));
        RestartAppraisalSession: restart_appraisal_session(id(ANN));
        ChangeAppraisalSessionNotificationSettings: change_appraisal_session_notification_settings(id(ANN)) with body;
        AddAppraisalSessionPermissions: add_appraisal_session_permissions(id(ANN)) with body;
        RemoveAppraisalSessionPermissions: remove_appraisal_session_permissions(id(ANN)) with body;
        GetAppraisalSessionContentCompetencies: get_appraisal_session_content_competencies(id(ANN));
        GetAppraisalSessionResults: get_appraisal_session_results(id(ANN));
        ListAppraisalSessionEmployeeCards: list_appraisal_session_employee_cards(id(ANN));
        AddAppraisalSessionEmployeeCards: add_appraisal_session_employee_cards(id(ANN)) with body;
        RemoveAppraisalSessionEmployeeCards: remove_appraisal_session_employee_cards(id(ANN)) with body;
        ReplaceAppraisalSessionEmployeeReviewers: replace_appraisal_session_employee_reviewers(id(ANN)) with body;
        RemoveAppraisalSessionReviewers: remove_appraisal_session_reviewers(id(ANN)) with body;
        ListAppraisalSessionReviews: list_appraisal_session_reviews(id(ANN));
        ListAppraisalSessionUserAttributes: list_appraisal_session_user_attributes(id(ANN)) with body;
        AddAppraisalQuestion: add_appraisal_question(id(ANN)) with body;
        UpdateAppraisalQuestion: update_appraisal_question(id(ANN), id(ANN)) with body;
        ChangeAppraisalQuestionOrders: change_appraisal_question_orders(id(ANN)) with body;
        RemoveAppraisalQuestion: remove_appraisal_question(id(ANN), id(ANN));
        ListQuizzes: list_quizzes();
        GetUsersWithActivity: get_users_with_activity();
        ListAnswerBreakdownResults: list_answer_breakdown_results(id(ANN));
        ListLearnerResults: list_learner_results();
        ListLearnerModulesResults: list_learner_modules_results();
        UpdateCourseStatus: update_course_status(id(ANN), [id(ANN)], CourseStatusOverride::Passed);
        UpdateModuleStatuses: update_module_statuses() with body;
        ResetModuleStatistics: reset_module_statistics(id(ANN), [id(ANN)], [id(ANN)]);
        GetTaskStatus: get_task_status(id("42"));
        AccessRequest: access_request() with body;
        GetTrainingById: get_training_by_id(id(ANN));
        ListSessionsByTrainingId: list_sessions_by_training_id(id(ANN));
        GetTrainingSession: get_training_session(id(ANN));
        ListSessionParticipants: list_session_participants(id(ANN));
        GetDay: get_day(id(ANN));
        UpdateDay: update_day(id(ANN)) with body;
        UpdateDayParticipantsAttendance: update_day_participants_attendance(id(ANN)) with body;
        GetUserProfile: get_user_profile(id(ANN));
        UpdateUserProfile: update_user_profile(id(ANN)) with body;
        RemoveUser: remove_user(id(ANN));
        GetUserProfileV2: get_user_profile_v2(id(ANN));
        GetUsers: get_users();
        AddUser: add_user() with body;
        GetUsersV2: get_users_v2();
        ListUsers: list_users();
        ListUsersV2: list_users_v2();
        ListUsersV2ByPost: list_users_v2_by_post() with body;
        GetPagedUsersList: get_paged_users_list() with body;
        FindExistingUsers: find_existing_users() with body;
        UpdateUserPassword: update_user_password(id(ANN)) with body;
        RemoveUserFromGroups: remove_user_from_groups(id(ANN)) with body;
        GetUserProfileFields: get_user_profile_fields();
        GetRoles: get_roles();
        ChangeUserStatus: change_user_status(id(ANN)) with body;
        ActivateUsers: activate_users() with body;
        DeactivateUsers: deactivate_users() with body;
        TerminateUsers: terminate_users() with body;
        ScheduleUserDeactivation: schedule_user_deactivation(id(ANN)) with body;
        RemoveScheduledUserDeactivation: remove_scheduled_user_deactivation(id(ANN));
        ScheduleUserTermination: schedule_user_termination(id(ANN)) with body;
        RemoveScheduledUserTermination: remove_scheduled_user_termination(id(ANN));
        UpdateWorkLeaveStatuses: update_work_leave_statuses() with body;
        RemoveWorkLeaveStatuses: remove_work_leave_statuses() with body;
        ChangeUserSubordination: change_user_subordination(id(ANN)) with body;
        RegisterSubscriber: register_subscriber() with body;
        GetSubscriberInfo: get_subscriber_info("hr-sync");
        ChangeSubscriberSettings: change_subscriber_settings() with body;
        SendConfirmationCode: send_confirmation_code() with body;
        Confirm: confirm() with body;
        EnableSubscriber: enable_subscriber() with body;
        DisableSubscriber: disable_subscriber() with body;
        RemoveSubscriber: remove_subscriber() with body;
        Subscribe: subscribe() with body;
        Unsubscribe: unsubscribe() with body;
        ListSubscriptions: list_subscriptions("hr-sync");
    }

    let listed = LISTING.lines().filter_map(|line| {
        let (name, _) = line.strip_prefix("Client::")?.split_once(" | method | ")?;
        Some(name)
    });
    let requests = bench.mock.requests();
    let recorded = requests.iter().filter_map(|request| request.operation());
    assert_eq!(BTreeSet::from_iter(recorded), BTreeSet::from_iter(listed));
}
