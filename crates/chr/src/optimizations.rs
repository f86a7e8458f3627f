//! The optimisations, by name. Each can be switched off, and none changes an answer.

/// One optimisation of the CHR compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimization {
    /// Partners are found through an index on the arguments that are known.
    Indexes,
    /// An index on one argument serves for one on several, until its chains prove long.
    StandInIndexes,
    /// Comparisons in a guard select a range of an ordered index.
    Ranges,
    /// A constraint is stored only when something could see it there.
    LateStorage,
    /// When a rule removes a constraint and adds its like, the new one takes over the index nodes.
    UpdateInPlace,
    /// Tests of the guard also run as soon as their variables are known.
    EarlyGuards,
    /// The integer arithmetic of a guard runs unboxed inside the scan for a partner.
    Screens,
    /// No scan begins while the store has no constraint of a kind that the rule also needs.
    EmptyPartners,
    /// Ground constraints need no propagation history: their ages tell.
    Ages,
    /// Of two heads that mirror each other, the second is not tried.
    Symmetry,
    /// One walk of a shared tree picks the occurrences that may fire.
    OccurrenceFilter,
    /// Rules that differ only in their constants share one piece of code.
    RuleTables,
    /// A long join does not go on from a state that it has been in.
    SharedPrefixes,
    /// Those states are noted only once the join proves busy.
    LazySharing,
    /// A guard whose predicates cannot see the store runs before the constraint is stored.
    GuardAnalysis,
    /// The filter picks a rule whose guard looks a term up in facts by the keys of those facts.
    GuardKeys,
    /// A guard that is a function of one atom does not run again for an atom that it has failed for.
    GuardFailures,
}

impl Optimization {
    /// Each optimisation with the name that `chr_option/2` knows it by.
    pub const ALL: [(&str, Optimization); 17] = [
        ("indexes", Self::Indexes),
        ("stand_in_indexes", Self::StandInIndexes),
        ("ranges", Self::Ranges),
        ("late_storage", Self::LateStorage),
        ("update_in_place", Self::UpdateInPlace),
        ("early_guards", Self::EarlyGuards),
        ("screens", Self::Screens),
        ("empty_partners", Self::EmptyPartners),
        ("ages", Self::Ages),
        ("symmetry", Self::Symmetry),
        ("occurrence_filter", Self::OccurrenceFilter),
        ("rule_tables", Self::RuleTables),
        ("shared_prefixes", Self::SharedPrefixes),
        ("lazy_sharing", Self::LazySharing),
        ("guard_analysis", Self::GuardAnalysis),
        ("guard_keys", Self::GuardKeys),
        ("guard_failures", Self::GuardFailures),
    ];
}

/// A set of optimisations. By default it has all.
#[derive(Clone, Copy, Debug, Default)]
pub struct Optimizations {
    off: u32,
}

impl Optimizations {
    /// Whether this one is on.
    pub fn has(self, optimization: Optimization) -> bool {
        self.off >> optimization as u32 & 1 == 0
    }

    /// Switches one on or off.
    pub fn set(&mut self, optimization: Optimization, on: bool) {
        self.off = self.off & !(1 << optimization as u32) | u32::from(!on) << optimization as u32;
    }
}
