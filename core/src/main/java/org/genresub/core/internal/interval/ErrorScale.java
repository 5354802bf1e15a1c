package org.genresub.core.internal.interval;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genresub.core.Estimate;
import org.genresub.core.Interval;
import org.genresub.core.Loss;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Task;

/**
 * The scale on which a figure's errors are about symmetric: Wilson's between two bounds, the logarithm of the distance
 * from a single bound, and else the figure itself. Distances on it are in the figure's own units where they are short.
 *
 * @param least the least possible value, or −∞
 * @param greatest the greatest possible value, or ∞
 */
public record ErrorScale(double least, double greatest) {
    /** The scale of a problem's loss, for a mean of losses of which {@code lowest} is the least. */
    public static ErrorScale of(Problem problem, double lowest, double mean) {
        return problem.sample().task() == Task.CLASSIFICATION && !problem.loss().needsRows()
                ? ofCosts(problem, mean)
                : new ErrorScale(lowest >= 0 ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The same for some estimates of that loss. */
    public static ErrorScale of(Problem problem, List<Estimate> estimates) {
        double lowest = estimates.stream()
                .flatMapToDouble(
                        one -> DoubleStream.concat(DoubleStream.of(one.value()), Arrays.stream(one.contributions())))
                .min()
                .orElseThrow();
        return of(problem, lowest, estimates.get(0).value());
    }

    /** From the least to the greatest finite cost of a loss on classes, and at least as far as a mean of it. */
    public static ErrorScale ofCosts(Problem problem, double mean) {
        int classes = problem.sample().classes().size();
        Loss loss = problem.loss();
        DoubleSummaryStatistics costs = IntStream.range(0, classes)
                .boxed()
                .flatMapToDouble(truth -> loss.needsRows()
                        ? costsOfOwnRows(problem, truth)
                        : IntStream.range(0, classes).mapToDouble(predicted -> loss.of(truth, predicted)))
                .filter(Double::isFinite)
                .summaryStatistics();
        costs.accept(mean);
        return new ErrorScale(costs.getMin(), costs.getMax());
    }

    /** A loss that needs rows has no table of costs, so those of the model's own rows stand for it. */
    private static DoubleStream costsOfOwnRows(Problem problem, int truth) {
        double[] targets = new double[problem.sample().rows()];
        Arrays.fill(targets, truth);
        return Arrays.stream(problem.loss().ofRows(problem.rows().withTargets(targets)));
    }

    public static ErrorScale of(Metric metric) {
        return new ErrorScale(metric.least(), metric.greatest());
    }

    /** The value plus and minus a distance, cut off at the bounds. */
    public Interval symmetric(double value, double distance, Level level) {
        return level.between(Math.max(least, value - distance), Math.min(greatest, value + distance));
    }

    /**
     * Wilson's interval between two bounds, which reaches so many standard errors and does not collapse at a bound.
     *
     * @param trials how many count there, or wherever the error is 0
     */
    public Interval wilson(double value, double error, int trials, double errors, Level level) {
        double pull =
                errors * errors * (error > 0 && variance(value) > 0 ? error * error / variance(value) : 1.0 / trials);
        return level.between(wilsonEnd(value, pull, -1), wilsonEnd(value, pull, 1));
    }

    /** The pull is z²/n, and the side is −1 or 1. */
    private double wilsonEnd(double value, double pull, double side) {
        double rate = rate(value);
        double share = (rate + pull / 2 + side * Math.sqrt(pull * rate * (1 - rate) + pull * pull / 4)) / (1 + pull);
        double end = least + (greatest - least) * Math.max(0, Math.min(1, share));
        return side < 0 ? Math.min(value, end) : Math.max(value, end);
    }

    private double rate(double value) {
        return greatest > least ? Math.max(0, Math.min(1, (value - least) / (greatest - least))) : 0;
    }

    /** The variance of one observation with this mean, were it always at one of the bounds. */
    private double variance(double value) {
        return rate(value) * (1 - rate(value)) * (greatest - least) * (greatest - least);
    }

    /** The point that lies a signed distance from a value. */
    public double move(double value, double distance) {
        if (distance == 0) {
            return value;
        }
        if (value > least && value < greatest && Double.isFinite(greatest - least)) {
            return wilsonEnd(value, distance * distance / variance(value), Math.signum(distance));
        }
        double room = room(value);
        double moved = value + (Double.isFinite(room) && room != 0 ? room * Math.expm1(distance / room) : distance);
        return Math.max(Math.max(least, -Double.MAX_VALUE), Math.min(Math.min(greatest, Double.MAX_VALUE), moved));
    }

    /** The signed distance from a value to another point, which {@link #move} undoes. */
    public double distance(double value, double other) {
        if (value > least && value < greatest && Double.isFinite(greatest - least)) {
            return (other - value)
                    * Math.sqrt((value - least) * (greatest - value) / ((other - least) * (greatest - other)));
        }
        double room = room(value);
        return Double.isFinite(room) && room != 0 ? room * Math.log1p((other - value) / room) : other - value;
    }

    /** The distance from a value to an end, as a distance from another value: on the log scale it is the ratio that is kept. */
    public double carried(double value, double end, double other) {
        double ratio = room(other) / room(value);
        return distance(value, end) * (ratio > 0 && Double.isFinite(ratio) ? ratio : 1);
    }

    /** The estimate with each arm of its interval, if it has one, multiplied by a factor. */
    public Estimate stretched(Estimate estimate, double below, double above) {
        return estimate.interval()
                .map(ends -> estimate.withInterval(new Interval(
                        stretched(estimate.value(), ends.lower(), below),
                        stretched(estimate.value(), ends.upper(), above),
                        ends.level())))
                .orElse(estimate);
    }

    /** The estimate with its interval, if it has one, taken from the standard level to another. */
    public Estimate atLevel(Estimate estimate, Level level) {
        Estimate stretched = level.equals(Level.STANDARD)
                ? estimate
                : stretched(estimate, level.overStandard(), level.overStandard());
        return stretched
                .interval()
                .map(ends -> stretched.withInterval(level.between(ends.lower(), ends.upper())))
                .orElse(stretched);
    }

    /** The estimate with its interval, if it has one, extended to hold a point. */
    public static Estimate reaching(Estimate estimate, double point) {
        return estimate.interval()
                .map(ends -> estimate.withInterval(
                        new Interval(Math.min(point, ends.lower()), Math.max(point, ends.upper()), ends.level())))
                .orElse(estimate);
    }

    private double stretched(double value, double end, double factor) {
        double distance = distance(value, end);
        return Double.isFinite(distance) ? move(value, factor * distance) : end;
    }

    /** The signed distance from a single bound. */
    private double room(double value) {
        return Double.isFinite(greatest - least) ? 0 : Double.isFinite(least) ? value - least : value - greatest;
    }

    /** How far apart two values are for {@link #mix}: the logarithm of their ratio where there is a single bound. */
    public double gap(double first, double second) {
        return Double.isFinite(least) == Double.isFinite(greatest)
                ? second - first
                : Math.log(room(second) / room(first));
    }

    /** A {@link #gap} as a distance from a value. */
    public double length(double value, double gap) {
        return Double.isFinite(least) == Double.isFinite(greatest) ? gap : gap * room(value);
    }

    /** The mean of two values, with a share for the second: geometric where there is a single bound that both are clear of. */
    public double mix(double first, double second, double share) {
        double ratio = room(second) / room(first);
        return ratio > 0 && Double.isFinite(ratio)
                ? (Double.isFinite(least) ? least : greatest) + room(first) * Math.pow(ratio, share)
                : first + share * (second - first);
    }
}
