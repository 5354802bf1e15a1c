"""compare.py RULE BEFORE AFTER: the second JSON or CSV file has every field of the first. The rule is for numbers.

values    every number is the same, but for rounding
integral  each estimate's value is the same, but for the integration error that the first file states
fields    numbers may change, and further estimates may come between the others
"""

import csv
import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# Enough for sums in another order, and far too little for another random stream or formula.
TOLERANCE = 1e-8
# Four standard errors of the difference of two runs. The new build's own error is not asked, so it cannot widen this.
INTEGRATION_ERRORS = 4 * math.sqrt(2)
# Sentences may come and go. Other text must stay text, though a full spec may gain parameters.
FREE = {"warnings", "warning_codes", "notes"}


def number(cell: str) -> object:
    try:
        return float(cell)
    except ValueError:
        return cell


def read(path: str) -> Any:
    text = Path(path).read_text(encoding="utf-8")
    if text.startswith("{"):
        return json.loads(text)
    return [{key: number(cell) for key, cell in row.items()} for row in csv.DictReader(text.splitlines())]


def close(before: float, after: float, allowed: float, place: str) -> str:
    return "" if abs(before - after) <= allowed else f"{place} was {before}, is {after}"


def compare(before: object, after: object, place: str, values: bool) -> Iterator[str]:
    """Yields an empty string for each number that is kept, and a sentence for each thing that is not."""
    if isinstance(before, dict) and isinstance(after, dict):
        for key, value in before.items():
            if key not in after:
                yield f"{place}/{key} is gone"
            elif key not in FREE:
                yield from compare(value, after[key], f"{place}/{key}", values)
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        for index, (old, new) in enumerate(zip(before, after)):
            yield from compare(old, new, f"{place}/{index + 1}", values)
    elif isinstance(before, (int, float)) and isinstance(after, (int, float)):
        yield close(before, after, max(TOLERANCE * abs(before), 1e-12) if values else math.inf, place)
    elif before not in (None, "") and (type(before) is not type(after) or isinstance(before, list)):
        yield f"{place} was {before!r}, is {after!r}"


def by_name(result: dict[str, Any]) -> dict[str, Any]:
    """The result with its estimates under keys such as "tree bolstered 2", in place of their positions."""
    groups: dict[str, list[Any]] = {}
    for estimate in result["estimates"]:
        name = " ".join(estimate[key].partition("(")[0] for key in ("model", "estimator"))
        groups.setdefault(name, []).append(estimate)
    named = {f"{name} {index + 1}": each for name, group in groups.items() for index, each in enumerate(group)}
    return {**result, "estimates": named}


def fields(before: dict[str, Any], after: dict[str, Any]) -> Iterator[str]:
    before, after = by_name(before), by_name(after)
    for name, old in before["estimates"].items():
        # What a default part says of itself goes when another becomes the default.
        for part in "kernel", "law":
            spec = after["estimates"].get(name, old)["estimator"]
            if f"{part}=" + old["estimator"].partition(f"{part}=")[2].split(",")[0].split("(")[0] not in spec:
                old["details"].pop(part, None)
    return compare(before, after, "", values=False)


def integrals(before: dict[str, Any], after: dict[str, Any]) -> Iterator[str]:
    yield from compare(before, after, "", values=False)
    for old, new in zip(before["estimates"], after["estimates"]):
        allowed = INTEGRATION_ERRORS * old["integration_error"]
        yield close(old["value"], new["value"], allowed, f"{old['estimator']} for {old['model']}")


def main() -> None:
    rule, before, after = sys.argv[1], read(sys.argv[2]), read(sys.argv[3])
    if rule == "values":
        results = list(compare(before, after, "", values=True))
    else:
        results = list({"fields": fields, "integral": integrals}[rule](before, after))
    broken = [result for result in results if result]
    if broken or not results:
        sys.exit("\n".join(broken[:20]) or "The release printed no number.")
    print(f"  {rule}: {len(results)} numbers")


if __name__ == "__main__":
    main()
