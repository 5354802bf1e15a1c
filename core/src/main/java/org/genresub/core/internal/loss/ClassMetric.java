package org.genresub.core.internal.loss;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.support.Checks;

/** The metrics of classes that are no mean over the rows. Each has two bounds, and higher is better. */
public enum ClassMetric implements Metric {
    BALANCED_ACCURACY {
        @Override
        public double of(WeightedRows rows) {
            return presentClasses(rows)
                    .mapToDouble(c -> share(rows, row -> rows.target(row) == c, row -> rows.prediction(row) == c))
                    .average()
                    .orElseThrow();
        }

        @Override
        public String describe(Dataset sample) {
            return "accuracy with each class counted equally";
        }
    },
    SENSITIVITY {
        @Override
        public double of(WeightedRows rows) {
            int positive = positive(rows.sample());
            return share(rows, row -> rows.target(row) == positive, row -> rows.prediction(row) == positive);
        }

        @Override
        public String describe(Dataset sample) {
            return "share of '" + sample.classes().get(positive(sample)) + "' rows that are found";
        }
    },
    SPECIFICITY {
        @Override
        public double of(WeightedRows rows) {
            int positive = positive(rows.sample());
            return share(rows, row -> rows.target(row) != positive, row -> rows.prediction(row) != positive);
        }

        @Override
        public String describe(Dataset sample) {
            return "share of the other rows not taken for '" + sample.classes().get(positive(sample)) + "'";
        }
    },
    PRECISION {
        @Override
        public double of(WeightedRows rows) {
            return ofPositiveOrEach(
                    rows, c -> amongNamed(rows, row -> rows.prediction(row) == c, row -> rows.target(row) == c));
        }

        @Override
        public String describe(Dataset sample) {
            return about(sample, "share of the rows called %s that are so");
        }
    },
    NPV {
        @Override
        public double of(WeightedRows rows) {
            return ofPositiveOrEach(
                    rows, c -> amongNamed(rows, row -> rows.prediction(row) != c, row -> rows.target(row) != c));
        }

        @Override
        public String describe(Dataset sample) {
            return about(sample, "share of the rows not called %s that are not");
        }
    },
    F1 {
        @Override
        public double of(WeightedRows rows) {
            return ofPositiveOrEach(rows, c -> {
                double overlap = share(
                        rows,
                        row -> rows.target(row) == c || rows.prediction(row) == c,
                        row -> rows.target(row) == rows.prediction(row));
                return 2 * overlap / (1 + overlap);
            });
        }

        @Override
        public String describe(Dataset sample) {
            return about(sample, "harmonic mean of precision and sensitivity for %s");
        }
    },
    MCC {
        @Override
        public double of(WeightedRows rows) {
            double chance = 0;
            double ofTargets = 1;
            double ofPredictions = 1;
            for (int c = 0; c < rows.sample().classes().size(); c++) {
                int label = c;
                double actual = share(rows, row -> true, row -> rows.target(row) == label);
                double named = share(rows, row -> true, row -> rows.prediction(row) == label);
                chance += actual * named;
                ofTargets -= actual * actual;
                ofPredictions -= named * named;
            }
            double right = share(rows, row -> true, row -> rows.target(row) == rows.prediction(row));
            return ofTargets > 0 && ofPredictions > 0
                    ? Math.max(-1, Math.min(1, (right - chance) / Math.sqrt(ofTargets * ofPredictions)))
                    : 0;
        }

        @Override
        public double least() {
            return -1;
        }

        @Override
        public String describe(Dataset sample) {
            return "correlation of the predicted and the true class";
        }
    },
    AVERAGE_PRECISION {
        @Override
        public double of(WeightedRows rows) {
            return ofPositiveOrEach(rows, c -> {
                double prevalence = share(rows, row -> true, row -> rows.target(row) == c);
                if (prevalence == 0 || prevalence == 1) {
                    throw new BadInputException(
                            spec() + " has no value on rows of a single class. Add rows of another class.");
                }
                return RocCurve.of(rows, c).averagePrecision(prevalence);
            });
        }

        @Override
        public boolean needsProbabilities() {
            return true;
        }

        @Override
        public String describe(Dataset sample) {
            return about(sample, "mean precision at the probabilities of %s rows");
        }
    },
    AUC {
        @Override
        public double of(WeightedRows rows) {
            int[] present = presentClasses(rows).toArray();
            if (present.length < 2) {
                throw new BadInputException("auc has no value on rows of a single class. Add rows of another class.");
            }
            return rows.sample().classes().size() == 2
                    ? RocCurve.of(rows, positive(rows.sample())).area()
                    : Arrays.stream(present)
                            .mapToDouble(c -> RocCurve.of(rows, c).area())
                            .average()
                            .orElseThrow();
        }

        @Override
        public boolean needsProbabilities() {
            return true;
        }

        @Override
        public String describe(Dataset sample) {
            return sample.classes().size() == 2
                    ? "chance of ranking a '" + sample.classes().get(positive(sample)) + "' row above another"
                    : "area under the ROC curve, mean of the classes";
        }
    };

    @Override
    public boolean higherIsBetter() {
        return true;
    }

    @Override
    public double least() {
        return 0;
    }

    @Override
    public double greatest() {
        return 1;
    }

    @Override
    public Metric forSample(Dataset sample) {
        Checks.task(sample, Task.CLASSIFICATION, "The metric " + spec(), "Choose another metric.");
        if (this == SENSITIVITY || this == SPECIFICITY) {
            positive(sample);
        }
        return this;
    }

    String spec() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    int positive(Dataset sample) {
        return positive(sample, spec());
    }

    static int positive(Dataset sample, String metric) {
        return sample.positiveClass()
                .orElseThrow(() -> new BadInputException(
                        metric + " is about one class against the rest, and " + sample.targetName() + " has "
                                + sample.classes().size() + ". Name one with " + Setting.of("positive") + "."));
    }

    /** The figure of the positive class or, without one, the mean of those of the classes that occur. */
    static double ofPositiveOrEach(WeightedRows rows, IntToDoubleFunction ofClass) {
        OptionalInt positive = rows.sample().positiveClass();
        return (positive.isPresent() ? positive.stream() : presentClasses(rows))
                .mapToDouble(ofClass)
                .average()
                .orElseThrow();
    }

    static String about(Dataset sample, String pattern) {
        OptionalInt positive = sample.positiveClass();
        return positive.isPresent()
                ? pattern.replace("%s", "'" + sample.classes().get(positive.getAsInt()) + "'")
                : "the mean of the classes";
    }

    /** The share of hits among the rows with some answer. In a mean over the classes, one that is never named counts as 0. */
    double amongNamed(WeightedRows rows, IntPredicate named, IntPredicate hit) {
        if (IntStream.range(0, rows.size()).anyMatch(row -> named.test(row) && rows.weight(row) > 0)) {
            return share(rows, named, hit);
        }
        if (rows.sample().positiveClass().isEmpty()) {
            return 0;
        }
        throw new BadInputException(spec() + " has no value, since the model puts all rows on one side. Choose another "
                + Setting.of("threshold") + ".");
    }

    /** Among the rows that count, the weighted share of the hits. */
    double share(WeightedRows rows, IntPredicate counts, IntPredicate hit) {
        double all = 0;
        double hits = 0;
        for (int row = 0; row < rows.size(); row++) {
            if (counts.test(row)) {
                all += rows.weight(row);
                hits += hit.test(row) ? rows.weight(row) : 0;
            }
        }
        if (all == 0) {
            throw new BadInputException(
                    spec() + " has no value, since none of the rows is of the class that it is about. Add such rows.");
        }
        return hits / all;
    }

    static IntStream presentClasses(WeightedRows rows) {
        BitSet present = new BitSet();
        for (int row = 0; row < rows.size(); row++) {
            if (rows.weight(row) > 0) {
                present.set((int) rows.target(row));
            }
        }
        return present.stream();
    }
}
