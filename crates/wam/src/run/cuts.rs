//! Whether a goal that fails now would do more than lose its answers.
//!
//! It would before a cut, in a condition or under a negation, where the failure lets another branch
//! run, and inside `findall/3`. A search that prunes by failing must not prune there.

use crate::code::{Address, Continuation};
use crate::machine::Machine;

impl Machine {
    /// How deep the running built-in is: in frames, and in open calls of `findall/3`.
    pub fn nesting(&self) -> [usize; 2] {
        [self.stacks.frame, self.bags.len()]
    }

    /// Whether a call that has begun since [`Machine::nesting`] gave these numbers, and has not
    /// returned, would act on a failure here.
    pub fn is_failure_observed(&self, [outermost, bags]: [usize; 2]) -> bool {
        let (code, mut frame) = (&self.code.instrs, self.stacks.frame);
        while frame > outermost {
            let (resume, before) = self.stacks.link(frame);
            let may_cut = match resume.fetch(code).frame() {
                Some((_, continuation)) => continuation == Continuation::Cuts,
                // Goals that were woken in the middle of a clause, where any cut may follow.
                _ if resume == Address::RESUME => {
                    let pc = self.resumption(resume, self.stacks.counted(frame).start);
                    pc != Address::REENTER && pc != Address::PROCEED
                }
                _ => false,
            };
            if may_cut {
                return true;
            }
            frame = before;
        }
        self.bags.len() > bags
    }
}
