package org.genresub.posterior.conditional.internal.draw;

/** One variable that a row records, as a few numbers that can be moved freely and then read back as a valid value. */
interface Latent {
    int width();

    /** Writes the numbers that stand for a point from {@code at} on; NaN for a gap. */
    void read(double[] point, double[] latent, int at);

    /** Returns the way back for numbers that were turned by an angle, which keeps the sample's own frequencies. */
    Writer writer(RotationToNoise turn, int at);

    /** Sets the variable in a point from turned numbers, and leaves a gap as it is. */
    interface Writer {
        void write(double[] latent, double[] point);
    }
}
