package org.genresub.posterior.conditional.internal.gp;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.genresub.core.Distribution;
import org.genresub.core.FittedLaw;
import org.genresub.core.internal.math.Stats;

/**
 * The fitted gp law: the members' mean, with their leave-one-out errors around it.
 *
 * <p>The overall variance is a weighted mean of two views of those errors. The variance that the members expect is the
 * steadier, and the mean square that they show is right whatever the truth; the second has the weight n/(n + 200).
 */
public final class GpAverage implements FittedLaw {
    private static final double ROWS_OF_TRUST = 200;

    /** Models that share this fit ask for the same points. The store holds about this many numbers. */
    private static final int REMEMBERED_NUMBERS = 1 << 20;

    private final GpInputs inputs;
    private final List<GpMember> members;
    private final double low;
    private final double range;
    private final Residuals residuals;
    private final double heldOutRootMeanSquare;
    private final Map<ImmutableDoubleArray, Double> remembered = new ConcurrentHashMap<>();

    /** Takes the members, the map from y to its place in the range, and the targets that the members were fitted to. */
    public GpAverage(GpInputs inputs, List<GpMember> members, SkewWarp toPlace, double[] y) {
        this.inputs = inputs;
        this.members = members;
        low = toPlace.low();
        range = toPlace.high() - low;
        int n = y.length;
        double[] places = toPlace.apply(y);
        // One outlying x can have a huge expected error, but predicting ȳ there would bound it.
        double ceiling = Math.pow(Stats.sd(places), 2);
        double[] means = new double[n];
        double expected = 0;
        for (GpMember member : members) {
            for (int i = 0; i < n; i++) {
                Distribution.Moments heldOut = member.heldOut(i);
                means[i] += heldOut.mean() / members.size();
                expected += Math.min(heldOut.variance(), ceiling) / members.size() / n;
            }
        }
        double[] errors = new double[n];
        Arrays.setAll(errors, i -> places[i] - means[i]);
        double shown = Stats.dot(errors, errors) / n;
        heldOutRootMeanSquare = range * Math.sqrt(shown);
        residuals = new Residuals(means, errors, (n * shown + ROWS_OF_TRUST * expected) / (n + ROWS_OF_TRUST));
    }

    @Override
    public Distribution at(double[] x) {
        double place = meanPlace(x);
        double mean = low + range * place;
        double sd = range * residuals.sd(place);
        return Distribution.of(new Distribution.Moments(mean, sd * sd), u -> mean + sd * residuals.standardQuantile(u));
    }

    @Override
    public Map<String, Object> details() {
        return ImmutableMap.of("processes", members.size(), "leave_one_out_rmse", heldOutRootMeanSquare);
    }

    private double meanPlace(double[] x) {
        ImmutableDoubleArray key = ImmutableDoubleArray.copyOf(x);
        Double known = remembered.get(key);
        if (known != null) {
            return known;
        }
        GpInputs.Point point = inputs.at(x);
        double mean = 0;
        for (GpMember member : members) {
            mean += member.mean(point) / members.size();
        }
        if (remembered.size() < REMEMBERED_NUMBERS / (x.length + 16)) {
            remembered.put(key, mean);
        }
        return mean;
    }
}
