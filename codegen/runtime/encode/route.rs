//! Finds the operation that a method and a path belong to.

use crate::runtime::operation::Spec;

/// The candidate whose template fits best: `/user/v2` beats `/user/{userId}`.
/// `target` is a real path with any query, or a template.
pub(crate) fn find<'c, T>(
    candidates: &'c [T],
    spec: impl Fn(&T) -> &'static Spec,
    method: &str,
    target: &str,
) -> Option<&'c T> {
    let fits = candidates
        .iter()
        .rev()
        .filter(|c| spec(c).method.eq_ignore_ascii_case(method));
    let fits = fits.filter_map(|candidate| Some((fit(spec(candidate).path, target)?, candidate)));
    fits.max_by_key(|(score, _)| *score)
        .map(|(_, candidate)| candidate)
}

/// How many literal characters of the template the target has, if it fits at all.
fn fit(template: &str, target: &str) -> Option<usize> {
    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let (template, fixed) = template.split_once('?').unwrap_or((template, ""));
    let (wanted, given) = (
        template.trim_matches('/').split('/'),
        path.trim_matches('/').split('/'),
    );
    if wanted.clone().count() != given.clone().count() {
        return None;
    }
    let segments = wanted
        .zip(given)
        .map(|(wanted, given)| literal_length(wanted, given));
    let pairs = fixed.split('&').filter(|pair| !pair.is_empty());
    let pairs = pairs.map(|wanted| {
        query
            .split('&')
            .find_map(|given| literal_length(wanted, given))
    });
    segments.chain(pairs).sum()
}

fn literal_length(template: &str, text: &str) -> Option<usize> {
    match (template.find('{'), template.rfind('}')) {
        (Some(open), Some(close)) => {
            let (before, after) = (&template[..open], &template[close + 1..]);
            let value = text.strip_prefix(before)?.strip_suffix(after)?;
            (!value.is_empty()).then_some(before.len() + after.len())
        }
        _ => (template == text).then_some(text.len()),
    }
}
