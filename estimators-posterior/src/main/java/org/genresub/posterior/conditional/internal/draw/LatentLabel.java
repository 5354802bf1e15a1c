package org.genresub.posterior.conditional.internal.draw;

import java.io.Writer;
import org.genresub.posterior.conditional.internal.shape.Labels;

/** A label as its indicators. The greatest turned indicator wins, after offsets that restore each label's frequency. */
final class LatentLabel implements Latent {
    private static final int ROUNDS = 12; // numerical

    private final Labels labels;
    private final int[] observed;

    LatentLabel(Labels labels) {
        this.labels = labels;
        observed = labels.observed();
    }

    @Override
    public int width() {
        return observed.length;
    }

    @Override
    public void read(double[] point, double[] latent, int at) {
        int label = labels.of(point);
        for (int k = 0; k < observed.length; k++) {
            latent[at + k] = label == Labels.GAP ? Double.NaN : label == observed[k] ? 1 : 0;
        }
    }

    @Override
    public Writer writer(RotationToNoise turn, int at) {
        double[] offsets = new double[observed.length];
        for (int round = 0; round < ROUNDS && turn.trials().length > 0; round++) {
            int[] wins = new int[observed.length];
            for (double[] trial : turn.trials()) {
                wins[winner(trial, at, offsets)]++;
            }
            for (int k = 0; k < offsets.length; k++) {
                // A count this small is mostly chance, and should move no offset far.
                double steadying = 8;
                double wanted = turn.centres()[at + k] * turn.trials().length;
                offsets[k] += 0.5
                        * turn.sin()
                        * turn.spreads()[at + k]
                        * Math.log((wanted + steadying) / (wins[k] + steadying));
            }
        }
        return (latent, point) -> {
            if (labels.of(point) != Labels.GAP) {
                labels.set(point, observed[winner(latent, at, offsets)]);
            }
        };
    }

    private static int winner(double[] latent, int at, double[] offsets) {
        int best = 0;
        for (int k = 1; k < offsets.length; k++) {
            best = latent[at + k] + offsets[k] > latent[at + best] + offsets[best] ? k : best;
        }
        return best;
    }
}
