package org.genresub.simulation.internal.summary;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.genresub.core.Warning;
import org.genresub.simulation.Notice;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.internal.store.RowOrder;
import org.jspecify.annotations.Nullable;

/** Counts messages by kind, in bounded memory. */
final class Notices {
    private static final int MOST_KINDS = 30;
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.,]*+(?:[eE]-?\\d++)?");

    private final RowOrder order;
    private final Map<String, Group> groups = new LinkedHashMap<>();

    Notices(RowOrder order) {
        this.order = order;
    }

    void add(Warning warning, Outcome outcome) {
        String kind = warning.code().equals(Warning.OTHER)
                ? NUMBER.matcher(warning.message()).replaceAll("#")
                : warning.code();
        boolean room = groups.size() < MOST_KINDS || groups.containsKey(kind);
        Group group = groups.computeIfAbsent(
                room ? kind : "",
                unused -> new Group(
                        room ? warning : new Warning(Warning.OTHER, "Others, which replicates.csv lists."), outcome));
        group.count += outcome.equals(group.last) ? 0 : 1;
        group.last = outcome;
        group.estimators.add(outcome.estimator());
    }

    List<Notice> list() {
        return groups.values().stream()
                .map(group -> new Notice(
                        group.warning.message(),
                        group.count,
                        order.estimators().stream()
                                .filter(group.estimators::contains)
                                .toList(),
                        order.scenario(group.first.scenario()),
                        group.first.replicate(),
                        group.warning.code()))
                .toList();
    }

    private static final class Group {
        final Warning warning;
        final Outcome first;
        final Set<String> estimators = new HashSet<>();

        @Nullable
        Outcome last;

        long count;

        Group(Warning warning, Outcome first) {
            this.warning = warning;
            this.first = first;
        }
    }
}
