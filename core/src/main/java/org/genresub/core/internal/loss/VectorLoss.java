package org.genresub.core.internal.loss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.Losses;
import org.genresub.core.RowLoss;
import org.genresub.core.Task;
import org.genresub.core.Trait;
import org.genresub.core.WeightedRows;
import org.genresub.core.internal.evaluation.Evaluation;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Words;
import org.genresub.core.support.Checks;
import org.jspecify.annotations.Nullable;

/** The length of the residual vector, or its square, perhaps after whitening. */
public final class VectorLoss implements RowLoss {
    /** A target with less than this share of its variance left by the others is a linear function of them. */
    private static final double LEAST_OWN_VARIANCE = 1e-12;

    private final boolean squared;
    private final boolean awaitsSample;
    /** L⁻¹ for the covariance L Lᵀ; null for the plain length. */
    private final @Nullable DMatrixRMaj whitening;

    private VectorLoss(boolean squared, boolean awaitsSample, @Nullable DMatrixRMaj whitening) {
        this.squared = squared;
        this.awaitsSample = awaitsSample;
        this.whitening = whitening;
    }

    public static Loss euclidean(boolean squared) {
        return new VectorLoss(squared, false, null);
    }

    public static Loss mahalanobis(double[][] covariance, boolean squared) {
        return new VectorLoss(
                squared,
                covariance.length == 0,
                covariance.length == 0 ? null : whitening(Checks.squareMatrix("The covariance", covariance)));
    }

    @Override
    public double ofRow(WeightedRows rows, int row) {
        if (awaitsSample) {
            throw new BadInputException(
                    "The Mahalanobis loss has no covariance yet. Give it one, or call forSample first.");
        }
        double sum = 0;
        for (int j = 0; j < rows.sample().targetCount(); j++) {
            double entry = whitening == null ? rows.target(row, j) - rows.prediction(row, j) : 0;
            for (int k = 0; whitening != null && k <= j; k++) {
                entry += whitening.get(j, k) * (rows.target(row, k) - rows.prediction(row, k));
            }
            sum += entry * entry;
        }
        return squared ? sum : Math.sqrt(sum);
    }

    @Override
    public boolean isQuadratic() {
        return squared;
    }

    @Override
    public boolean handles(Trait trait) {
        return trait == Trait.VECTOR_TARGET;
    }

    @Override
    public Loss forSample(Dataset sample) {
        Checks.task(sample, Task.REGRESSION, "A joint loss", "Use the zero-one or cost loss.");
        if (whitening != null && whitening.numRows != sample.targetCount()) {
            throw new BadInputException("The covariance has " + Words.count(whitening.numRows, "row") + " for "
                    + Words.count(sample.targetCount(), "target") + ". Give a row and a column for each.");
        }
        if (sample.targetCount() == 1 && whitening == null && !awaitsSample) {
            return squared ? Losses.squared() : Losses.absolute();
        }
        return awaitsSample ? new VectorLoss(squared, false, whitening(covariance(sample))) : this;
    }

    private static double[][] covariance(Dataset sample) {
        int n = sample.rows();
        double[] weights = Evaluation.relativeWeights(sample);
        double[][] centred = new double[sample.targetCount()][];
        for (int j = 0; j < centred.length; j++) {
            double[] y = sample.withTargetEntry(j).targets();
            double mean = Stats.dot(y, weights) / n;
            centred[j] = IntStream.range(0, n)
                    .mapToDouble(i -> Math.sqrt(weights[i]) * (y[i] - mean))
                    .toArray();
        }
        return Arrays.stream(centred)
                .map(a -> Arrays.stream(centred)
                        .mapToDouble(b -> Stats.dot(a, b) / (n - 1))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static DMatrixRMaj whitening(double[][] covariance) {
        DMatrixRMaj matrix = new DMatrixRMaj(covariance);
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(covariance.length, true);
        DMatrixRMaj root = MatrixFeatures_DDRM.isSymmetric(matrix, 1e-9) && cholesky.decompose(matrix)
                ? cholesky.getT(null)
                : null;
        if (root == null
                || IntStream.range(0, covariance.length)
                        .anyMatch(j -> !(Math.pow(root.get(j, j), 2) > LEAST_OWN_VARIANCE * covariance[j][j]))
                || !CommonOps_DDRM.invert(root)) {
            throw new BadInputException(
                    "The Mahalanobis loss needs a symmetric, positive definite covariance. Leave out a target that is constant or follows from the others, or use the euclidean loss.");
        }
        return root;
    }
}
