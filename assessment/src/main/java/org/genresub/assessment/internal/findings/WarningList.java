package org.genresub.assessment.internal.findings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.core.Warning;
import org.genresub.core.internal.run.EstimatorRun.Attempt;
import org.genresub.core.internal.text.Words;

/** The warnings about each model and target, told once each. */
final class WarningList {
    private final Map<Warning, Set<String>> sources = new LinkedHashMap<>();

    /** Estimators that meet one trouble word it differently, so only the first to give a code is heard. */
    void add(Agenda agenda, Fit fit, List<Warning> checks) {
        Set<String> codes = new HashSet<>();
        Stream.concat(
                        Stream.of(checks, fit.problem().warnings()),
                        fit.findings().stream()
                                .flatMap(finding -> finding.attempts().values().stream())
                                .map(Attempt::warnings))
                .forEach(batch -> {
                    batch.stream()
                            .filter(warning -> warning.code().equals(Warning.OTHER) || !codes.contains(warning.code()))
                            .forEach(warning -> sources.computeIfAbsent(warning, key -> new LinkedHashSet<>())
                                    .add(fit.name(agenda)));
                    batch.forEach(warning -> codes.add(warning.code()));
                });
    }

    /** A warning that does not hold for all {@code fits} begins with those for which it does. */
    List<Warning> merged(int fits) {
        List<Warning> merged = new ArrayList<>();
        sources.forEach((warning, where) -> merged.add(
                where.size() == fits
                        ? warning
                        : new Warning(
                                warning.code(), Words.join(List.copyOf(where), "and") + ": " + warning.message())));
        return merged;
    }
}
