//! Hashing terms for the constraint store.
//!
//! Identical terms have the same hash. The hash of a ground term is kept in pointers to it (see
//! `cell`), so a constraint that wraps or unwraps another's argument is hashed in one step, however
//! large that argument has grown.

use super::{Heap, attvar};
use crate::cell::{Cell, HeapIndex, tag};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Subterms with fewer nodes are quicker to hash again than to note on the trail.
const WORTH_NOTING: usize = 16;
const CYCLIC: Digest = Digest { hash: 1, ground: false };

#[derive(Clone, Copy)]
pub(crate) struct Digest {
    pub hash: u64,
    pub ground: bool,
}

/// A compound term whose arguments are being hashed.
struct Frame {
    term: Cell,
    next: HeapIndex,
    end: HeapIndex,
    so_far: Digest,
    steps_before: usize,
}

impl Digest {
    #[inline(always)]
    pub(crate) fn mix(hash: u64, word: u64) -> u64 {
        let mixed = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        mixed ^ mixed >> 32
    }

    #[inline(always)]
    fn add(&mut self, arg: Digest) {
        self.hash = Self::mix(self.hash, arg.hash);
        self.ground &= arg.ground;
    }

    /// Cuts the hash to what a pointer holds: 29 bits, not all of them zero.
    #[inline(always)]
    fn finish(self) -> Digest {
        Digest { hash: (self.hash >> 35).max(1), ..self }
    }
}

impl Heap {
    /// The digest of a dereferenced term, unless that takes a walk.
    #[inline(always)]
    fn known_digest(&self, term: Cell) -> Option<Digest> {
        if term.is_immediate() {
            return Some(Digest { hash: term.0 >> 3, ground: true });
        }
        let (hash, ground) = match term.tag() {
            tag::ATTVAR => (self.get(term.index() + attvar::ID).int_value() as u64, false),
            tag::VAR => (0, false),
            tag::BOXED => {
                (self.raw(term).iter().fold(0, |hash, word| Digest::mix(hash, word.0)), true)
            }
            _ if self.cached_hash(term) != 0 => (u64::from(term.digest()), true),
            _ => return None,
        };
        Some(Digest { hash, ground })
    }

    #[inline(always)]
    pub(crate) fn digest(&mut self, term: Cell) -> Digest {
        let term = self.deref(term);
        match self.known_digest(term) {
            Some(digest) => digest,
            None => self.digest_unknown(term),
        }
    }

    #[inline(never)]
    fn digest_unknown(&mut self, term: Cell) -> Digest {
        let quick = self.digest_small(term, &mut { WORTH_NOTING });
        quick.unwrap_or_else(|| self.digest_compound(term, true))
    }

    /// The digest of a compound term, unless more than `budget` of its subterms have to be looked at.
    /// That also bounds the recursion.
    fn digest_small(&mut self, term: Cell, budget: &mut usize) -> Option<Digest> {
        let Frame { next, end, mut so_far, .. } = self.open_frame(term, 0);
        *budget = budget.checked_sub(end - next)?;
        for place in next..end {
            let arg = self.deref(self.get(place));
            so_far.add(match self.known_digest(arg) {
                Some(digest) => digest,
                None => self.digest_small(arg, budget)?,
            });
        }
        self.hashed.insert(next);
        Some(so_far.finish())
    }

    #[inline(always)]
    fn open_frame(&self, term: Cell, steps_before: usize) -> Frame {
        let functor = self.functor_of(term);
        let so_far = Digest { hash: Digest::mix(0, functor.0.0), ground: true };
        Frame { term, next: term.args(), end: term.args() + functor.arity(), so_far, steps_before }
    }

    /// A hash that `is_kept`, in a pointer or by an index, must not go stale unnoticed.
    fn digest_compound(&mut self, term: Cell, is_kept: bool) -> Digest {
        let mut outer = SmallVec::<[Frame; 6]>::new();
        // As in `Visits`, only a walk longer than the heap needs a memory. `None` is "still open".
        let mut memory: FxHashMap<HeapIndex, Option<Digest>> = FxHashMap::default();
        let (mut steps, threshold) = (0, self.top().min(1 << 24));
        let mut frame = self.open_frame(term, 0);
        loop {
            if frame.next == frame.end {
                let done = frame.so_far.finish();
                if is_kept {
                    self.hashed.insert(frame.term.args());
                }
                let Some(parent) = outer.pop() else { return done };
                if !memory.is_empty() {
                    memory.insert(frame.term.args(), Some(done));
                }
                if is_kept
                    && done.ground
                    && !self.has_stale_hashes
                    && steps - frame.steps_before >= WORTH_NOTING
                {
                    self.assign(parent.next - 1, frame.term.with_digest(done.hash as u32));
                    steps = frame.steps_before;
                }
                frame = parent;
                frame.so_far.add(done);
                continue;
            }
            let arg = self.deref(self.get(frame.next));
            (frame.next, steps) = (frame.next + 1, steps + 1);
            let mut known = self.known_digest(arg);
            if known.is_none() && (steps > threshold || !memory.is_empty()) {
                match memory.get(&arg.args()) {
                    None => drop(memory.insert(arg.args(), None)),
                    Some(None) => return CYCLIC,
                    Some(&digest) => known = digest,
                }
            }
            match known {
                Some(digest) => frame.so_far.add(digest),
                None => outer.push(std::mem::replace(&mut frame, self.open_frame(arg, steps))),
            }
        }
    }

    /// `term_hash/2`: a hash of a ground term. It holds within one machine and its clones.
    pub fn ground_hash(&mut self, term: Cell) -> Option<u32> {
        let term = self.deref(term);
        let digest = self.known_digest(term).unwrap_or_else(|| self.digest_compound(term, false));
        digest.ground.then(|| (Digest::mix(0, digest.hash) >> 40) as u32)
    }
}
