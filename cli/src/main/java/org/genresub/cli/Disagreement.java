package org.genresub.cli;

import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.Estimate;
import org.genresub.core.Task;
import org.genresub.core.internal.math.Stats;

/** Whether two estimates of one error differ by more than chance. */
final class Disagreement {
    private Disagreement() {}

    /** They do if each lies outside the other's interval, as far as they have one, and by more than rounding. */
    static boolean between(Outcome a, Outcome b) {
        if (a.estimate().isEmpty() || b.estimate().isEmpty()) {
            return false;
        }
        Estimate first = a.result();
        Estimate second = b.result();
        double[] targets = a.sample().targets();
        double mean = Stats.mean(targets);
        double scale = a.sample().task() == Task.REGRESSION
                ? Math.abs(a.problem().orElseThrow().loss().of(mean + Stats.sd(targets), mean))
                : 0;
        List<Boolean> inside = Stream.concat(
                        first.interval().map(i -> i.contains(second.value())).stream(),
                        second.interval().map(i -> i.contains(first.value())).stream())
                .toList();
        return !inside.isEmpty() && !inside.contains(true) && Math.abs(first.value() - second.value()) > 1e-7 * scale;
    }
}
