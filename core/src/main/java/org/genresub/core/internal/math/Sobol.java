package org.genresub.core.internal.math;

import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.genresub.core.RandomStream;

/**
 * A Sobol sequence under a nested uniform (Owen) scramble, so that each point is uniform on the open cube and each
 * aligned run of 2^k points is still a net. Commons Math has direction numbers for 1,000 dimensions; further
 * coordinates are pseudo-random. Its first point is the origin, which the scramble moves inside the cube.
 */
public final class Sobol {
    private static final int MAX_DIMENSION = 1000;
    private static final int BITS = 31;

    private final int dimension;
    private final int[][] directions;

    /** The direction numbers of the first dimensions. Commons Math parses a file for them, so they are kept. */
    private static final class Common {
        static final int DIMENSION = 32;
        static final int[][] DIRECTIONS = directions(DIMENSION);
    }

    public Sobol(int dimension) {
        this.dimension = dimension;
        directions = dimension <= Common.DIMENSION ? Common.DIRECTIONS : directions(Math.min(dimension, MAX_DIMENSION));
    }

    /** Point 2^(b+1) − 1 has the Gray code 2^b, so it is direction b itself. They are stored with the bits reversed. */
    private static int[][] directions(int dimension) {
        SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
        int[][] directions = new int[BITS][dimension];
        for (int bit = 0; bit < BITS; bit++) {
            double[] point = generator.skipTo((int) ((2L << bit) - 1));
            for (int j = 0; j < dimension; j++) {
                directions[bit][j] = Integer.reverse((int) (long) (point[j] * 0x1p32));
            }
        }
        return directions;
    }

    /** Returns a source that fills an array with the next points of one randomisation, one after another. */
    public Consumer<double[]> scrambled(RandomStream random) {
        int quasi = Math.min(dimension, MAX_DIMENSION);
        long[] seeds = new long[quasi];
        Arrays.setAll(seeds, j -> random.nextLong());
        int[] state = new int[quasi];
        int[] index = {0};
        return u -> {
            for (int start = 0; start < u.length; start += dimension) {
                int[] step = directions[Integer.numberOfTrailingZeros(++index[0])];
                for (int j = 0; j < quasi; j++) {
                    u[start + j] = (Integer.toUnsignedLong(scramble(state[j], seeds[j])) + 0.5) * 0x1p-32;
                    state[j] ^= step[j];
                }
                for (int j = quasi; j < dimension; j++) {
                    u[start + j] = random.nextDouble();
                }
            }
        };
    }

    /**
     * Each step lets a bit change only higher bits, which are the later digits once reversed: the hashing idea of Laine
     * and Karras (2011) and Burley (2020). Adding the seed makes the result exactly uniform.
     */
    private static int scramble(int reversedDigits, long seed) {
        int x = reversedDigits;
        x ^= x * 0x9e3779b6;
        x += (int) seed;
        x *= (int) (seed >>> 32) | 1;
        x ^= x * 0x85ebca6a;
        x += (int) (seed >>> 19);
        x ^= x * 0xc2b2ae36;
        return Integer.reverse(x);
    }
}
