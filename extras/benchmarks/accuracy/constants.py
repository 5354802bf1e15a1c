"""Measures how much each constant behind the recommended figure matters, and rewrites the table of docs/constants.md.

    constants.py [NAME ...]    measures all constants, or those whose Class.NAME begins with one of the names
    constants.py --check       fails if the table does not list exactly the source's constants and values

Run it in the project's root, after: mvn -Pextras -pl extras/benchmarks -am package -DskipTests
The column of origins is written by hand, and kept.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

PAGE = Path("docs/constants.md")
FOLDERS = ["estimators-posterior/src/main/java/org/genresub/posterior/conditional", "estimators-stand-in/src/main/java"]
# The kernel mimic and the law gp, which are no part of the default; the intervals; and marks and indices.
LEFT_OUT = (r"Mimic|Margin|WhitenedKernel|GaussianProcessLaw|GpAverage|SettingsChain|SizeLimit|Interval"
            r"|Covariance\.(?!CONSTANT|SOFTENING)|MOST_GROUPS|Labels\.GAP|ROOT_TWO")
CONSTANT = re.compile(r"^(    (?:\w+ )?static) final ((?:int|double|double\[\]) (\w+) = ([^;]+);)", re.MULTILINE)
ROW = re.compile(r"^\| `(\w+\.\w+)` \| (.*?) \| (.*?) \| (.*?) \|\n", re.MULTILINE)
JAR = "extras/benchmarks/target/benchmarks.jar"


class Row(NamedTuple):
    value: str
    origin: str
    movement: str


def sources() -> list[Path]:
    return sorted(file for folder in FOLDERS for file in Path(folder).rglob("[A-Z]*.java"))


def constants() -> dict[str, tuple[str, str]]:
    """By Class.NAME, the field's full name and its value."""
    found = {}
    for file in sources():
        owner = ".".join(file.with_suffix("").parts[4:])
        for match in CONSTANT.finditer(file.read_text()):
            found[f"{file.stem}.{match[3]}"] = (f"{owner}#{match[3]}", match[4].strip("{}").replace("_", ""))
    return {name: constant for name, constant in found.items() if not re.search(LEFT_OUT, name)}


def measure(fields: list[str]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        for file in sources():
            Path(folder, file.name).write_text(CONSTANT.sub(r"\1 \2", file.read_text()))
        subprocess.run(["javac", "-proc:none", "-encoding", "UTF-8", "-cp", JAR, "-d", folder,
                        *Path(folder).glob("*.java")], check=True)
        printed = subprocess.check_output(["java", "-XX:+UseSerialGC", "-cp", folder + os.pathsep + JAR,
                                           "org.genresub.benchmarks.accuracy.Sensitivity", *fields], text=True)
    return {line.split()[0]: float(line.split()[1]) for line in printed.splitlines()}


def percent(distance: float) -> str:
    return "none" if distance < 1e-9 else "< 0.1 %" if distance < 1e-3 else f"{100 * distance:.1f} %"


def main() -> None:
    page, known = PAGE.read_text(), constants()
    table = {match[1]: Row(match[2], match[3], match[4]) for match in ROW.finditer(page)}
    if sys.argv[1:] == ["--check"]:
        listed = {(name, row.value) for name, row in table.items()}
        stale = listed ^ {(name, value) for name, (_, value) in known.items()}
        sys.exit(f"{PAGE} is out of date for {sorted(stale)}. Run constants.py with their names." if stale else None)
    moved = measure([field for name, (field, _) in known.items() if name.startswith(tuple(sys.argv[1:] or [""]))])
    lines = ""
    for name, (field, value) in known.items():
        old = table.get(name, Row(value, "judgement", "not measured"))
        movement = percent(moved[field]) if field in moved else old.movement
        lines += f"| `{name}` | {value} | {old.origin} | {movement} |\n"
    page = re.sub(r"(Another seed moves it by) [\d.]+ %", rf"\1 {percent(moved['seed'])}", ROW.sub("", page))
    PAGE.write_text(page.replace("|---|---|---|---|\n", "|---|---|---|---|\n" + lines))


if __name__ == "__main__":
    main()
