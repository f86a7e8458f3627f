"""The command, the documents and what the package needs."""

import doctest
import importlib
import os
import pkgutil
import re
import signal
import subprocess
import sysconfig
from importlib import metadata
from pathlib import Path

import pytest

import chrg

COMMAND = Path(sysconfig.get_path("scripts"), "chrg")


def test_the_command_is_installed_and_has_the_same_version():
    assert (
        subprocess.check_output([COMMAND, "--version"], text=True) == f"chrg {chrg.__version__}\n"
    )
    assert metadata.version("chrg") == chrg.__version__


def test_the_command_has_its_exit_status():
    statuses = [subprocess.run([COMMAND, "-g", goal]).returncode for goal in ("true", "fail", "f(")]
    assert statuses == [0, 1, 2]


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_ctrl_c_ends_the_command():
    with subprocess.Popen(
        [COMMAND, "-g", "write(on), nl, flush_output, repeat, fail"],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        try:
            assert process.wait(60) in (130, -signal.SIGINT)
        finally:
            process.kill()


def test_no_other_package_is_needed(script):
    assert all("extra ==" in requirement for requirement in metadata.requires("chrg"))
    source = """
        import sys
        sys.modules["pandas"] = None
        try:
            chrg.Grammar.from_string(WEIGHTS).find("1 kg").to_pandas()
        except ImportError as error:
            print(error, {"spacy", "nltk", "numpy"} & set(sys.modules))
    """
    assert script(source) == "this needs pandas: pip install 'chrg[pandas]' set()\n"


def test_a_search_imports_nothing_for_drawing_or_storing(script):
    source = """
        import sys
        list(chrg.Grammar.from_string(WEIGHTS).find_all(["1 kg"], jobs=2))
        print({"chrg._drawing", "hashlib", "html"} & set(sys.modules))
    """
    assert script(source) == "set()\n"


def test_the_examples_in_docstrings():
    names = ["chrg"] + [module.name for module in pkgutil.iter_modules(chrg.__path__, "chrg.")]
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs=vars(chrg)) for name in names
    ]
    assert (
        sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)
    )


@pytest.mark.parametrize("page", ["python.md", "python-tools.md"])
def test_the_examples_in_the_manual(repository, page):
    text = (repository / "docs" / page).read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert result.failed == 0 < result.attempted
