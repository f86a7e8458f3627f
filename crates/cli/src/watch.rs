//! `--trace` and `--profile`, for the commands that run rules. Both write to standard error.

use crate::output::Output;
use chrg::{Engine, Error};
use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{self, Write};

#[derive(clap::Args, Clone, Copy, Default)]
pub struct Watch {
    /// Show each firing of a rule, with what it matched, removed and added
    #[arg(long)]
    trace: bool,
    /// At the end, rank the rules by how often they were tried and fired
    #[arg(long)]
    profile: bool,
}

impl Watch {
    pub fn is_on(self) -> bool {
        self.trace || self.profile
    }

    pub fn add(&mut self, other: Watch) {
        self.trace |= other.trace;
        self.profile |= other.profile;
    }

    /// Call this before loading, so that rules are compiled only once.
    pub fn begin(self, engine: &mut Engine) -> Result<(), Error> {
        for (is_on, goal) in [(self.trace, "chr:chr_trace"), (self.profile, "chr:chr_profile")] {
            if is_on {
                engine.run(goal)?;
            }
        }
        Ok(())
    }

    /// Moves what `engine` has counted into `profile`, and has it count from zero again.
    pub fn collect(self, engine: &mut Engine, profile: &mut Profile) {
        if !self.profile {
            return;
        }
        // The limit is for the user's goals, and a profile is of most use when one has passed it.
        engine.set_time_limit(None);
        let Ok(Some(answer)) = engine.once("chr:chr_profile(Rules), chr:chr_profile") else {
            return;
        };
        for rule in answer["Rules"].elements().unwrap_or_default() {
            if let [name, tries, firings] = rule.args() {
                profile.add(
                    name.name().unwrap_or_default().to_owned(),
                    [tries, firings].map(|count| count.to().unwrap_or(0)),
                );
            }
        }
    }

    pub fn show(self, profile: Profile) {
        if self.profile {
            Output.flush().ok();
            io::stderr().write_all(profile.table().as_bytes()).ok();
        }
    }
}

/// The tries and the firings of each rule, by its name or place.
#[derive(Default)]
pub struct Profile(HashMap<String, [u64; 2]>);

impl Profile {
    fn add(&mut self, rule: String, [tries, firings]: [u64; 2]) {
        let counts = self.0.entry(rule).or_default();
        *counts = [counts[0] + tries, counts[1] + firings];
    }

    fn table(self) -> String {
        let mut rules: Vec<_> = self.0.into_iter().collect();
        // Shorter names first puts line 9 before line 10.
        rules.sort_by_cached_key(|(rule, counts)| (Reverse(*counts), rule.len(), rule.clone()));
        let rows = rules
            .iter()
            .map(|(rule, [tries, firings])| format!("{tries:>10} {firings:>10}  {rule}\n"));
        format!("{:>10} {:>10}  rule\n{}", "tries", "firings", rows.collect::<String>())
    }
}
