package org.genresub.posterior.conditional.internal.draw;

/**
 * Latent numbers z turned towards noise e of their own spread: centre + cos·(z − centre) + sin·e.
 *
 * @param centres each number's mean
 * @param spreads each number's standard deviation
 * @param trials some turned rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RotationToNoise(double cos, double sin, double[] centres, double[] spreads, double[][] trials) {}
