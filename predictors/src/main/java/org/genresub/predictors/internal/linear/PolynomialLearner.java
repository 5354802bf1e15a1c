package org.genresub.predictors.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.linear.DesignMatrix;
import org.genresub.core.internal.linear.PolynomialBasis;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.genresub.core.support.Standardiser;
import org.genresub.predictors.internal.fit.BatchPredictor;

/** Polynomial least squares, with or without a ridge. */
public record PolynomialLearner(int degree, double ridge) implements Learner {
    private static final int LARGEST_GRAM_DESIGN = 1 << 23;
    private static final int LARGEST_GRAM_SIDE = 3000;
    private static final int MOST_REFITS = 20;

    @Override
    public Predictor fit(Dataset sample, Context context) {
        DesignMatrix design = design(sample);
        if (ridge > 0) {
            return new Model(
                    design,
                    ridgeByGram(design).orElseGet(() -> design.decompose().coefficients(design.size(), ridge)),
                    degree);
        }
        TruncatedSvd fit = design.decompose();
        Standardiser spread = Standardiser.of(sample);
        List<String> constant = IntStream.range(0, sample.dimension())
                .filter(j -> spread.factor(j) == 0 && !sample.isIndicator(j))
                .mapToObj(sample.columnNames()::get)
                .toList();
        if (degree > 0 && !constant.isEmpty()) {
            context.warn("The polynomial's design has deficient rank, so it leaves out what is constant: "
                    + Words.join(constant, "and") + ".");
        }
        if (fit.rank() < design.size()) {
            context.warn("The polynomial's design has deficient rank, " + (fit.rank() + 1) + " for "
                    + (design.size() + 1) + " coefficients: "
                    + (sample.rows() <= design.size() ? "there are too few rows" : "some terms are collinear")
                    + ". The fit with the smallest coefficients is used; a ridge or a lower degree avoids this.");
        }
        return new Model(design, fit.coefficients(design.size(), 0), degree);
    }

    /** y_i − r_i / (1 − h_i). A ridge has no such form, since its scaling changes with the rows. */
    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        if (ridge > 0) {
            return Optional.empty();
        }
        DesignMatrix design = design(sample);
        TruncatedSvd fit = design.decompose();
        double[] coefficients = fit.coefficients(design.size(), 0);
        int n = sample.rows();
        TruncatedSvd.Rows rows = design.rows();
        double[] row = new double[design.size() + 1];
        double[] predictions = new double[n];
        int refits = 0;
        for (int i = 0; i < n; i++) {
            rows.fill(i, row);
            double slack = 1 - 1.0 / n - fit.leverage(row);
            if (slack > 1e-6) {
                predictions[i] = sample.y(i) - (row[design.size()] - Stats.dot(coefficients, row)) / slack;
            } else if (++refits > MOST_REFITS || fit.rank() == n - 1) {
                return Optional.empty();
            } else {
                // This row alone fixes a coefficient, so the formula is 0/0.
                int left = i;
                Dataset rest = sample.select(
                        IntStream.range(0, n).filter(j -> j != left).toArray());
                predictions[i] = fit(rest, context).predict(sample.x(i));
            }
        }
        return Optional.of(predictions);
    }

    private DesignMatrix design(Dataset sample) {
        Checks.task(sample, Task.REGRESSION, "The polynomial model", "Use lda, logistic, knn, tree or forest.");
        return ridge == 0
                ? new DesignMatrix(sample, PolynomialBasis.standardised(sample, degree), true)
                : new DesignMatrix(sample, PolynomialBasis.penalised(sample, degree), false);
    }

    /** Solves through FᵀF or FFᵀ, whichever is smaller. It is many times faster, and safe while the ridge bounds the condition. */
    private Optional<double[]> ridgeByGram(DesignMatrix design) {
        int n = design.sample().rows();
        int p = design.size();
        if (p == 0 || (long) n * p > LARGEST_GRAM_DESIGN || Math.min(n, p) > LARGEST_GRAM_SIDE) {
            return Optional.empty();
        }
        DMatrixRMaj both = TruncatedSvd.stack(n, p + 1, design.rows());
        DMatrixRMaj terms = CommonOps_DDRM.extract(both, 0, n, 0, p);
        DMatrixRMaj y = CommonOps_DDRM.extractColumn(both, p, null);
        boolean wide = p > n;
        DMatrixRMaj gram = wide ? CommonOps_DDRM.multOuter(terms, null) : CommonOps_DDRM.multInner(terms, null);
        boolean wellConditioned = CommonOps_DDRM.trace(gram) < 1e7 * ridge;
        for (int k = 0; k < gram.numRows; k++) {
            gram.add(k, k, ridge);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(gram.numRows);
        if (!wellConditioned || !solver.setA(gram)) {
            return Optional.empty();
        }
        DMatrixRMaj solution = new DMatrixRMaj(gram.numRows, 1);
        solver.solve(wide ? y : CommonOps_DDRM.multTransA(terms, y, null), solution);
        return Optional.of((wide ? CommonOps_DDRM.multTransA(terms, solution, null) : solution).data);
    }

    private static final class Model extends BatchPredictor {
        private final DesignMatrix design;
        private final double[] coefficients;
        private final int degree;

        Model(DesignMatrix design, double[] coefficients, int degree) {
            super(design.sample());
            this.design = design;
            this.coefficients = coefficients;
            this.degree = degree;
        }

        @Override
        protected double[] predictChecked(double[] points, int dimension) {
            double[] row = new double[design.size()];
            double[] predictions = new double[points.length / dimension];
            for (int i = 0; i < predictions.length; i++) {
                design.row(points, i * dimension, row);
                predictions[i] = design.targetMean() + Stats.dot(coefficients, row);
            }
            return predictions;
        }

        @Override
        public OptionalInt polynomialDegree() {
            return OptionalInt.of(degree);
        }
    }
}
