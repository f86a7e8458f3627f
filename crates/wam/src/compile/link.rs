//! Linking a procedure: liveness, register assignment, the moves before calls, and addresses.
//!
//! A value keeps one register for life. It gets that of the argument which it is passed as, where
//! it can, so most calls need few moves or none.

use super::{Builder, Op, TooLarge};
use crate::code::{Access, Address, Continuation, Instr, Reg, SCRATCH};
use std::ops::Range;

/// The most values in a procedure. With the widest call they fit in the machine's registers.
const MAX_VALUES: usize = 2800;

/// Sets of values, one to a row.
struct Sets {
    words: Vec<u64>,
    width: usize,
}

impl Sets {
    fn new(rows: usize, values: usize) -> Sets {
        let width = values / 64 + 1;
        Sets { words: vec![0; rows * width], width }
    }

    fn row(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }
}

fn has(set: &[u64], value: Reg) -> bool {
    set[value.number() / 64] >> (value.number() % 64) & 1 != 0
}

fn put(set: &mut [u64], value: Reg, present: bool) {
    let value = value.number();
    let word = &mut set[value / 64];
    *word = *word & !(1 << (value % 64)) | u64::from(present) << (value % 64);
}

fn members(set: &[u64]) -> impl Iterator<Item = Reg> + '_ {
    let (mut number, mut word) = (0, set[0]);
    std::iter::from_fn(move || {
        while word == 0 {
            number += 1;
            word = *set.get(number)?;
        }
        let value = 64 * number as u16 + word.trailing_zeros() as u16;
        word &= word - 1;
        Some(Reg::new(value))
    })
}

/// A procedure as a list of instructions whose labels are positions in that list.
struct Procedure {
    instrs: Vec<Instr>,
    /// The position of each label. That of [`Address::FAIL`] is past the end, where nothing is live.
    labels: Vec<usize>,
    /// Whether each instruction is reached and has an effect.
    needed: Vec<bool>,
    /// The values that are live before each instruction.
    live: Sets,
    /// For each value, those that are live where it is written.
    clashes: Sets,
}

impl Procedure {
    fn new(ops: Vec<Op>, labels: usize, values: usize) -> Procedure {
        let (mut instrs, mut positions) = (Vec::with_capacity(ops.len()), vec![0; labels + 1]);
        for op in ops {
            match op {
                Op::Instr(instr) => instrs.push(instr),
                Op::Label(label) => positions[label.index()] = instrs.len(),
            }
        }
        positions[Address::FAIL.index()] = instrs.len();
        let (live, clashes) = (Sets::new(instrs.len() + 1, values), Sets::new(values, values));
        Procedure {
            needed: vec![false; instrs.len() + 1],
            instrs,
            labels: positions,
            live,
            clashes,
        }
    }

    fn successors(&mut self, position: usize) -> impl Iterator<Item = usize> + use<> {
        let instr = &mut self.instrs[position];
        let next = instr.falls_through().then_some(position + 1);
        next.into_iter().chain(instr.target().map(|label| self.labels[label.index()]))
    }

    fn find_reachable(&mut self) {
        let mut waiting = vec![0];
        while let Some(position) = waiting.pop() {
            if !std::mem::replace(&mut self.needed[position], true) && position < self.instrs.len()
            {
                waiting.extend(self.successors(position));
            }
        }
    }

    /// Works backwards until nothing changes. Only joins have loops that take a second round.
    fn find_liveness(&mut self) {
        let reached = self.needed.clone();
        let (mut live, mut accesses) = (vec![0; self.live.width], Vec::new());
        let mut again = true;
        while std::mem::take(&mut again) {
            let (mut changed, mut loops) = (false, false);
            for position in (0..self.instrs.len()).rev().filter(|&position| reached[position]) {
                live.fill(0);
                for next in self.successors(position) {
                    loops |= next <= position;
                    live.iter_mut()
                        .zip(self.live.row(next))
                        .for_each(|(word, more)| *word |= *more);
                }
                let instr = &mut self.instrs[position];
                self.needed[position] = instr.only_writes().is_none_or(|dst| has(&live, dst));
                if self.needed[position] {
                    instr.each_register(|access, reg| accesses.push((access, *reg)));
                }
                for (access, reg) in accesses.drain(..).rev() {
                    if access != Access::Read {
                        let clashes = self.clashes.row(reg.number());
                        clashes.iter_mut().zip(&live).for_each(|(word, more)| *word |= more);
                    }
                    put(&mut live, reg, access != Access::Write);
                }
                for (before, &now) in self.live.row(position).iter_mut().zip(&live) {
                    changed |= std::mem::replace(before, now) != now;
                }
            }
            again = changed && loops;
        }
    }

    /// The register of each value. The first `parameters` arrive in their own.
    fn assign_registers(&mut self, parameters: usize, values: usize) -> Vec<Reg> {
        let (mut preferred, mut widest) = (vec![None; values], parameters);
        for position in (0..self.instrs.len()).rev().filter(|&position| self.needed[position]) {
            match &self.instrs[position] {
                Instr::Call { regs: args, .. }
                | Instr::Execute { moves: args, .. }
                | Instr::Goto { moves: args, .. }
                | Instr::NextOccurrence { moves: args, .. } => {
                    widest = widest.max(args.len());
                    (0_usize..)
                        .zip(args)
                        .for_each(|(place, arg)| preferred[arg.number()] = Some(Reg::new(place)));
                }
                &Instr::Move { dst, src } => {
                    preferred[src.number()] = preferred[src.number()].or(preferred[dst.number()]);
                }
                _ => {}
            }
        }
        let mut row = Vec::new();
        for value in (0..values as u16).map(Reg::new) {
            self.clashes.row(value.number()).clone_into(&mut row);
            members(&row).for_each(|other| put(self.clashes.row(other.number()), value, true));
        }
        let mut assigned: Vec<Option<Reg>> =
            (0..values).map(|v| (v < parameters).then_some(Reg::new(v))).collect();
        let mut taken = vec![0; (widest + values) / 64 + 1];
        for value in parameters..values {
            taken.fill(0);
            for other in
                members(self.clashes.row(value)).filter_map(|other| assigned[other.number()])
            {
                put(&mut taken, other, true);
            }
            let beyond_arguments = (widest..=Reg::SPARE.number()).map(Reg::new);
            assigned[value] =
                preferred[value].into_iter().chain(beyond_arguments).find(|&reg| !has(&taken, reg));
        }
        assigned.into_iter().flatten().collect()
    }

    /// Puts the machine's registers in an instruction, and what it must save or move.
    fn lower(&mut self, position: usize, registers: &[Reg], levels: &[Reg]) {
        let may_cut_later = matches!(self.instrs[position], Instr::Call { .. })
            && levels.iter().any(|&level| has(self.live.row(position + 1), level));
        let alternative = self.instrs[position].target().map(|label| self.labels[label.index()]);
        let mut live_at = |position: usize| -> Box<[Reg]> {
            members(self.live.row(position)).map(|value| registers[value.number()]).collect()
        };
        let instr = &mut self.instrs[position];
        instr.each_register(|_, reg| *reg = registers[reg.number()]);
        match instr {
            Instr::Call { saved, regs, continuation, .. } => {
                if may_cut_later {
                    *continuation = Continuation::Cuts;
                }
                let saves = live_at(position + 1);
                *saved = saves.len() as u16;
                *regs = [&saves[..], &moves_for(regs)].concat().into();
            }
            Instr::Execute { moves, .. }
            | Instr::Goto { moves, .. }
            | Instr::NextOccurrence { moves, .. } => {
                *moves = moves_for(moves).into();
            }
            Instr::Try { saves, .. } => *saves = live_at(alternative.unwrap_or(position)),
            Instr::Trust { saves: live } | Instr::Cut { live, .. } | Instr::Wake { live } => {
                *live = live_at(position)
            }
            Instr::Move { dst, src } if dst == src => self.needed[position] = false,
            _ => {}
        }
    }

    /// Where going to `position` comes out, past dropped instructions and jumps.
    fn destination(&self, mut position: usize) -> usize {
        for _ in 0..self.instrs.len() {
            match self.instrs.get(position) {
                Some(Instr::Jump { to }) => position = self.labels[to.index()],
                Some(_) if !self.needed[position] => position += 1,
                _ => break,
            }
        }
        position
    }

    /// Drops jumps to where control would fall anyway.
    fn drop_idle_jumps(&mut self) {
        let mut following = self.instrs.len();
        for position in (0..self.instrs.len()).rev() {
            let is_idle = matches!(self.instrs[position], Instr::Jump { .. })
                && self.destination(position) == following;
            self.needed[position] &= !is_idle;
            if self.needed[position] {
                following = position;
            }
        }
    }
}

/// Moves, as pairs of destination and source, that bring `args` to the first registers.
fn moves_for(args: &[Reg]) -> Vec<Reg> {
    let mut waiting: Vec<(Reg, Reg)> = (0_usize..)
        .map(Reg::new)
        .zip(args.iter().copied())
        .filter(|(dst, src)| dst != src)
        .collect();
    let mut moves = Vec::with_capacity(2 * waiting.len());
    while let Some(&(blocked, _)) = waiting.first() {
        match waiting.iter().position(|(dst, _)| waiting.iter().all(|(_, src)| src != dst)) {
            Some(free) => moves.extend(<[Reg; 2]>::from(waiting.swap_remove(free))),
            None => {
                moves.extend([Reg::SPARE, blocked]);
                waiting
                    .iter_mut()
                    .filter(|(_, src)| *src == blocked)
                    .for_each(|(_, src)| *src = Reg::SPARE);
            }
        }
    }
    moves
}

impl Builder<'_> {
    /// Places the procedure in the code area, and gives its address.
    pub fn link(self) -> Result<Address, TooLarge> {
        self.link_range().map(|range| Address::of(range.start as usize))
    }

    pub(super) fn link_range(self) -> Result<Range<u32>, TooLarge> {
        if self.registers > MAX_VALUES {
            return Err(TooLarge);
        }
        let mut procedure = Procedure::new(self.ops, self.labels as usize, self.registers);
        procedure.find_reachable();
        procedure.find_liveness();
        let registers = procedure.assign_registers(self.parameters, self.registers);
        for position in 0..procedure.instrs.len() {
            if procedure.needed[position] {
                procedure.lower(position, &registers, &self.levels);
            }
        }
        procedure.drop_idle_jumps();
        let may_shorten = registers.iter().all(|reg| reg.number() < SCRATCH.into());

        let mut offsets = vec![0];
        offsets.extend(procedure.needed.iter().scan(0, |count, &needed| {
            *count += u32::from(needed);
            Some(*count)
        }));
        let count = offsets[procedure.instrs.len()];
        // A label at a failure or at a bare jump to other code stands for that.
        let targets: Vec<Result<u32, Address>> = (procedure.labels.iter())
            .map(|&position| procedure.destination(position))
            .map(|position| match procedure.instrs.get(position) {
                None | Some(Instr::Fail) => Err(Address::FAIL),
                Some(Instr::Goto { to, moves }) if moves.is_empty() => Err(*to),
                Some(_) => Ok(offsets[position]),
            })
            .collect();
        let start = self.machine.code.place(count as usize, |start| {
            let kept =
                procedure.instrs.into_iter().zip(procedure.needed).filter(|&(_, needed)| needed);
            kept.map(move |(mut instr, _)| {
                if let Some(label) = instr.target() {
                    *label = targets[label.index()].map_or_else(
                        |outside| outside,
                        |offset| Address::of(start.index() + offset as usize),
                    );
                }
                instr.shortened().filter(|_| may_shorten).unwrap_or(instr)
            })
        });
        Ok(start.index() as u32..start.index() as u32 + count)
    }
}
