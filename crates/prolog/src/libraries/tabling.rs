//! What `lib/tabling.pl` needs of the machine's tables. A table passes through it as an integer.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result, TableId, Task};

builtins! {
    "$table_for"/3 => |cx, [goal, is_moded, table]| {
        let found = cx.table_for(goal, is_moded == Cell::atom(Atom::TRUE))?;
        cx.unify(table, found.cell())
    },
    "$anonymous_table"/1 => |cx, [table]| {
        let made = cx.anonymous_table();
        cx.unify(table, made.cell())
    },
    "$close_anonymous_table"/2 => close_anonymous_table,
    "$begin_evaluation"/1 => |cx, [table]| {
        let table = table_arg(cx, table)?;
        let has_begun = cx.begin_evaluation(table);
        cx.system.has_changed |= has_begun;
        Ok(has_begun)
    },
    "$add_answer"/2 => |cx, [table, answer]| {
        table_arg(cx, table).and_then(|table| cx.add_answer(table, answer)).map(|()| true)
    },
    "$best_answer"/2 => |cx, [table, answer]| table_arg(cx, table).and_then(|table| cx.best_answer(table, answer)),
    "$next_task"/2 => next_task,
    "$abolish_tables"/0 => |cx, []| Ok(cx.abolish_tables()),
}

fn table_arg(cx: &mut Context, table: Cell) -> Result<TableId> {
    cx.table_of(table).ok_or_else(|| cx.existence_error("table", table))
}

/// `'$close_anonymous_table'(+Table, -HasAnswer)`. It fails if the table is not complete.
fn close_anonymous_table(cx: &mut Context, [table, has_answer]: [Cell; 2]) -> Result<bool> {
    let table = table_arg(cx, table)?;
    let Some(found) = cx.close_anonymous_table(table) else { return Ok(false) };
    cx.unify(has_answer, Cell::atom(if found { Atom::TRUE } else { Atom::FALSE }))
}

/// `'$next_task'(-Table, -Consumer)`. Table is `true` if the clauses are to run again, and `[]` if
/// the evaluation is over.
fn next_task(cx: &mut Context, [table, consumer]: [Cell; 2]) -> Result<bool> {
    match cx.next_task() {
        Task::Resume(id, number) => {
            Ok(cx.heap.unify(table, id.cell()) && cx.heap.unify(consumer, Cell::count(number)))
        }
        Task::Repeat => cx.unify(table, Cell::atom(Atom::TRUE)),
        Task::Return => cx.unify(table, Cell::NIL),
    }
}
