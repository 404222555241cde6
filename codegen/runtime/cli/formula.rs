//! Keeps text in a CSV cell from being run as a formula, in a way that can be undone exactly.

/// Whether the cell needs a leading `'`. Text that already looks guarded gets one more, so that
/// taking one off always gives the original.
pub fn needs_guard(cell: &str) -> bool {
    let text = cell.trim_start_matches('\'');
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}

/// Takes off the `'` that an export puts before a formula, and no other.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|text| needs_guard(text))
        .unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_guard_is_taken_off() {
        for (cell, text) in [
            ("'=1+1", "=1+1"),
            ("'+1 202", "+1 202"),
            ("''@x", "'@x"),
            ("'t Hooft", "'t Hooft"),
        ] {
            assert_eq!(unguarded(cell), text);
            assert_eq!(needs_guard(text), cell != text);
        }
    }
}
