"""compare.py BEFORE AFTER: the second JSON or CSV file has every field of the first, and the same numbers."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path

# Enough for sums in another order, and far too little for another random stream or formula.
TOLERANCE = 1e-8
# Sentences may come and go. Other text must stay text, though a full spec may gain parameters.
FREE = {"warnings", "notes"}


def number(cell: str) -> object:
    try:
        return float(cell)
    except ValueError:
        return cell


def read(path: str) -> object:
    text = Path(path).read_text(encoding="utf-8")
    if text.startswith("{"):
        return json.loads(text)
    return [{key: number(cell) for key, cell in row.items()} for row in csv.DictReader(text.splitlines())]


def compare(before: object, after: object, place: str) -> Iterator[str]:
    """Yields an empty string for each number that is kept, and a sentence for each thing that is not."""
    if isinstance(before, dict) and isinstance(after, dict):
        for key, value in before.items():
            if key not in after:
                yield f"{place}/{key} is gone"
            elif key not in FREE:
                yield from compare(value, after[key], f"{place}/{key}")
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        for index, (old, new) in enumerate(zip(before, after)):
            yield from compare(old, new, f"{place}/{index + 1}")
    elif isinstance(before, (int, float)) and isinstance(after, (int, float)):
        yield "" if math.isclose(before, after, rel_tol=TOLERANCE, abs_tol=1e-12) else f"{place} was {before}, is {after}"
    elif before not in (None, "") and (type(before) is not type(after) or isinstance(before, list)):
        yield f"{place} was {before!r}, is {after!r}"


def main() -> None:
    results = list(compare(read(sys.argv[1]), read(sys.argv[2]), ""))
    broken = [result for result in results if result]
    if broken or not results:
        sys.exit("\n".join(broken[:20]) or "The release printed no number.")
    print(f"  {len(results)} numbers")


if __name__ == "__main__":
    main()
