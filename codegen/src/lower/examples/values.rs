//! Checks the defaults and examples that are written in schemas and parameters.

use super::fit::Findings;
use crate::lower::context::Context;
use crate::lower::read::to_json;
use crate::lower::types::StatedValue;
use crate::model::TypeDef;

pub(in crate::lower) fn check_values<'d>(
    cx: &Context<'d>,
    all: &[StatedValue<'d>],
    types: &[TypeDef],
) {
    for each in all {
        let value = each.value;
        // A schema's example may be the XML itself, which has no JSON form to compare.
        if (value.text()).is_some_and(|text| text.trim_start().starts_with('<')) {
            continue;
        }
        let mut findings = Findings::new(types);
        findings.spelled(&each.spelling, |it| it.json(&to_json(value), &each.ty));
        for misfit in findings.into_misfits() {
            misfit.report(cx, value, each.noun, each.schema);
        }
    }
}
