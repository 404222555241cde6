//! Checks the defaults and examples that are written in schemas and parameters.

use super::fit::check;
use crate::lower::json::to_json;
use crate::lower::types::Sample;
use crate::model::TypeDef;

pub(in crate::lower) fn check_samples(samples: &[Sample<'_>], types: &[TypeDef]) {
    for Sample { value, ty, noun } in samples {
        // A schema's example may be the XML itself, which has no JSON form to compare.
        let is_markup = value
            .text()
            .is_some_and(|text| text.trim_start().starts_with('<'));
        if !is_markup
            && let Err(misfit) = check(types, |checker| checker.json(&to_json(*value), ty, 0))
        {
            misfit.report(*value, noun);
        }
    }
}
