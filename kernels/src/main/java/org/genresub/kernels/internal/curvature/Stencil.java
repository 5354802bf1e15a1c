package org.genresub.kernels.internal.curvature;

import org.ejml.data.DMatrixRMaj;

/**
 * Central differences around a point in m coordinates, at a step and at half of it. The first point is the centre. Then
 * come, for each step and each pair k ≤ j, the points one step up and one step down in both, or in j alone if k = j.
 */
final class Stencil {
    /** In standard deviations. It is long enough for a model that computes in floats or prints seven digits. */
    private static final double STEP = 1.0 / 32;

    private final int coordinates;
    private final int pairs;

    Stencil(int coordinates) {
        this.coordinates = coordinates;
        pairs = coordinates * (coordinates + 1) / 2;
    }

    static double size(double coordinates) {
        return 1 + 2 * coordinates * (coordinates + 1);
    }

    int size() {
        return 1 + 4 * pairs;
    }

    /** A receiver of one coordinate in which a point differs from the centre. */
    @FunctionalInterface
    interface Offset {
        void accept(int point, int coordinate, double length);
    }

    void forEachOffset(Offset offset) {
        for (int halvings = 0; halvings < 2; halvings++) {
            for (int j = 0; j < coordinates; j++) {
                for (int k = 0; k <= j; k++) {
                    for (int down = 0; down < 2; down++) {
                        double length = (1 - 2 * down) * Math.scalb(STEP, -halvings);
                        offset.accept(up(halvings, j, k) + down, j, length);
                        if (k < j) {
                            offset.accept(up(halvings, j, k) + down, k, length);
                        }
                    }
                }
            }
        }
    }

    /** The Hessian at one of the two steps, from the values that begin at {@code start}. Its error is of order step². */
    DMatrixRMaj hessian(double[] values, int start, int halvings) {
        DMatrixRMaj hessian = new DMatrixRMaj(coordinates, coordinates);
        double square = Math.scalb(STEP * STEP, -2 * halvings);
        for (int j = 0; j < coordinates; j++) {
            hessian.set(j, j, bend(values, start, up(halvings, j, j)) / square);
            for (int k = 0; k < j; k++) {
                double both = bend(values, start, up(halvings, j, k)) / square;
                hessian.set(j, k, (both - hessian.get(j, j) - hessian.get(k, k)) / 2);
                hessian.set(k, j, hessian.get(j, k));
            }
        }
        return hessian;
    }

    /** The largest change from the centre along any one coordinate. */
    double largestChange(double[] values, int start) {
        double largest = 0;
        for (int j = 0; j < coordinates; j++) {
            for (int down = 0; down < 2; down++) {
                largest = Math.max(largest, Math.abs(values[start + up(0, j, j) + down] - values[start]));
            }
        }
        return largest;
    }

    /** The largest fourth difference along any one coordinate. It is tiny for a smooth function, and as large as a jump. */
    double largestRoughness(double[] values, int start) {
        double largest = 0;
        for (int j = 0; j < coordinates; j++) {
            largest = Math.max(
                    largest, Math.abs(bend(values, start, up(0, j, j)) - 4 * bend(values, start, up(1, j, j))));
        }
        return largest;
    }

    private static double bend(double[] values, int start, int up) {
        return (values[start + up] - values[start]) + (values[start + up + 1] - values[start]);
    }

    private int up(int halvings, int j, int k) {
        return 1 + 2 * (halvings * pairs + j * (j + 1) / 2 + k);
    }
}
