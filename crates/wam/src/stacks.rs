//! Frames and choice points.
//!
//! A frame is its saved registers and one more cell, with the end of the frame before and the return
//! address. That is the call that pushed it, which tells its size. A frame is never changed.
//! Invariant: nothing below the newest frame's end or the newest choice point's is overwritten.

use crate::cell::Cell;
use crate::code::{Address, GuardKind, Instr, MAX_SAVES, Registers, Saves};
use crate::heap::{Attributes, Mark};
use crate::machine::Machine;
use crate::unrolled::each_below;
use std::ops::Range;

/// A short form pushes at most this many cells. It is a power of two, which spares a check of bounds.
const WINDOW: usize = (MAX_SAVES + 1).next_power_of_two();

/// What a choice point is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Alternative,
    /// `catch/3`. Its note is a variable that is bound while control is outside the goal.
    Catch,
    /// `setup_call_cleanup/3`. Its note is the goal to run if it is cut.
    Cleanup,
    /// The guard of a rule. See `run::guards`.
    Guard(GuardKind),
    /// The bottom of a query. Its note is the term that the host wants kept.
    Query,
}

#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub alternative: Address,
    pub purpose: Purpose,
    pub frame: u32,
    /// Where its saved registers begin and end on the stack.
    pub start: u32,
    pub end: u32,
    pub mark: Mark,
    pub note: Cell,
}

/// Frames, as one bit for each place on the stack where one may end.
pub(crate) struct FrameSet(Vec<u64>);

impl FrameSet {
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(number, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| 64 * number + rest.trailing_zeros() as usize)
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Stacks {
    /// The stack, and room beyond its top for the padding of [`Saves`].
    pub cells: Vec<Cell>,
    /// The end of the current frame, or 0 if there is none.
    pub frame: usize,
    pub choices: Vec<Choice>,
    /// The end of the newest choice point's registers.
    protected: usize,
    /// No choice point from this level up is for a cleanup.
    cleanups_below: usize,
    /// The level of the oldest choice point of a guard, if there is any such.
    pub outermost_guard: usize,
}

impl Stacks {
    #[inline(always)]
    fn top(&self) -> usize {
        // Telling the compiler that this has 32 bits spares each push its tests for overflow.
        self.frame.max(self.protected) as u32 as usize
    }

    /// Writes `size` cells at the top. Gives where they end, and the cell after them.
    #[inline(always)]
    fn push(&mut self, size: usize, mut saved: impl FnMut(usize) -> Cell) -> (usize, &mut Cell) {
        let start = self.top();
        if start + size + MAX_SAVES >= self.cells.len() {
            self.grow(size);
        }
        let (next, cells) =
            self.cells[start..=start + size].split_last_mut().expect("it has one cell");
        each_below(cells.len(), |number| cells[number] = saved(number));
        (start + size, next)
    }

    /// Writes some registers at the top, and gives where they end and the cell there. Without
    /// room for that it does nothing.
    #[inline(always)]
    fn push_short(&mut self, saves: &Saves, x: &Registers) -> Option<(usize, &mut Cell)> {
        let start = self.top();
        let cells = self.cells.get_mut(start..start + WINDOW)?;
        saves.each(|position, reg| cells[position] = x.0[reg]);
        Some((start + saves.count(), &mut cells[saves.count() % WINDOW]))
    }

    /// [`Stacks::push_frame`] for a short call. Tells whether there was room.
    #[inline(always)]
    pub fn push_short_frame(&mut self, call: Address, saves: &Saves, x: &Registers) -> bool {
        let link = call.cell().moved_to(self.frame);
        let Some((end, last)) = self.push_short(saves, x) else { return false };
        *last = link;
        self.frame = end + 1;
        true
    }

    /// [`Stacks::push_choice`] for a short try. Tells whether there was room.
    #[inline(always)]
    pub fn push_short_choice(
        &mut self,
        alternative: Address,
        mark: Mark,
        saves: &Saves,
        x: &Registers,
    ) -> bool {
        let Some((end, _)) = self.push_short(saves, x) else { return false };
        let has_room = self.choices.len() != self.choices.capacity();
        if has_room {
            self.add_choice(alternative, mark, end - saves.count()..end);
        }
        has_room
    }

    /// Makes room for a short frame or choice point.
    #[cold]
    pub fn make_room(&mut self) {
        self.choices.reserve(1);
        if self.top() + WINDOW > self.cells.len() {
            self.grow(0);
        }
    }

    /// Takes back the registers that were saved from `start` on.
    #[inline(always)]
    pub fn restore(&self, saves: &Saves, start: usize, x: &mut Registers) {
        let start = start as u32 as usize;
        let cells = &self.cells[start..start + MAX_SAVES];
        saves.each(|position, reg| x.0[reg] = cells[position]);
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        self.cells.resize(self.cells.len() + size + (1 << 12), Cell::ZERO);
    }

    /// Unless `resume` is a call, the last of the cells must be their number.
    #[inline(always)]
    pub fn push_frame(&mut self, resume: Address, size: usize, saved: impl FnMut(usize) -> Cell) {
        let link = resume.cell().moved_to(self.frame);
        let (end, last) = self.push(size, saved);
        *last = link;
        self.frame = end + 1;
    }

    /// Pushes a frame that no call makes, and gives its `size` cells for the caller to fill.
    #[inline(always)]
    pub fn push_counted_frame(&mut self, resume: Address, size: usize) -> &mut [Cell] {
        let (start, link) = (self.top(), resume.cell().moved_to(self.frame));
        if start + size + WINDOW >= self.cells.len() {
            self.grow(size);
        }
        self.frame = start + size + 2;
        let (cells, end) = self.cells[start..self.frame].split_at_mut(size);
        end.copy_from_slice(&[Cell::count(size + 1), link]);
        cells
    }

    /// The return address of the frame that ends at `frame`, and the end of the frame before.
    #[inline(always)]
    pub fn link(&self, frame: usize) -> (Address, usize) {
        let link = self.cells[frame - 1];
        (Address::from_cell(link), link.index())
    }

    /// Where the cells are of a frame that no call pushed.
    pub fn counted(&self, frame: usize) -> Range<usize> {
        frame - 1 - self.cells[frame - 2].count_value()..frame - 1
    }

    pub fn saved_by(&self, choice: &Choice) -> &[Cell] {
        &self.cells[choice.start as usize..choice.end as usize]
    }

    pub fn bytes(&self) -> usize {
        self.top() * size_of::<Cell>() + size_of_val(&self.choices[..])
    }

    /// The frames that can still be returned to.
    pub fn live_frames(&self) -> FrameSet {
        let mut seen = vec![0_u64; self.top() / 64 + 1];
        for mut frame in self.choices.iter().map(|choice| choice.frame as usize).chain([self.frame])
        {
            while frame != 0 && seen[frame / 64] >> (frame % 64) & 1 == 0 {
                seen[frame / 64] |= 1 << (frame % 64);
                frame = self.link(frame).1;
            }
        }
        FrameSet(seen)
    }

    /// Where the saved registers are of the frame that ends at `frame`.
    pub fn registers(&self, frame: usize, code: &[Instr]) -> Range<usize> {
        match self.link(frame).0.fetch(code).frame() {
            Some((saved, _)) => frame - 1 - saved..frame - 1,
            None => self.counted(frame),
        }
    }

    /// Replaces each term that `frames` and the choice points hold.
    pub fn update(&mut self, frames: &FrameSet, code: &[Instr], mut new: impl FnMut(Cell) -> Cell) {
        for frame in frames.iter() {
            let registers = self.registers(frame, code);
            self.cells[registers].iter_mut().for_each(|cell| *cell = new(*cell));
        }
        for choice in &mut self.choices {
            let saved = &mut self.cells[choice.start as usize..choice.end as usize];
            saved.iter_mut().chain([&mut choice.note]).for_each(|cell| *cell = new(*cell));
        }
    }

    /// Empties the stacks, and keeps a little memory for the next query.
    pub fn clear(&mut self) {
        self.choices.clear();
        (self.frame, self.protected, self.cleanups_below) = (0, 0, 0);
        self.shrink();
    }

    pub fn shrink(&mut self) {
        let room = 2 * self.top() + (1 << 16);
        self.cells.truncate(room);
        self.cells.shrink_to(room);
        self.choices.shrink_to(2 * self.choices.len() + (1 << 12));
    }

    #[inline(always)]
    pub fn push_choice(
        &mut self,
        alternative: Address,
        mark: Mark,
        size: usize,
        saved: impl FnMut(usize) -> Cell,
    ) {
        let (end, _) = self.push(size, saved);
        self.add_choice(alternative, mark, end - size..end);
    }

    /// Pushes a choice point that saves `first` and then `rest`.
    #[inline(always)]
    pub fn push_choice_after<const N: usize>(
        &mut self,
        alternative: Address,
        mark: Mark,
        first: [Cell; N],
        rest: &[Cell],
    ) {
        let (start, size) = (self.top(), N + rest.len());
        if start + size + MAX_SAVES >= self.cells.len() {
            self.grow(size);
        }
        let (front, back) = self.cells[start..start + size].split_at_mut(N);
        front.copy_from_slice(&first);
        each_below(rest.len(), |position| back[position] = rest[position]);
        self.add_choice(alternative, mark, start..start + size);
    }

    #[inline(always)]
    fn add_choice(&mut self, alternative: Address, mark: Mark, saved: Range<usize>) {
        self.protected = saved.end;
        self.choices.push(Choice {
            alternative,
            purpose: Purpose::Alternative,
            frame: self.frame as u32,
            start: saved.start as u32,
            end: saved.end as u32,
            mark,
            note: Cell::ZERO,
        });
    }

    /// The newest choice point. A running query has at least its own.
    #[inline(always)]
    pub fn newest(&self) -> &Choice {
        self.choices.last().expect("a query is open")
    }
}

impl Machine {
    /// Goes back to the newest choice point, which stays, and gives its alternative.
    #[inline(always)]
    pub(crate) fn backtrack(&mut self) -> Address {
        let Choice { alternative, frame, mark, .. } = *self.stacks.newest();
        self.heap.undo(mark);
        self.stacks.frame = frame as usize;
        alternative
    }

    /// Leaves `level` choice points, at least one, with no regard for cleanups.
    #[inline(always)]
    pub(crate) fn drop_choices(&mut self, level: usize) {
        let Some(&Choice { end, mark, .. }) = self.stacks.choices.get(level.wrapping_sub(1)) else {
            assert!(level > 0, "a query is open");
            return self.heap.protect(self.stacks.newest().mark);
        };
        self.stacks.choices.truncate(level);
        self.stacks.protected = end as usize;
        self.heap.protect(mark);
    }

    #[inline(always)]
    pub(crate) fn pop_choice(&mut self) {
        self.drop_choices(self.stacks.choices.len() - 1);
    }

    /// Removes the choice points above `level`. Their cleanups run at the next interruption.
    #[inline(always)]
    pub(crate) fn cut(&mut self, level: usize) {
        if level < self.stacks.cleanups_below {
            self.cut_cleanups(level);
        } else {
            self.drop_choices(level);
        }
    }

    #[cold]
    fn cut_cleanups(&mut self, level: usize) {
        for choice in self.stacks.choices.iter().skip(level).rev() {
            if choice.purpose == Purpose::Cleanup {
                self.cleanups.push(self.heap.store(choice.note, Attributes::Keep));
                self.heap.interrupt();
            }
        }
        self.stacks.cleanups_below = level;
        self.drop_choices(level);
    }

    /// How many choice points there are: a level that [`Machine::cut_to`] can go back to.
    pub fn choice_level(&self) -> usize {
        self.stacks.choices.len()
    }

    /// The cut of interpreted code. `level` comes from [`Machine::choice_level`] in this query.
    pub fn cut_to(&mut self, level: usize) {
        self.cut(level.max(1));
    }

    /// Disables the choice point that was made when there were `level` of them.
    pub fn soft_cut(&mut self, level: usize) {
        if level + 1 == self.stacks.choices.len() {
            self.pop_choice();
        } else if let Some(choice) = self.stacks.choices.get_mut(level) {
            choice.alternative = Address::DISCARD;
        }
    }

    fn repurpose(&mut self, purpose: Purpose, note: Cell) {
        let level = self.stacks.choices.len() - 1;
        (self.stacks.choices[level].purpose, self.stacks.choices[level].note) = (purpose, note);
    }

    /// Makes the newest choice point the one that a ball goes to while `outside` is unbound. That
    /// variable must be older than the choice point.
    pub fn catch_at_choice(&mut self, outside: Cell) {
        self.repurpose(Purpose::Catch, outside);
    }

    /// Has `goal` run if the newest choice point is cut. It must be older than the choice point.
    pub fn clean_up_at_choice(&mut self, goal: Cell) {
        self.repurpose(Purpose::Cleanup, goal);
        self.stacks.cleanups_below = self.stacks.choices.len();
    }

    /// The ball that backtracking has just brought to a catcher, if that is why it came.
    pub fn take_ball(&mut self) -> Option<Cell> {
        self.ball.take().map(|ball| self.heap.load(&ball))
    }
}
