//! The colours of states. A state is always written out too, so none depends on colour alone.

use crate::jobs::training::State;

/// For titles and headers.
pub const INK: u32 = 0x1f2a44;
/// For what explains.
pub const GREY: u32 = 0x5b6472;

pub struct Colours {
    /// For a bar.
    pub solid: u32,
    /// For a cell, and the text in it.
    pub fill: u32,
    pub text: u32,
}

pub fn of(state: State) -> Colours {
    let (solid, fill, text) = match state {
        State::Overdue => (0xc62f2f, 0xfbd9d9, 0x8f1414),
        State::Expired => (0xe8703a, 0xfde2d0, 0x8a3508),
        State::Failed => (0x9c4a9e, 0xf0dcf1, 0x662168),
        State::NotEnrolled => (0x6b7480, 0xe2e5e9, 0x343b45),
        State::NotStarted => (0xa9c2de, 0xe9f0f8, 0x2b4a6f),
        State::InProgress => (0x3f7fc4, 0xd4e5f8, 0x14457a),
        State::Expiring => (0xe6b422, 0xfdf1c7, 0x6b5000),
        State::Compliant => (0x3a9a5c, 0xd9f0e0, 0x175c30),
    };
    Colours { solid, fill, text }
}

pub fn on_terminal(state: State) -> console::Style {
    let style = console::Style::new();
    match state {
        State::Overdue | State::Expired | State::Failed => style.red(),
        State::NotEnrolled | State::NotStarted | State::Expiring => style.yellow(),
        State::InProgress => style.cyan(),
        State::Compliant => style.green(),
    }
}
