"""Times `Grammar.find_all` beside `chrg find --format json`, each as a whole process.

    python crates/python/benches/find_all.py CORPUS [--grammar NAME] [--command PATH]

CORPUS has a text on each line, in UTF-8. Install a release build of the package first.
"""

import argparse
import resource
import statistics
import subprocess
import sys
import time

SEARCH = """
import sys, chrg
with open(sys.argv[2], encoding="utf-8") as texts:
    for matches in chrg.Grammar(sys.argv[1]).find_all(texts, jobs=int(sys.argv[3])):
        pass
"""


def seconds(command: list[str]) -> tuple[float, float]:
    """The processor time and the elapsed time of one run."""
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    after, elapsed = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter() - started
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, elapsed


def main() -> None:
    parser = argparse.ArgumentParser(description="Times find_all beside the command.")
    parser.add_argument("corpus")
    parser.add_argument("--grammar", default="english")
    parser.add_argument("--command", default="chrg")
    parser.add_argument("--runs", type=int, default=5)
    given = parser.parse_args()
    for jobs in "1", "2":
        options = ["--input", given.corpus, "--format", "json", "--jobs", jobs, "--quiet"]
        command = [given.command, "find", given.grammar, *options]
        package = [sys.executable, "-c", SEARCH, given.grammar, given.corpus, jobs]
        runs = [(seconds(command), seconds(package)) for _ in range(given.runs)]
        for column, clock in enumerate(["processor", "elapsed"]):
            base = statistics.median(first[column] for first, _ in runs)
            ratios = sorted(second[column] / first[column] for first, second in runs)
            print(
                f"jobs={jobs}, {clock} time: the command {base:.2f} s, find_all "
                f"{statistics.median(ratios):.2f} times that ({ratios[0]:.2f} to {ratios[-1]:.2f})"
            )


if __name__ == "__main__":
    main()
