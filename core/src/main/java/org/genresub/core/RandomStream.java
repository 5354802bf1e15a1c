package org.genresub.core;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Reproducible random numbers. A stream has an identity, from which {@code derive} makes independent streams that do
 * not depend on how much of the parent was used. A stream is for one thread: derive one for each piece of work.
 */
public final class RandomStream {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final long identity;
    private final UniformRandomProvider source;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    RandomStream(long identity) {
        this.identity = identity;
        source = new XoRoShiRo128PlusPlus(mix(identity + GOLDEN_RATIO), mix(identity - GOLDEN_RATIO));
        gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    }

    /** Returns the stream of a seed. */
    public static RandomStream seeded(long seed) {
        return new RandomStream(child(0, seed));
    }

    /** Returns the independent stream for a named purpose. */
    public RandomStream derive(String purpose) {
        return new RandomStream(child(identity, purpose));
    }

    /** Returns the independent stream for a numbered piece of work. */
    public RandomStream derive(long index) {
        return new RandomStream(child(identity, index));
    }

    /** Returns a uniform number strictly between 0 and 1. */
    public double nextDouble() {
        return ((source.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** Returns a standard normal number. */
    public double nextGaussian() {
        return gaussian.sample();
    }

    /** Returns a uniform whole number from 0 (inclusive) to {@code bound} (exclusive). */
    public int nextInt(int bound) {
        return source.nextInt(bound);
    }

    /** Returns 64 random bits, for instance to seed another library's generator. */
    public long nextLong() {
        return source.nextLong();
    }

    /** Returns the numbers 0 to {@code n − 1} in random order. */
    public int[] permutation(int n) {
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            int j = nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    long identity() {
        return identity;
    }

    static long child(long parent, long index) {
        return mix(mix(parent + GOLDEN_RATIO) + GOLDEN_RATIO * (index + 1));
    }

    static long child(long parent, String purpose) {
        long state = child(~parent, purpose.length());
        for (int i = 0; i < purpose.length(); i++) {
            state = mix(state + GOLDEN_RATIO * purpose.charAt(i));
        }
        return state;
    }

    /** SplitMix64's finaliser, a bijection in which every input bit reaches every output bit. */
    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
