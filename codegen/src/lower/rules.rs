//! Rule sets. A better default would break the callers of crates that exist, so it comes in a new
//! rule set, which a document or a command must name.

use super::read::client_setting;
use crate::load::Node;

const CHOICES: &str = "use 2, or 1 to keep the types of a crate that was generated without it";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleSet {
    /// None is named. Rule set 1 holds, and notes say where 2 would differ.
    Unnamed,
    One,
    Two,
}

/// What rule set 2 does differently.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    ExactDecimal,
    KeptOffset,
    UnsignedByBounds,
    SentNull,
    UnsentReadOnly,
    OwnServer,
    RedirectAsResult,
    FilledConstant,
}

impl Rule {
    fn under_the_first_set(self) -> &'static str {
        match self {
            Self::ExactDecimal => "this decimal is an `f64`, which may round it",
            Self::KeptOffset => {
                "this `date-time` is a `Timestamp`, which drops its offset and ends on 9999-12-30"
            }
            Self::UnsignedByBounds => "this integer is an `i64`, which cannot reach its maximum",
            Self::SentNull => "a request can leave this property out, but cannot set it to null",
            Self::UnsentReadOnly => "this `readOnly` property is sent in requests when it is set",
            Self::OwnServer => "this operation's own host is not used",
            Self::RedirectAsResult => "this redirect is followed or is an error, and is no result",
            Self::FilledConstant => "this parameter has one possible value, but is an argument",
        }
    }
}

impl RuleSet {
    /// The rule set of this number, or else an error message and a hint.
    pub(crate) fn numbered(number: &str) -> Result<Self, (String, &'static str)> {
        match number {
            "1" => Ok(Self::One),
            "2" => Ok(Self::Two),
            _ => Err((format!("there is no rule set `{number}`"), CHOICES)),
        }
    }

    pub(super) fn number(self) -> u32 {
        match self {
            Self::Unnamed | Self::One => 1,
            Self::Two => 2,
        }
    }

    /// This one if it is named, and otherwise the one that the document's `x-client` names.
    pub(super) fn or_stated(self, root: Node<'_>) -> Self {
        let Some(stated) = client_setting(root, "rules") else {
            return self;
        };
        match Self::numbered(stated.text().unwrap_or_default()) {
            Ok(stated) if self == Self::Unnamed => return stated,
            Ok(_) => {}
            Err((message, help)) => stated.error(message, help),
        }
        self
    }

    /// Whether `rule` holds for the part of the document `at`, which it would change.
    pub(super) fn applies(self, rule: Rule, at: Node<'_>) -> bool {
        if self == Self::Unnamed {
            let help = "rule set 2 changes this: pass --rules 2, or set `x-client: {rules: 2}`. \
                        Name rule set 1 to keep it without this note";
            at.note(rule.under_the_first_set(), help);
        }
        self == Self::Two
    }
}
