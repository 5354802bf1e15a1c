package org.genresub.cli.internal.serve.metrics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.genresub.assessment.Assessor;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.WeightedRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.Peer;
import org.genresub.predictors.worker.internal.WireTable;

/** The metrics of one request: specs, specs under a name of the host's, and its functions. */
public final class HostMetrics {
    private final List<Message> declared;
    private final List<Supplier<Metric>> metrics = new ArrayList<>();

    public HostMetrics(Message request, Peer host, List<WireTable> tables, Registry registry) {
        declared = request.parts("metrics");
        for (Message one : declared) {
            if (one.text("spec").isPresent()) {
                metrics.add(() -> registry.create(
                        Kind.METRIC,
                        one.requiredText("spec"),
                        tables.get(0).sample().task()));
                continue;
            }
            Map<String, Metric> byTarget = new LinkedHashMap<>();
            for (WireTable table : tables) {
                Dataset sample = request.text("positive")
                        .map(table.sample()::withPositiveClass)
                        .orElse(table.sample());
                HostFunction function = new HostFunction(host, table, metrics.size(), one);
                byTarget.put(sample.targetName(), new MetricTrial(function, sample).metric(registry));
            }
            Metric first = byTarget.values().iterator().next();
            metrics.add(() -> tables.size() == 1 ? first : new ByTarget(byTarget, first));
        }
    }

    public Assessor addTo(Assessor given) {
        Assessor assessor = given;
        for (int k = 0; k < metrics.size(); k++) {
            Message one = declared.get(k);
            assessor = one.text("name").isPresent()
                    ? assessor.withMetric(
                            one.requiredText("name"), metrics.get(k).get())
                    : assessor.withMetric(one.requiredText("spec"));
        }
        return assessor;
    }

    /** The first that can rank models. */
    public Optional<Metric> ranking() {
        return metrics.stream()
                .map(Supplier::get)
                .filter(metric -> metric.ideal().isEmpty())
                .findFirst();
    }

    /** One function, as the metric that it is for each target. */
    private record ByTarget(Map<String, Metric> each, Metric first) implements Metric {
        @Override
        public Metric forSample(Dataset sample) {
            return Objects.requireNonNull(each.get(sample.targetName())).forSample(sample);
        }

        @Override
        public double of(WeightedRows rows) {
            return forSample(rows.sample()).of(rows);
        }

        @Override
        public boolean higherIsBetter() {
            return first.higherIsBetter();
        }

        @Override
        public OptionalDouble ideal() {
            return first.ideal();
        }

        @Override
        public boolean needsProbabilities() {
            return first.needsProbabilities();
        }

        @Override
        public String describe(Dataset sample) {
            return each.getOrDefault(sample.targetName(), first).describe(sample);
        }
    }
}
