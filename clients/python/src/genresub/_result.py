"""What ``estimate`` returns."""

from __future__ import annotations

import html
from typing import Any, Optional, TypedDict

import pandas as pd

from ._held_out import HeldOut

_FIGURE = ["value", "lower", "upper"]
_NO_LEAD: dict[str, Any] = {"value": float("nan"), "interval": None, "metrics": {}, "model": "", "estimator": ""}


class Metric(TypedDict):
    """A metric's value and its interval, where it has them."""

    value: Optional[float]
    interval: Optional[tuple[float, float]]


class Result:
    """The estimates for one table. Printing it gives the answer in words.

    With several models, ``value``, ``interval`` and ``metrics`` are those of the one that ranks first. With several
    estimators they are those of the first that gave a result. If only comparisons did, ``value`` is NaN.

    Attributes:
        value: The estimated mean loss on new data.
        interval: Its lower and upper end, or None if the estimator gives none.
        metrics: Each metric by name, such as ``metrics["auc"]["value"]``.
        subgroups: With ``by``, a data frame with a row for each model, label and measure.
        model: The name of the model that these figures are for.
        estimator: The full spec of the estimator that made them.
        warnings: The text of each warning.
        exceptions: What the model, the loss or a metric raised where the answer could do without them.
        details: Everything, as the command line's JSON has it.
    """

    def __init__(self, fields: dict[str, Any], exceptions: list[Exception], held_out: HeldOut | None = None) -> None:
        lead = fields.get("lead") or _NO_LEAD
        self.value: float = lead["value"]
        self.interval: tuple[float, float] | None = _pair(lead["interval"])
        self.metrics: dict[str, Metric] = {
            name: Metric(value=metric.get("value"), interval=_pair(metric.get("interval")))
            for name, metric in lead["metrics"].items()
        }
        self.model: str = lead["model"]
        self.estimator: str = lead["estimator"]
        self.warnings: list[str] = [warning["message"] for warning in fields["warnings"]]
        self.exceptions = exceptions
        self.details: dict[str, Any] = fields["details"]
        self._figures: dict[str, list[Any]] = fields["figures"]
        self._differences: dict[str, list[Any]] = fields.get("differences", {})
        self._ranking: dict[str, list[Any]] = fields.get("ranking", {})
        self._held_out = held_out or HeldOut()
        self._text: str = fields["text"].rstrip()
        self._verbose_text: str = fields["verbose_text"].rstrip()

    @property
    def subgroups(self) -> pd.DataFrame:
        keys = ["column", "label", "rows", "model", *(["target"] if len(self.details["targets"]) > 1 else [])]
        rows = [
            [*(entry.get(key) for key in keys), measure, figure["value"], *(figure["interval"] or (None, None))]
            for entry in self.details["subgroups"]
            for measure, figure in [(self._figures["measure"][0], entry), *entry["metrics"].items()]
        ]
        frame = pd.DataFrame(rows, columns=[*keys, "measure", "value", "lower", "upper"])
        return frame.astype({"value": float, "lower": float, "upper": float})

    @property
    def differences(self) -> pd.DataFrame:
        """Each model's figure less the reference's. With ``by``, rows with a ``column`` are for a subgroup."""
        where = ["column", "label", *(["target"] if len(self.details["targets"]) > 1 else [])]
        columns = ["model", "reference", "metric", *_FIGURE, *(where if self.details["subgroups"] else [])]
        return pd.DataFrame(self._differences, columns=columns).astype(dict.fromkeys(_FIGURE, float))

    @property
    def ranking(self) -> pd.DataFrame:
        """The models, best first. ``behind`` says whether the leader is better by more than chance."""
        figures = [*_FIGURE, "difference", "difference_lower", "difference_upper"]
        frame = pd.DataFrame(self._ranking, columns=["rank", "model", "metric", *figures, "behind"])
        return frame.astype({"rank": int, **dict.fromkeys(figures, float), "behind": "boolean"})

    @property
    def held_out(self) -> pd.DataFrame:
        """For each model, the table's rows with answers that did not rest on them, and the estimator that gave those.

        A row stands as often as it counts. Held out several times, it has its mean answer. There are no rows if no
        estimator held any out.
        """
        return self._held_out.frame()

    def _note(self, note: str) -> None:
        paragraph = f"\n\n{note}"
        self._text += paragraph
        self._verbose_text += paragraph

    def to_frame(self) -> pd.DataFrame:
        """A row for each model, estimator and measure, which is the loss or a metric. ``error`` says why one failed."""
        return pd.DataFrame(self._figures).astype({"value": float, "lower": float, "upper": float})

    def summary(self) -> str:
        """The long form of the answer: each estimator's loss and full spec, and why they differ."""
        return self._verbose_text

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        text = f"<pre>{html.escape(self._text)}</pre>"
        if not self._ranking:
            return text
        table = self.ranking.assign(behind=[{True: "yes", False: "no"}.get(one, "") for one in self._ranking["behind"]])
        shown = table.to_html(index=False, na_rep="", float_format="{:.4g}".format)
        return f"{shown}<details{' open' if self.warnings else ''}><summary>In words</summary>{text}</details>"


def _pair(ends: list[float] | None) -> tuple[float, float] | None:
    return None if ends is None else (ends[0], ends[1])
