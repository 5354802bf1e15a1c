"""Prints how far the recommended loss moves when a constant is halved or doubled, and when the seed changes.

    constants.py [NAME ...]    measures all constants, or those whose Class.NAME begins with one of the names
    constants.py --check       fails if a constant lacks its origin at the end of its line

Run it in the project's root, after: mvn -Pextras -pl extras/benchmarks -am package -DskipTests
A figure is the root mean square over 48 cases: 30 and 120 rows of eight field tables, with three models each. They
reach no guard or limit on size, and nothing that acts only on wide tables or on figures such as AUC.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDERS = ["estimators-posterior/src/main/java/org/genresub/posterior/conditional", "estimators-stand-in/src/main/java",
           "core/src/main/java/org/genresub/core/internal/learn"]
# The kernel mimic and the law gp, which are no part of the default; the intervals; and marks and indices.
LEFT_OUT = (r"Mimic|Margin|WhitenedKernel|GaussianProcessLaw|GpAverage|SettingsChain|SizeLimit|Interval"
            r"|Covariance\.(?!CONSTANT|SOFTENING)|MOST_GROUPS|Labels\.GAP|ROOT_TWO")
CONSTANT = re.compile(r"^(    (?:\w+ )?static) final ((?:int|double|double\[\]) (\w+) =[^;]+;(.*))", re.MULTILINE)
JAR = "extras/benchmarks/target/benchmarks.jar"


def sources() -> list[Path]:
    return sorted(file for folder in FOLDERS for file in Path(folder).rglob("[A-Z]*.java"))


def constants() -> dict[str, tuple[str, str]]:
    """By Class.NAME, the field's full name and its origin."""
    found = {}
    for file in sources():
        owner = ".".join(file.with_suffix("").parts[4:])
        for match in CONSTANT.finditer(file.read_text()):
            found[f"{file.stem}.{match[3]}"] = (f"{owner}#{match[3]}", match[4].strip(" /"))
    return {name: constant for name, constant in found.items() if not re.search(LEFT_OUT, name)}


def main() -> None:
    if sys.argv[1:] == ["--check"]:
        bare = [name for name, (_, origin) in constants().items()
                if origin not in ("tuned", "judgement", "cost", "numerical")]
        sys.exit(f"End these lines with // tuned, judgement, cost or numerical: {bare}" if bare else None)
    fields = [field for name, (field, _) in constants().items() if name.startswith(tuple(sys.argv[1:] or [""]))]
    with tempfile.TemporaryDirectory() as folder:
        for file in sources():
            Path(folder, file.name).write_text(CONSTANT.sub(r"\1 \2", file.read_text()))
        subprocess.run(["javac", "-proc:none", "-encoding", "UTF-8", "-cp", JAR, "-d", folder,
                        *Path(folder).glob("*.java")], check=True)
        subprocess.run(["java", "-XX:+UseSerialGC", "-cp", folder + os.pathsep + JAR,
                        "org.genresub.benchmarks.accuracy.Sensitivity", *fields], check=True)


if __name__ == "__main__":
    main()
