//! Which constraints are updated in place: a rule removes one and adds another of its kind.
//!
//! The new one then takes over the old one's node in each index where their keys agree, so the
//! index neither grows nor needs rebuilding. It still gets a record of its own, since it must be
//! the newest in the store and the old one must be seen to be gone.
//!
//! A search that a body has suspended may come upon that node, and so upon a constraint newer than
//! itself. That is harmless where the newer one has tried the same combination already.

use crate::{Analysis, Optimization};
use chrg_wam::Functor;
use rustc_hash::FxHashSet;

pub(crate) fn choose(analysis: &Analysis) -> FxHashSet<Functor> {
    let (mut updated, mut excluded) = (FxHashSet::default(), FxHashSet::default());
    if !analysis.uses(Optimization::UpdateInPlace) {
        return updated;
    }
    for (position, rule) in analysis.program.rules.iter().enumerate() {
        let removed = rule.heads.iter().filter(|head| head.removed).map(|head| head.functor);
        updated.extend(removed.filter(|&functor| rule.body.mentions(functor)));
        let may_be_suspended =
            rule.heads.len() > 1 && rule.heads.iter().any(|head| !head.removed && !head.passive);
        if may_be_suspended && (rule.no_history || !analysis.is_found_by_newest(position)) {
            excluded.extend(rule.heads.iter().map(|head| head.functor));
        }
    }
    &updated - &excluded
}
