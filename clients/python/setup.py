"""Puts the jar and the licence into the package, however it is installed. pyproject.toml has everything else."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
CARRIED = HERE / "src" / "genresub"
# Elsewhere a jar among the sources is what an editable install left, and may be stale.
IN_ARCHIVE = (HERE / "PKG-INFO").is_file()


def jar() -> Path:
    """The jar of a source archive, or the one that GENRESUB_JAR names, or else one built from the checkout."""
    if IN_ARCHIVE:
        return CARRIED / "genresub.jar"
    if os.environ.get("GENRESUB_JAR"):
        return Path(os.environ["GENRESUB_JAR"])
    if not (CHECKOUT / "cli" / "pom.xml").is_file():
        raise SystemExit("error: This folder is outside genresub's checkout, so set GENRESUB_JAR to a built jar.")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("error: Building genresub needs a JDK 17 and Maven 3.8, or newer: put mvn on the PATH.")
    command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", "-pl", "cli", "-am", "package"]
    if subprocess.run(command, cwd=CHECKOUT, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("error: Maven could not build the jar; its output is above. It needs a JDK 17 or newer.")
    return CHECKOUT / "cli" / "target" / "genresub.jar"


def carry(package: Path) -> None:
    package.mkdir(parents=True, exist_ok=True)
    licence = (CARRIED if IN_ARCHIVE else CHECKOUT) / "LICENSE"
    for source, name in (jar(), "genresub.jar"), (licence, "LICENSE"):
        if source.resolve() == (package / name).resolve():
            continue
        # setuptools may have put a hard link to the source there.
        (package / name).unlink(missing_ok=True)
        shutil.copyfile(source, package / name)


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        carry(CARRIED if self.editable_mode else Path(self.build_lib) / "genresub")


class SourceWithJar(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        carry(Path(base_dir) / "src" / "genresub")


setup(cmdclass={"build_py": BuildWithJar, "sdist": SourceWithJar})
