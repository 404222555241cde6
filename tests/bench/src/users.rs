//! Made-up users as the server would send them.

use std::fmt::Write;

/// How many users each page of a walk has.
pub const PAGE: usize = 1000;

#[derive(Clone, Copy)]
pub enum Layout {
    Compact,
    Indented,
}

struct Xml {
    text: String,
    layout: Layout,
    depth: usize,
}

impl Xml {
    fn line(&mut self, content: std::fmt::Arguments<'_>) {
        if let Layout::Indented = self.layout {
            let _ = write!(self.text, "\n{:1$}", "", self.depth * 4);
        }
        let _ = self.text.write_fmt(content);
    }

    fn leaf(&mut self, name: &str, text: impl std::fmt::Display) {
        self.line(format_args!("<{name}>{text}</{name}>"));
    }

    fn parent(&mut self, name: &str, children: impl FnOnce(&mut Self)) {
        self.line(format_args!("<{name}>"));
        self.depth += 1;
        children(self);
        self.depth -= 1;
        self.line(format_args!("</{name}>"));
    }

    fn user(&mut self, number: usize) {
        let id =
            |kind: usize, number: usize| format!("{number:08x}-{kind:04x}-4c1e-9a57-5d0c7be31f42");
        let (first, last) = (
            ["Ingrid", "Tomás", "Мария", "Wen"][number % 4],
            ["Oduya", "O&apos;Neill", "Larsen"][number % 3],
        );
        let role = if number.is_multiple_of(10) {
            "department_administrator"
        } else {
            "learner"
        };
        let fields = [
            ("FIRST_NAME", first.to_owned()),
            ("LAST_NAME", last.to_owned()),
            ("LOGIN", format!("user.{number}")),
            ("EMAIL", format!("user.{number}@example.com")),
            ("PHONE", String::new()),
            ("JOB_TITLE", "Field Engineer".to_owned()),
            ("COUNTRY", "578".to_owned()),
        ];
        self.parent("userProfile", |xml| {
            xml.leaf("role", role);
            xml.leaf("roleId", id(1, number % 10));
            xml.leaf("userId", id(2, number));
            xml.leaf("departmentId", id(3, number % 40));
            xml.leaf("status", [1, 1, 1, 3, 5][number % 5]);
            xml.parent("fields", |xml| {
                for (name, value) in &fields {
                    xml.parent("field", |xml| {
                        xml.leaf("name", name);
                        xml.leaf("value", value);
                    });
                }
            });
            xml.leaf(
                "addedDate",
                format_args!("2023-{:02}-{:02}", 1 + number % 12, 1 + number % 28),
            );
            xml.leaf("lastLoginDate", "2024-06-11");
            xml.parent("groups", |xml| {
                (0..2).for_each(|group| xml.leaf("id", id(4, number % 7 + group)))
            });
            xml.parent("manageableDepartmentIds", |xml| {
                xml.leaf("id", id(3, number % 40))
            });
            xml.parent("userRoles", |xml| {
                xml.parent("userRole", |xml| {
                    xml.leaf("roleId", id(1, number % 10));
                    xml.leaf("roleType", role);
                    xml.parent("manageableDepartmentIds", |xml| {
                        xml.leaf("id", id(3, number % 40))
                    });
                });
            });
        });
    }
}

fn document(layout: Layout, capacity: usize, content: impl FnOnce(&mut Xml)) -> String {
    let mut xml = Xml {
        text: String::with_capacity(capacity),
        layout,
        depth: 0,
    };
    xml.text
        .push_str(r#"<?xml version="1.0" encoding="UTF-8"?>"#);
    xml.parent("response", content);
    xml.text
}

/// A last page of `count` users.
pub fn page(count: usize, layout: Layout) -> String {
    // Reserved at once, or growing it would count as peak memory.
    document(layout, count * 3000, |xml| {
        xml.parent("userProfiles", |xml| {
            (0..count).for_each(|number| xml.user(number))
        })
    })
}

/// The answer for one user.
pub fn profile() -> String {
    document(Layout::Indented, 0, |xml| xml.user(0))
}

/// Responds to each request of a walk over `count` users with its page.
pub fn pages(count: usize) -> impl Fn(&str) -> String + Clone + Send + Sync + 'static {
    let page = page(PAGE, Layout::Compact);
    move |request| {
        let token = request.split("pageToken=").nth(1);
        let token = token.and_then(|rest| rest.split([' ', '&']).next()?.parse().ok());
        let next: usize = token.unwrap_or(0) + PAGE;
        let token = match next < count {
            true => format!("<nextPageToken>{next}</nextPageToken>"),
            false => String::new(),
        };
        [page.trim_end_matches("</response>"), &token, "</response>"].concat()
    }
}
