package org.genresub.predictors.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.Predictor;
import org.genresub.core.Task;
import org.genresub.core.internal.linear.DesignMatrix;
import org.genresub.core.internal.linear.TruncatedSvd;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.support.Checks;
import org.genresub.core.support.LeastSquares;
import org.genresub.predictors.internal.fit.BatchPredictor;
import org.genresub.predictors.internal.fit.WeightedLearner;

/** Polynomial least squares, with or without a ridge. */
public record PolynomialLearner(int degree, double ridge) implements WeightedLearner {
    private static final int LARGEST_GRAM_DESIGN = 1 << 23;
    private static final int LARGEST_GRAM_SIDE = 3000;
    private static final int MOST_REFITS = 20;

    @Override
    public Predictor fit(Dataset sample, Context context) {
        requireNumbers(sample);
        if (ridge > 0) {
            WeightedLearner.warnOfSmallWeights(sample, ridge, context);
            return penalised(DesignMatrix.weighted(sample, degree, true));
        }
        LeastSquares fit = LeastSquares.polynomial(sample, degree);

        List<String> constant = IntStream.range(0, sample.dimension())
                .filter(j -> Stats.isConstant(sample, j) && !sample.isIndicator(j))
                .mapToObj(sample.columnNames()::get)
                .toList();
        if (degree > 0 && !constant.isEmpty()) {
            context.warn(WarningCode.CONSTANT_FEATURE.of(
                    "The polynomial's design has deficient rank, so it leaves out what is constant: "
                            + Words.join(constant, "and") + "."));
        }
        if (fit.rank() < fit.coefficientCount()) {
            context.warn(WarningCode.DEFICIENT_RANK.of("The polynomial's design has deficient rank, " + fit.rank()
                    + " for "
                    + fit.coefficientCount() + " coefficients: "
                    + (sample.rows() < fit.coefficientCount() ? "there are too few rows" : "some terms are collinear")
                    + ". The fit with the smallest coefficients is used; a ridge or a lower degree avoids this."));
        }
        return fit;
    }

    /** A ridge has no closed form, since its scaling changes with the rows. */
    @Override
    public Optional<double[]> leaveOneOutPredictions(Dataset sample, Context context) {
        if (ridge > 0) {
            return Optional.empty();
        }
        requireNumbers(sample);
        LeastSquares fit = LeastSquares.polynomial(sample, degree);
        double[] predictions = fit.leaveOneOutPredictions();
        int n = sample.rows();
        int[] undetermined =
                IntStream.range(0, n).filter(i -> Double.isNaN(predictions[i])).toArray();
        if (undetermined.length > MOST_REFITS || fit.rank() == n) {
            return Optional.empty();
        }
        for (int left : undetermined) {
            Dataset rest =
                    sample.select(IntStream.range(0, n).filter(j -> j != left).toArray());
            predictions[left] = fit(rest, context).predict(sample.x(left));
        }
        return Optional.of(predictions);
    }

    private static void requireNumbers(Dataset sample) {
        Checks.task(sample, Task.REGRESSION, "The polynomial model", "Use lda, logistic, knn, tree or forest.");
    }

    private Predictor penalised(DesignMatrix design) {
        double[] coefficients =
                ridgeByGram(design).orElseGet(() -> design.decompose().coefficients(ridge));
        return Predictor.polynomial(degree, new BatchPredictor(design.sample()) {
            @Override
            protected double[] predictChecked(double[] points, int dimension) {
                return design.predict(coefficients, points, dimension);
            }
        });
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
}
