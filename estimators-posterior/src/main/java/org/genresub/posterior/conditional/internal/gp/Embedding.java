package org.genresub.posterior.conditional.internal.gp;

import java.util.Arrays;
import org.genresub.core.internal.math.Cholesky;
import org.genresub.core.internal.math.VectorMath;
import org.jspecify.annotations.Nullable;

/** Points in the coordinates u of a {@link Covariance}, which needs only their inner products. */
final class Embedding {
    private final double[][] columns;
    private final double[] squaredNorms;
    private double @Nullable [][] gram;

    Embedding(double[][] columns, int count) {
        this.columns = columns;
        squaredNorms = new double[count];
        for (double[] column : columns) {
            VectorMath.addProducts(squaredNorms, column, column, count);
        }
    }

    int count() {
        return squaredNorms.length;
    }

    double[] squaredNorms() {
        return squaredNorms;
    }

    double[] column(int index) {
        return columns[index];
    }

    double[] point(int index) {
        double[] u = new double[columns.length];
        Arrays.setAll(u, k -> columns[k][index]);
        return u;
    }

    /** Writes the inner products of u with the points. */
    void products(double[] u, double[] products) {
        Arrays.fill(products, 0);
        for (int k = 0; k < columns.length; k++) {
            VectorMath.addScaled(products, u[k], columns[k]);
        }
    }

    /** The upper triangle of all inner products, kept for the next call. For one thread. */
    double[][] gram() {
        double[][] known = gram;
        if (known == null) {
            known = new double[count()][count()];
            Cholesky.addGram(known, columns);
            gram = known;
        }
        return known;
    }
}
