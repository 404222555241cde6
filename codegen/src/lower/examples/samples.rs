//! Checks the defaults and examples that are written in schemas and parameters.

use super::fit::Findings;
use crate::lower::context::Context;
use crate::lower::json::to_json;
use crate::lower::types::Sample;
use crate::model::TypeDef;

pub(in crate::lower) fn check_samples<'d>(
    cx: &Context<'d>,
    samples: &[Sample<'d>],
    types: &[TypeDef],
) {
    for sample in samples {
        let value = sample.value;
        // A schema's example may be the XML itself, which has no JSON form to compare.
        if (value.text()).is_some_and(|text| text.trim_start().starts_with('<')) {
            continue;
        }
        let mut findings = Findings::new(types);
        findings.spelled(&sample.spelling, |it| {
            it.json(&to_json(value), &sample.ty, 0)
        });
        for misfit in findings.into_misfits() {
            misfit.report(cx, value, sample.noun, sample.schema);
        }
    }
}
