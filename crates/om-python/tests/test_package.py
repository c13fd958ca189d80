"""The installed package: its command, its optional parts, and its manual."""

import doctest
import importlib.metadata
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import openmath_toolkit as om

OM = Path(sys.executable).with_name("om")
posix = pytest.mark.skipif(os.name != "posix", reason="signals and descriptors")


def run(*arguments, **options):
    done = subprocess.run(arguments, capture_output=True, check=False, timeout=120, **options)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_the_command():
    assert run(OM, "eval", "-e", "1/2 + 1/3") == (0, "5//6\n", "")
    assert run(sys.executable, "-m", "openmath_toolkit", "eval", input=b"2^3") == (0, "8\n", "")
    assert run(OM, "--version")[1] == f"om {om.__version__}\n"
    assert om.__version__ == importlib.metadata.version("openmath-toolkit")
    assert run(OM, "eval", "-e", "1/0")[0] == run(OM, "compare", "-e", "1", "-e", "2")[0] == 1
    status, _, complaint = run(OM, "convert", "--nonsense")
    assert status == 2 and "Usage: om convert" in complaint


@posix
def test_a_file_name_need_not_be_text(tmp_path):
    (path := tmp_path / os.fsdecode(b"\xff.pop")).write_text("1 + 1")
    assert run(OM, "eval", path) == (0, "2\n", "")
    assert om.read(path)[0].evaluate() == 2


def streaming():
    """The command, once it has answered a first line and waits for more."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    child = subprocess.Popen(
        [OM, "eval", "--lines", "--from", "popcorn"],
        bufsize=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
        **pipes,
    )
    child.stdin.write(b"1 + 1\n")
    assert child.stdout.readline() == b"2\n"
    return child


@posix
def test_ctrl_c_ends_the_command_at_once():
    with streaming() as child:
        child.send_signal(signal.SIGINT)
        assert (child.wait(60), child.stderr.read()) == (-signal.SIGINT, b"")


@posix
def test_a_closed_pipe_ends_the_command_quietly():
    with streaming() as child:
        child.stdout.close()
        child.stdin.write(b"2 + 2\n")
        child.stdin.close()
        assert (child.wait(60), child.stderr.read()) == (0, b"")


@posix
def test_a_closed_stream_is_not_taken_by_a_file(tmp_path):
    line = '"$0" convert -e 1/2x -o "$1" 2>&-'
    assert run("sh", "-c", line, OM, tmp_path / "out.infix")[0] == 0
    assert (tmp_path / "out.infix").read_text() == "1/(2*x)\n"


def test_numpy_and_sympy_are_optional():
    program = """
import sys
sys.modules["numpy"] = sys.modules["sympy"] = None
import openmath_toolkit as om
f = om.parse("x + 1")
print(f.evaluate(x=1), f.compile(["x"])(1))
for use in f.to_sympy, lambda: om.from_sympy(1), lambda: f.compile(["x"])([1]):
    try:
        use()
    except (ImportError, TypeError) as error:
        print(error)
"""
    hint = "this needs SymPy: pip install 'openmath-toolkit[sympy]'\n"
    expected = f"2 2.0\n{hint}{hint}expected real numbers; arrays and lists need NumPy\n"
    assert run(sys.executable, "-c", program) == (0, expected, "")


def test_everything_public_is_documented_and_typed():
    manual = Path("docs/python.md").read_text("utf-8")
    assert [name for name in om.__all__ if not getattr(om, name).__doc__] == []
    assert [name for name in om.__all__ if not re.search(rf"[`.]{name}\b", manual)] == []
    assert {"py.typed", "_native.pyi"} <= set(os.listdir(Path(om.__file__).parent))


@pytest.mark.parametrize("page", ["docs/python.md", "crates/om-python/README.md", "README.md"])
def test_the_examples_show_what_python_prints(page):
    blocks = re.findall(r"```pycon\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert tried and not failed


def test_the_example_of_the_module():
    failed, tried = doctest.testmod(om)
    assert tried and not failed
