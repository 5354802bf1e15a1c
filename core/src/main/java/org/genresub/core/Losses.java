package org.genresub.core;

import java.util.List;
import org.genresub.core.support.Checks;

/** The standard losses. Below, r is target − prediction. */
public final class Losses {
    private Losses() {}

    /** Returns r². */
    public static Loss squared() {
        return new Numeric("squared", true) {
            @Override
            public double of(double target, double prediction) {
                return (target - prediction) * (target - prediction);
            }
        };
    }

    /** Returns |r|. */
    public static Loss absolute() {
        return new Numeric("absolute", false) {
            @Override
            public double of(double target, double prediction) {
                return Math.abs(target - prediction);
            }
        };
    }

    /** Returns r²/2 where |r| ≤ δ, and δ(|r| − δ/2) beyond. */
    public static Loss huber(double delta) {
        Checks.positive("huber's delta", delta);
        return new Numeric("huber", false) {
            @Override
            public double of(double target, double prediction) {
                double size = Math.abs(target - prediction);
                return size <= delta ? size * size / 2 : delta * (size - delta / 2);
            }
        };
    }

    /** Returns max(τr, (τ − 1)r), the loss of a predicted τ-quantile. */
    public static Loss pinball(double tau) {
        Checks.fraction("pinball's tau", tau);
        return new Numeric("pinball", false) {
            @Override
            public double of(double target, double prediction) {
                return Math.max(tau * (target - prediction), (tau - 1) * (target - prediction));
            }
        };
    }

    /** Returns 0 for the right class and 1 for any other. */
    public static Loss zeroOne() {
        return new Loss() {
            @Override
            public double of(double target, double prediction) {
                return target == prediction ? 0 : 1;
            }

            @Override
            public Loss forSample(Dataset sample) {
                Checks.task(sample, Task.CLASSIFICATION, "The zero-one loss", "Use the squared or absolute loss.");
                return this;
            }
        };
    }

    /**
     * Returns the loss {@code matrix[true class][predicted class]}.
     *
     * @param classes the labels of the matrix's rows and columns, or an empty list for {@link Dataset#classes()}
     * @param matrix the costs
     */
    public static Loss cost(List<String> classes, double[][] matrix) {
        return new CostMatrix(classes, matrix);
    }

    private abstract static class Numeric implements Loss {
        private final String name;
        private final boolean quadratic;

        Numeric(String name, boolean quadratic) {
            this.name = name;
            this.quadratic = quadratic;
        }

        @Override
        public boolean isQuadratic() {
            return quadratic;
        }

        @Override
        public Loss forSample(Dataset sample) {
            Checks.task(sample, Task.REGRESSION, "The " + name + " loss", "Use the zero-one or cost loss.");
            return this;
        }
    }
}
