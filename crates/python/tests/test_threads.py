"""Threads, signals and forks. What could crash or hang the interpreter runs in another."""

import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import chrg

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork and signals")

# A grammar that never ends on the word `spin`, and tells when it has begun.
SPINNING = """
import os, signal, threading, time
began = threading.Event()
begin = chrg.Predicate(lambda: not began.set(), "begin")
grammar = chrg.Grammar.from_string(WEIGHTS + '''
    spin :- begin, repeat, catch(fail, _, true).
    [spin] ::> {spin}, weight(0, g).
''', predicates=[begin])
engine = grammar.engine()
"""


def test_a_grammar_is_shared_between_threads(weights):
    def work(n):
        return weights.find(f"{n} kg")[0].attributes[0], str(*weights.parse(f"{n} g").trees())

    with ThreadPoolExecutor(4) as threads:
        results = list(threads.map(work, range(200)))
    assert results == [(n, f"(weight[{n},g] {n} g)") for n in range(200)]


def test_threads_take_turns_at_an_engine(engine):
    engine.run("assertz(n(0))")
    step = "retract(n(N)), M is N + 1, assertz(n(M))"
    with ThreadPoolExecutor(4) as threads:
        assert all(threads.map(engine.run, [step] * 200))
    assert engine.once("n(N)") == {"N": 200}


def test_python_runs_while_the_engine_does(engine):
    with ThreadPoolExecutor(1) as threads:
        running = threads.submit(engine.run, "repeat, fail")
        while not running.done():
            time.sleep(0.01)
            engine.interrupt()
    assert isinstance(running.exception(), chrg.Interrupted)


def test_find_all_has_its_jobs_at_work_together():
    meeting = threading.Barrier(3, timeout=60)
    meet = chrg.Predicate(lambda: meeting.wait() >= 0, "meet")
    grammar = chrg.Grammar.from_string("grammar_symbols s/0.  [_] ::> meet | s.", predicates=[meet])
    assert sum(map(len, grammar.find_all(["a", "b", "c"], jobs=3))) == 3


def test_a_predicate_cannot_use_its_own_engine_but_may_use_another(engine):
    other = engine.copy()
    engine.define(lambda: engine.run("true"), "inward")
    engine.define(lambda: other.run("true"), "outward")
    with pytest.raises(chrg.UsageError, match="calling it"):
        engine.run("inward")
    assert engine.run("outward")


def test_a_predicate_that_waits_for_a_thread_that_waits_for_its_engine(engine):
    with ThreadPoolExecutor(1) as threads:
        engine.define(lambda: threads.submit(engine.run, "true").result(60), "roundabout")
        with pytest.raises(chrg.UsageError, match="may be waiting"):
            engine.run("roundabout")
    assert engine.run("true")


def test_a_predicate_may_use_its_own_grammar_but_not_for_ever():
    def below(n):
        return n == 0 or grammar.find([n - 1])

    grammar = chrg.Grammar.from_string(
        "grammar_symbols s/0.  [N] ::> below(N) | s.", predicates=[below]
    )
    assert len(grammar.find("3")) == 1
    with pytest.raises(RecursionError):
        grammar.find([-1])


@needs_fork
@pytest.mark.parametrize(
    "call",
    [
        "engine.run('catch(spin, _, spin)')",
        "engine.run('begin, sleep(1000)')",
        "engine.consult_string(':- spin.')",
        "engine.session().add('spin')",
        "grammar.parse('spin')",
        "list(grammar.find_all(['spin'] * 9, jobs=2, errors='keep'))",
        "list(grammar.find_all(['spin'] * 9, jobs=1, errors='keep'))",
    ],
)
def test_ctrl_c_interrupts(script, call):
    source = f"""
signal.signal(signal.SIGINT, signal.default_int_handler)
def press():
    began.wait()
    time.sleep(0.1)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=press).start()
try:
    {call}
except KeyboardInterrupt:
    print(engine.run("true"), len(grammar.find("1 kg")))
"""
    assert script(SPINNING + source) == "True 1\n"


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="it counts threads in /proc")
def test_the_threads_of_an_abandoned_iterator_end(script):
    source = """
results = grammar.find_all(["1 kg"] + ["spin"] * 9, jobs=2)
next(results), began.wait()
del results
while len(os.listdir("/proc/self/task")) > 1:
    time.sleep(0.01)
print("ended")
"""
    assert script(SPINNING + source) == "ended\n"


def test_python_exits_while_engines_are_running(script):
    source = """
results = grammar.find_all(["1 kg"] + ["spin"] * 9, jobs=2)
next(results), began.wait()
answers, parses = engine.copy().query("repeat"), grammar.parses("1 kg")
next(answers), next(parses)
threading.Thread(target=engine.copy().run, args=["repeat, begin, fail"], daemon=True).start()
threading.Thread(target=engine.run, args=["spin"], daemon=True).start()
def convert(engine):
    for _ in engine.query("repeat, length(L, 99), maplist(=(f(a)), L)"):
        pass
threading.Thread(target=convert, args=[grammar.engine()], daemon=True).start()
time.sleep(0.2)
print("leaving")
"""
    assert script(SPINNING + source) == "leaving\n"


def test_python_exits_while_daemon_threads_are_in_predicates(script):
    source = """
import sys, threading, time
began = threading.Semaphore(0)
def linger(*_):
    began.release()
    while True:
        time.sleep(0.001)
def generate():
    yield linger()
class Stream:
    readline = write = linger
class SlowToEnd:
    def __del__(self, sleep=time.sleep):
        sleep(0.2)
sys.stdin, sys.stderr, sys.slow_to_end = Stream(), Stream(), SlowToEnd()
grammar = chrg.Grammar.from_string(
    "grammar_symbols s/0.  [_] ::> linger | s.",
    predicates=[chrg.Predicate(linger, inputs=0), generate],
)
calls = [(grammar.engine().run, goal) for goal in ["linger", "generate"]]
calls += [(chrg.Engine().run, goal) for goal in ["read(_)", "nl(user_error)"]]
calls += [(grammar.find, "a"), (list, grammar.find_all(["a"], jobs=2))]
for function, argument in calls:
    threading.Thread(target=function, args=[argument], daemon=True).start()
    assert began.acquire(timeout=60)
sys.stderr = sys.__stderr__
print("leaving")
"""
    assert script(source) == "leaving\n"


def test_an_exit_handler_may_use_threads():
    source = """
import atexit
def count():
    print(sum(map(len, grammar.find_all(["a b"] * 9, jobs=2))), flush=True)
atexit.register(count)
import chrg
grammar = chrg.Grammar.from_string("grammar_symbols s/0.  [W] ::> isalpha(W) | s.",
                                   predicates=[str.isalpha])
"""
    assert subprocess.check_output([sys.executable, "-c", source], timeout=60).strip() == b"18"


@needs_fork
def test_a_fork_while_threads_are_at_work(script):
    source = """
import itertools
results = grammar.find_all(itertools.repeat("1 kg"), jobs=2)
next(results)
threading.Thread(target=engine.run, args=["spin"], daemon=True).start()
began.wait()

def refuses(action):
    try:
        action()
    except chrg.UsageError as error:
        return "fork" in str(error)

for _ in range(10):
    next(results)
    if os.fork() == 0:
        assert refuses(lambda: engine.run("true")) and refuses(lambda: list(results))
        assert sum(map(len, grammar.find_all(["2 g"] * 20, jobs=2))) == 20
        os._exit(7)
    print(os.waitstatus_to_exitcode(os.wait()[1]), end="", flush=True)
"""
    assert script(SPINNING + source) == "7" * 10
