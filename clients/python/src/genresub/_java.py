"""The Java process. One is kept between calls, since starting it takes longer than a small estimate."""

from __future__ import annotations

import atexit
import contextlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from ._channel import Channel, Message
from ._errors import GenresubError

_OLDEST_JAVA = 17
_INSTALL = (
    "install a current one (such as Temurin, or Debian's default-jre-headless) and put java on the PATH or set "
    "JAVA_HOME to its folder."
)
# Less inlining, of fewer methods, lets the JIT compiler finish sooner, which is what a run of a few seconds waits for.
_OPTIONS = (
    "-XX:+IgnoreUnrecognizedVMOptions -XX:InlineSmallCode=1000 -XX:FreqInlineSize=120 "
    "-XX:Tier4InvocationThreshold=15000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=40000 "
    "-XX:MaxRAMPercentage=60 -XX:-UsePerfData"
).split()
_SECONDS_TO_END = 3
_CAN_INTERRUPT_READS = sys.platform != "win32"


class Java:
    """A running ``genresub serve``. It ends by itself when this process closes its input or dies."""

    def __init__(self) -> None:
        self.program = _find_java()
        self.folder = os.getcwd()
        self._errors = tempfile.TemporaryFile()
        options = _split_options(os.environ.get("JAVA_OPTS", ""), windows=os.name == "nt")
        # Java is kept from the terminal's Ctrl-C, which may be meant for something else. Ours closes its input.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
        try:
            self._process = subprocess.Popen(
                [self.program, *_OPTIONS, *options, "-jar", str(_find_jar()), "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,
                creationflags=flags,
            )
        except OSError as error:
            self._errors.close()
            raise GenresubError(f"{self.program} cannot be started ({error.strerror}): {_INSTALL}") from None
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._channel = Channel(self._output, self._input)
        self._reader: ThreadPoolExecutor | None = None
        self._greeted = False

    def is_usable(self) -> bool:
        """Whether it runs, and in the folder against which the caller means the paths in specs."""
        return self._process.poll() is None and self.folder == os.getcwd()

    def ask(self, message: Message) -> Message:
        """Sends a message and returns Java's next."""
        try:
            if not self._greeted:
                self._channel.greet()
                self._greeted = True
            self._channel.send(message)
            if _CAN_INTERRUPT_READS:
                return self._channel.receive()
            # Another thread reads, so that this one stays open to Ctrl-C.
            self._reader = self._reader or ThreadPoolExecutor(1, "genresub")
            reading = self._reader.submit(self._channel.receive)
            while not wait([reading], timeout=0.1).done:
                pass
            return reading.result()
        except (EOFError, OSError):
            pass
        raise GenresubError(self._why_it_ended())

    def rest(self) -> None:
        """Ends the reading thread, so that none of ours is left between calls."""
        if self._reader:
            self._reader.shutdown()
            self._reader = None

    def close(self) -> None:
        self._end()
        self.rest()
        self._output.close()
        self._errors.close()

    def _end(self) -> None:
        with contextlib.suppress(OSError):
            self._input.close()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._process.kill()
            self._process.wait()

    def _why_it_ended(self) -> str:
        self._end()
        if not self._greeted:
            version = _version(self.program)
            if version is None or version < _OLDEST_JAVA:
                found = "does not run" if version is None else f"is Java {version}"
                return f"genresub needs Java {_OLDEST_JAVA} or newer, but {self.program} {found}: {_INSTALL}"
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").strip().splitlines()[-12:]
        return "\n  ".join([f"Java ended with status {self._process.returncode} before it had answered.", *lines])


# By process id, since a forked child must leave its parent's Java alone.
_idle: dict[int, Java] = {}


@contextlib.contextmanager
def borrow() -> Iterator[Java]:
    """Lends a Java process to one call. It is ended if the call is broken off, as by Ctrl-C."""
    java = _idle.pop(os.getpid(), None)
    if java is not None and not java.is_usable():
        java.close()
        java = None
    java = java or Java()
    try:
        yield java
        java.rest()
    except BaseException:
        java.close()
        raise
    if _idle.setdefault(os.getpid(), java) is not java:
        java.close()


def stop() -> None:
    """Ends the Java process that is kept between calls. The next call starts another."""
    java = _idle.pop(os.getpid(), None)
    if java is not None:
        java.close()


atexit.register(stop)


def _split_options(text: str, windows: bool) -> list[str]:
    """Quotes keep spaces and are dropped. On Windows a backslash is itself, as paths need, and so is an apostrophe."""
    words = shlex.shlex(text, posix=True)
    words.whitespace_split = True
    words.commenters = ""
    if windows:
        words.escape, words.quotes = "", '"'
    try:
        return list(words)
    except ValueError as error:
        raise GenresubError(f"JAVA_OPTS cannot be read: {error}.") from None


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    program = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if program is None:
        where = f"JAVA_HOME ({home}) holds none" if home else "none was found"
        raise GenresubError(f"genresub needs Java {_OLDEST_JAVA} or newer, but {where}: {_INSTALL}")
    return program


def _find_jar() -> Path:
    jar = Path(os.environ.get("GENRESUB_JAR") or Path(__file__).with_name("genresub.jar"))
    if not jar.is_file():
        raise GenresubError(f"{jar} does not exist. Install the package again, or set GENRESUB_JAR to a built jar.")
    return jar


def _version(program: str) -> int | None:
    run = subprocess.run([program, "-version"], stdin=subprocess.DEVNULL, capture_output=True)
    found = re.search(rb'version "(?:1\.)?(\d+)', run.stderr + run.stdout)
    return int(found[1]) if found else None
