//! Puts the layers together.

use crate::loader::{self, Loader, RuleCompiler};
use crate::rules::{self, Rules};
use crate::runtime::{Builtin, Context, Loading, Runtime};
use crate::streams::Streams;
use crate::{builtins, libraries};

const LOADING: Loading = Loading {
    autoload: |cx, module, functor| cx.autoload(module, functor),
    check_definable: |cx, pred| cx.check_definable(pred),
    report_here: |cx, severity, message, help| cx.report_here(severity, message, help),
    recompile_rules: |cx| cx.change_all_programs(),
};

const RULE_COMPILER: RuleCompiler = RuleCompiler {
    compile: |cx, module| cx.compile_rules(module),
    forget: |cx, source| cx.forget_rules(source),
    set_switch: |cx: &mut Context, name, on| cx.set_switch(name, on),
    notice: |cx, tree| cx.notice_reasons(tree),
};

/// A Prolog with all its built-ins, those of the host among them, and the source under `lib/system`.
pub fn new_runtime(host_builtins: &[Builtin]) -> Runtime {
    let tables =
        [&[host_builtins], builtins::TABLES, loader::TABLES, rules::TABLES, libraries::TABLES];
    let mut runtime = Runtime::new(tables.concat().concat(), LOADING);
    let Runtime { machine, system } = &mut runtime;
    system.parts.insert(Streams::new(&mut machine.atoms));
    system.parts.insert(Loader::new(machine, RULE_COMPILER));
    system.parts.insert(Rules::new(machine));
    runtime.context().load_system();
    runtime
}
