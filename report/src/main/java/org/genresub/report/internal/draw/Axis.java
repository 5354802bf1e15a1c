package org.genresub.report.internal.draw;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.genresub.core.internal.math.Stats;
import org.genresub.core.internal.text.Numbers;

/** One axis of a {@link Panel}. Unless it is given a range, it grows to hold the panel's marks. */
public final class Axis {
    private static final double MARGIN = 0.06;

    private final boolean logarithmic;
    private final List<String> categories;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private boolean fixed;

    record Tick(double value, String label) {}

    private Axis(boolean logarithmic, List<String> categories) {
        this.logarithmic = logarithmic;
        this.categories = List.copyOf(categories);
    }

    public static Axis linear() {
        return new Axis(false, List.of());
    }

    /** An axis on which values of 0 or less have no place. */
    public static Axis logarithmic() {
        return new Axis(true, List.of());
    }

    /** An axis with labels at 0, 1, 2 and so on. As a y axis it reads from the top down. */
    public static Axis categories(List<String> labels) {
        return new Axis(false, labels).from(-0.5, labels.size() - 0.5);
    }

    /** Fixes the range. Marks are cut off at its ends. */
    public Axis from(double low, double high) {
        least = transform(low);
        most = transform(high);
        fixed = true;
        return this;
    }

    /** Makes room for a value, such as 0. */
    public Axis including(double value) {
        if (!fixed && canShow(value)) {
            least = Math.min(least, transform(value));
            most = Math.max(most, transform(value));
        }
        return this;
    }

    boolean canShow(double value) {
        return Double.isFinite(transform(value));
    }

    boolean hasCategories() {
        return !categories.isEmpty();
    }

    /** Where a value lies, from 0 at the low end to 1 at the high end. */
    double fraction(double value) {
        return (transform(value) - low()) / (high() - low());
    }

    /** About {@code wanted} ticks at round values, or at most so many categories. */
    List<Tick> ticks(int wanted) {
        List<Tick> ticks = new ArrayList<>();
        if (hasCategories()) {
            for (int i = 0; i < categories.size(); i += Stats.blocks(categories.size(), wanted)) {
                ticks.add(new Tick(i, categories.get(i)));
            }
            return ticks;
        }
        for (double value : logarithmic && high() - low() > 1 ? decades(wanted) : steps(wanted)) {
            double size = Math.abs(value);
            String label = Numbers.rounded(value, 12);
            if (size >= 1e7 || (size > 0 && size < 1e-4)) {
                label = new BigDecimal(label)
                        .stripTrailingZeros()
                        .toString()
                        .toLowerCase(Locale.ROOT)
                        .replace("+", "");
            }
            ticks.add(new Tick(value, label.replace('-', '−')));
        }
        return ticks;
    }

    private List<Double> steps(int wanted) {
        double from = logarithmic ? Math.pow(10, low()) : low();
        double to = logarithmic ? Math.pow(10, high()) : high();
        double rough = (to - from) / wanted;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 7 * power ? 10 : rough > 3.2 * power ? 5 : rough > 1.4 * power ? 2 : 1);
        List<Double> values = new ArrayList<>();
        double first = Math.ceil(from / step);
        for (int k = 0; k <= 2 * wanted && (first + k) * step <= to; k++) {
            values.add((first + k) * step);
        }
        return values;
    }

    private List<Double> decades(int wanted) {
        double span = high() - low();
        int[] multiples = 3 * span <= wanted + 1
                ? new int[] {1, 2, 5}
                : 2 * span <= wanted + 1 ? new int[] {1, 3} : new int[] {1};
        List<Double> values = new ArrayList<>();
        for (int exponent = (int) Math.floor(low());
                exponent <= high();
                exponent += (int) Math.ceil(span / (wanted + 1))) {
            for (int multiple : multiples) {
                double value = multiple * Math.pow(10, exponent);
                if (fraction(value) >= 0 && fraction(value) <= 1) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    private double transform(double value) {
        return logarithmic ? Math.log10(value) : value;
    }

    private double low() {
        return least > most ? 0 : least - margin();
    }

    private double high() {
        return least > most ? 1 : most + margin();
    }

    private double margin() {
        if (most - least > 1e-10 * Math.abs(most)) {
            return fixed ? 0 : MARGIN * (most - least);
        }
        return most == 0 || logarithmic ? 0.5 : Math.abs(most) / 10;
    }
}
