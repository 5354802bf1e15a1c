package org.genresub.core.internal.linear;

import java.util.Arrays;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.math.VectorMath;

/** The orthonormal columns of V in F = U S Vᵀ, known by what they do. */
public interface Directions {
    /** V c. */
    double[] expand(double[] coordinates);

    /** Vᵀ f. */
    double[] coordinates(double[] row);

    /** These vectors, each with {@code columns} entries. */
    static Directions of(double[][] vectors, int columns) {
        return new Directions() {
            @Override
            public double[] expand(double[] coordinates) {
                double[] sum = new double[columns];
                for (int k = 0; k < vectors.length; k++) {
                    VectorMath.addScaled(sum, coordinates[k], vectors[k]);
                }
                return sum;
            }

            @Override
            public double[] coordinates(double[] row) {
                return Arrays.stream(vectors)
                        .mapToDouble(vector -> Stats.dot(vector, row))
                        .toArray();
            }
        };
    }
}
