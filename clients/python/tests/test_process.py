"""Finding Java, and its life and death. Each test has a Python of its own."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import genresub._java

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc and runs shell scripts")

START = """
import os, sys, time, genresub
def call(model=lambda X: X[:, 0]):
    return genresub.estimate(model, [[1.0], [2.0], [4.0]], [1, 2, 7], estimator="resubstitution").value
def children():
    return open(f"/proc/self/task/{os.getpid()}/children").read().strip()
def stall(X):
    print(children(), flush=True)
    time.sleep(600)
"""


def python(code, **environment):
    return subprocess.Popen(
        [sys.executable, "-c", START + code], env={**os.environ, **environment}, stdout=subprocess.PIPE, text=True
    )


def ends(pid):
    for _ in range(600):
        try:
            if Path(f"/proc/{int(pid)}/stat").read_text().rpartition(")")[2].split()[0] == "Z":
                return True
        except OSError:
            return True
        time.sleep(0.1)
    return False


def test_one_java_serves_all_calls_but_not_a_forked_child_and_ends_with_python():
    code = """
call(); first = children()
if os.fork() == 0:
    sys.exit(0 if call() == 3 and children() not in ("", first) else 1)
assert os.wait()[1] == 0 and call() == 3 and children() == first
print(first)
"""
    with python(code) as process:
        assert ends(process.communicate()[0]) and process.returncode == 0


def test_java_does_not_outlive_a_killed_python():
    with python("call(stall)") as process:
        java = process.stdout.readline()
        process.kill()
    assert ends(java)


@pytest.mark.parametrize("as_on_windows", [False, True])
def test_ctrl_c_stops_the_work_and_the_next_call_works(as_on_windows):
    code = f"""
genresub._java._CAN_INTERRUPT_READS = not {as_on_windows}
import signal; signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    call(stall)
except KeyboardInterrupt:
    print(repr(children()), call())
"""
    with python(code) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.stdout.read() == "'' 3.0\n"


@pytest.mark.parametrize(
    "script, found",
    [
        (None, "holds none"),
        ("""echo 'java version "1.8.0_402"' >&2; exit 1""", "is Java 8"),
        ("""echo 'openjdk version "11.0.2" 2019-01-15' >&2; exit 1""", "is Java 11"),
        ("echo 'Unable to locate a Java Runtime.' >&2; exit 1", "does not run"),
    ],
)
def test_a_missing_or_old_java_gets_one_sentence(tmp_path, script, found):
    if script:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin" / "java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / "java").chmod(0o755)
    code = "try: call()\nexcept genresub.GenresubError as error: print(error)"
    with python(code, JAVA_HOME=str(tmp_path)) as process:
        [sentence] = process.communicate()[0].splitlines()
    assert sentence.startswith("genresub needs Java 17 or newer") and f"{found}: install" in sentence


def test_quoted_java_options_are_split_for_windows_too():
    split = genresub._java._split_options
    assert split(r"""-Xmx1g -Da="C:\My Files\t" "-Db=x y" -Dc=C:\O'Neil#1""", windows=True) == [
        "-Xmx1g", r"-Da=C:\My Files\t", "-Db=x y", r"-Dc=C:\O'Neil#1"
    ]
    assert split("-Da='x y' -Db=x\\ y", windows=False) == ["-Da=x y", "-Db=x y"]
