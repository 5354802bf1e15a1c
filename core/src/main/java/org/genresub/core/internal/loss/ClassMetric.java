package org.genresub.core.internal.loss;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Metric;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.support.Checks;

/** The metrics of classes that are no mean over the rows. Each lies between 0 and 1, and higher is better. */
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
        return sample.positiveClass()
                .orElseThrow(() -> new BadInputException(
                        spec() + " is about one class against the rest, and " + sample.targetName() + " has "
                                + sample.classes().size() + ". Name one with " + Setting.of("positive") + "."));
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
