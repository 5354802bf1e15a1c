package org.genresub.posterior.conditional.internal.interval;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.genresub.core.Interval;
import org.genresub.core.Metric;
import org.genresub.core.Problem;
import org.genresub.core.Task;
import org.genresub.core.internal.evaluation.WilsonInterval;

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
        if (problem.sample().task() == Task.CLASSIFICATION && !problem.loss().needsRows()) {
            int classes = problem.sample().classes().size();
            DoubleSummaryStatistics costs = IntStream.range(0, classes * classes)
                    .mapToDouble(pair -> problem.loss().of(Math.floorDiv(pair, classes), pair % classes))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            costs.accept(mean);
            return new ErrorScale(costs.getMin(), costs.getMax());
        }
        return new ErrorScale(lowest >= 0 ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static ErrorScale of(Metric metric) {
        return new ErrorScale(metric.least(), metric.greatest());
    }

    /** The point that lies a signed distance from a value. */
    public double move(double value, double distance) {
        if (distance == 0) {
            return value;
        }
        if (value > least && value < greatest && Double.isFinite(greatest - least)) {
            WilsonInterval wilson = new WilsonInterval(least, greatest, value);
            Interval ends = wilson.of(wilson.variance() / (distance * distance), 1, 0.5);
            return distance < 0 ? ends.lower() : ends.upper();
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

    /** The mean of two values, with a share for the second: geometric where there is a single bound that both are clear of. */
    public double mix(double first, double second, double share) {
        double ratio = room(second) / room(first);
        return ratio > 0 && Double.isFinite(ratio)
                ? (Double.isFinite(least) ? least : greatest) + room(first) * Math.pow(ratio, share)
                : first + share * (second - first);
    }
}
