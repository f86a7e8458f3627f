"""A corpus through a local cluster of two processes."""

import os
import signal
from pathlib import Path

import dask.bag
import pytest
from dask.distributed import Client, LocalCluster

import chrg

TEXTS = [f"Parcel {n} weighs {n % 9} kg and {n} g" for n in range(240)]

SOURCE = """
:- note_load.
grammar_symbols weight/2.
[N, Unit] ::> number(N), memberchk(Unit, [kg, g]) | weight(N, Unit).
"""


@pytest.fixture(scope="module")
def client():
    settings = {"host": "127.0.0.1", "dashboard_address": None, "memory_limit": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture
def grammar(tmp_path):
    def note_load():
        with (tmp_path / "loads").open("a") as loads:
            return loads.write(f"{os.getpid()}\n")

    path = tmp_path / "weights.chrg"
    path.write_text(SOURCE)
    grammar = chrg.Grammar(path, predicates=[note_load])
    path.unlink()
    return grammar


def test_a_cluster_gives_the_same_and_loads_once_for_each_worker(client, grammar, tmp_path):
    bag = dask.bag.from_sequence(TEXTS, npartitions=12)
    results = bag.map_partitions(lambda texts: list(grammar.find_all(texts, jobs=1))).compute()
    assert results == list(grammar.find_all(TEXTS))
    assert bag.map(grammar.find).compute() == results
    loads = (tmp_path / "loads").read_text().split()
    assert [loads.count(str(pid)) for pid in client.run(os.getpid).values()] == [1, 1]


def test_a_worker_is_killed_on_the_way(client, grammar, tmp_path):
    victim = str(tmp_path / "victim")

    def search(texts):
        results = []
        for matches in grammar.find_all(texts, jobs=2):
            if matches.text.startswith("Parcel 130 ") and not os.path.exists(victim):
                Path(victim).write_text(str(os.getpid()))
                os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
            results.append(matches)
        return results

    workers = set(client.run(os.getpid).values())
    results = dask.bag.from_sequence(TEXTS, npartitions=12).map_partitions(search).compute()
    assert int(Path(victim).read_text()) in workers
    assert results == list(grammar.find_all(TEXTS))


def test_the_example_in_the_manual(repository, script):
    page = (repository / "docs" / "python-tools.md").read_text(encoding="utf-8")
    assert script(page.split("```python\n")[1].split("```")[0]) == "True\n"
