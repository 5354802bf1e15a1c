package org.genresub.report.internal.assessment;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genresub.assessment.internal.result.AssessmentResult;
import org.genresub.assessment.internal.result.ModelResult;
import org.genresub.assessment.internal.result.TargetResult;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.warning.WarningCode;

/**
 * What a page for others leaves out, unless values were asked for: the values of single rows, labels that few rows have, paths,
 * and messages that may quote any of those.
 */
final class Discretion {
    /** A label with fewer rows may point to a person, and its figure is nearly that of one row. */
    static final int FEWEST_ROWS = 5;

    /** A value in a spec, quoted or bare. */
    private static final Pattern VALUE = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|'[^']*+'|[^=,()\\[\\]\"']++");

    private static final String NO_REASON = "The reason is in the output of the run.";

    private final boolean values;

    /** The longest first, since a warning may quote a reason, and either a path. */
    private final Map<String, String> replacements =
            new TreeMap<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    Discretion(AssessmentResult result, boolean values) {
        this.values = values;
        if (values) {
            return;
        }
        String file = result.provenance().file();
        replace(file, file.replaceFirst("(?s).*[/\\\\]", ""));
        hidePaths(result.loss().spec());
        hidePaths(result.loss().mean().label());
        for (ModelResult model : result.models()) {
            Stream.of(model.label(), model.spec()).forEach(this::hidePaths);
            for (TargetResult target : model.targets()) {
                hideReason(target.predictions());
                target.estimators().forEach(estimator -> {
                    Stream.of(estimator.label(), estimator.spec()).forEach(this::hidePaths);
                    estimator.attempts().values().forEach(this::hideReason);
                    estimator.warnings().stream()
                            .filter(warning -> !shows(warning))
                            .forEach(warning -> replace(warning.message(), "the warning " + warning.code() + "."));
                });
            }
        }
    }

    boolean showsValues() {
        return values;
    }

    boolean shows(Warning warning) {
        return values
                || WarningCode.entry(warning).filter(WarningCode.Entry::plain).isPresent();
    }

    boolean showsLabelOf(int rows) {
        return values || rows >= FEWEST_ROWS;
    }

    /** The text without paths, and without the reasons and warnings that may quote a row. */
    String of(String text) {
        String shown = text;
        for (Map.Entry<String, String> replacement : replacements.entrySet()) {
            shown = shown.replace(replacement.getKey(), replacement.getValue());
        }
        return shown;
    }

    /** The result without the subgroups that are too small to show. */
    TargetResult of(TargetResult target) {
        return new TargetResult(
                target.name(),
                target.sample(),
                target.refits(),
                target.predictions(),
                target.estimators(),
                target.subgroups().stream()
                        .filter(one -> showsLabelOf(one.rows()))
                        .toList(),
                target.baseline(),
                target.omissions(),
                target.warnings(),
                target.picture().filter(picture -> values));
    }

    /** What the page says of itself. */
    List<String> note() {
        return values
                ? List.of("This page shows the values of single rows. Take care where you send it.")
                : List.of("This page names rows by number. It leaves out their values, the labels of fewer than "
                        + FEWEST_ROWS + " rows, paths, and messages that may quote any of those.");
    }

    private void hideReason(Attempt<?> attempt) {
        if (attempt.failure().isPresent()) {
            replace(attempt.reason(), NO_REASON);
        }
    }

    /** Only a spec with settings can hold a path. A name such as "a/b" stays. */
    private void hidePaths(String spec) {
        if (spec.contains("=")) {
            replace(
                    spec,
                    VALUE.matcher(spec)
                            .replaceAll(value -> value.group().matches("(?s).*[/\\\\].*")
                                    ? "…"
                                    : Matcher.quoteReplacement(value.group())));
        }
    }

    private void replace(String text, String shown) {
        if (!text.isEmpty() && !text.equals(shown)) {
            replacements.put(text, shown);
        }
    }
}
