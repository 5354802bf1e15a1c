package org.genresub.assessment.internal.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.assessment.internal.agenda.Agenda;
import org.genresub.assessment.internal.agenda.Contender;
import org.genresub.assessment.internal.agenda.Quantity;
import org.genresub.core.Dataset;
import org.genresub.core.Estimate;
import org.genresub.core.Loss;
import org.genresub.core.RandomStream;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.interval.HeldOutEstimates;
import org.genresub.core.internal.interval.Level;

/**
 * The models that have a result, best first.
 *
 * @param difference the first's value less the second's, with an interval where their rows can be paired
 */
public record ModelRanking(Quantity quantity, List<Total> order, Estimate difference) {

    /** Rows in order of time are resampled in this many runs, since neighbours resemble each other. */
    private static final int RUNS = 20;

    /** By the first quantity that all models have, and for it the first estimator that may lead. */
    static Optional<ModelRanking> of(Agenda agenda, List<Total> totals) {
        List<Total> usable = totals.stream()
                .filter(total ->
                        total.contender().mayLead() && total.firstFailure().isEmpty())
                .toList();
        long models = usable.stream().map(Total::model).distinct().count();
        // The losses of several targets add up, which their default metrics do not.
        Stream<Quantity> quantities = Stream.concat(
                agenda.quantities.stream().filter(quantity -> quantity.named() || agenda.samples.size() == 1),
                Stream.of(agenda.meanLoss));
        for (Quantity quantity : models < 2 ? List.<Quantity>of() : quantities.toList()) {
            for (Contender contender : agenda.contenders) {
                List<Total> order = usable.stream()
                        .filter(total -> total.contender().equals(contender)
                                && total.estimate(quantity).isPresent())
                        .sorted(Comparator.comparingDouble(total -> quantity.cost(value(total, quantity))))
                        .toList();
                if (order.size() == models) {
                    return Optional.of(new ModelRanking(
                            quantity, order, difference(agenda, quantity, order.get(0), order.get(1), totals)));
                }
            }
        }
        return Optional.empty();
    }

    private static double value(Total total, Quantity quantity) {
        return total.estimate(quantity).orElseThrow().value();
    }

    private static Estimate difference(
            Agenda agenda, Quantity quantity, Total first, Total second, List<Total> totals) {
        Estimate difference = Estimate.of(value(first, quantity) - value(second, quantity));
        // Held-out rows come first: they show how real rows fall to the two models.
        for (Contender contender : agenda.contenders.stream()
                .sorted(Comparator.comparing(c -> !c.estimator().refits()))
                .toList()) {
            List<WeightedRows> a = rows(totals, first, contender);
            List<WeightedRows> b = rows(totals, second, contender);
            if (a.size() == agenda.samples.size()
                    && b.size() == a.size()
                    && Stream.concat(a.stream(), b.stream()).allMatch(rows -> arePaired(rows, a.get(0)))) {

                List<Loss> losses = agenda.samples.stream()
                        .map(agenda.loss.part()::forSample)
                        .toList();
                Estimate paired = HeldOutEstimates.ofDifference(
                        difference.value(),
                        a.get(0),
                        units(a.get(0).sample()),
                        (rows, weights) -> IntStream.range(0, a.size())
                                        .mapToDouble(t -> quantity.of(
                                                        losses.get(t), a.get(t).select(rows, weights))
                                                - quantity.of(
                                                        losses.get(t), b.get(t).select(rows, weights)))
                                        .sum()
                                / (quantity.isLoss() ? 1 : a.size()),
                        Level.STANDARD,
                        RandomStream.seeded(agenda.request.seed).derive("difference"));
                if (paired.interval().isPresent()) {
                    return paired;
                }
            }
        }
        return difference;
    }

    private static List<WeightedRows> rows(List<Total> totals, Total ofModel, Contender contender) {
        return totals.stream()
                .filter(total -> total.model().equals(ofModel.model())
                        && total.contender().equals(contender))
                .flatMap(total -> total.parts().stream())
                .flatMap(part -> part.rows().stream())
                .toList();
    }

    private static boolean arePaired(WeightedRows a, WeightedRows b) {
        return a.size() == b.size()
                && IntStream.range(0, a.size())
                        .allMatch(row -> a.origin(row) == b.origin(row) && a.weight(row) == b.weight(row));
    }

    private static IntUnaryOperator units(Dataset sample) {
        if (!sample.has(Trait.TIMES)) {
            return sample::group;
        }
        double[] times = IntStream.range(0, sample.rows())
                .mapToDouble(sample::time)
                .sorted()
                .toArray();
        return row -> (int) ((long) RUNS * Arrays.binarySearch(times, sample.time(row)) / times.length);
    }
}
