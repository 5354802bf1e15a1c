package org.genresub.core;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Draws x from kernels and then y from a predictive law, which takes the last uniform number. */
record FactoredMeasure(Factors parts) implements EmpiricalMeasure {
    @Override
    public int cubeDimension() {
        return parts.kernels().cubeDimension() + (parts.law().isPresent() ? 1 : 0);
    }

    @Override
    public void move(int row, double[] u, double[] point) {
        int d = point.length - 1;
        int forX = parts.kernels().cubeDimension();
        double[] x = Arrays.copyOf(point, d);
        parts.kernels().move(row, Arrays.copyOf(u, forX), x);
        if (parts.law().isPresent()) {
            double[] where = parts.atDrawnPoint() ? x : Arrays.copyOf(point, d);
            point[d] = parts.law().get().at(where).quantile(u[forX]);
        }
        System.arraycopy(x, 0, point, 0, d);
    }

    @Override
    public Optional<Factors> factors() {
        return Optional.of(parts);
    }

    @Override
    public Map<String, Object> details() {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("kernel", parts.kernels().details());
        parts.law().ifPresent(law -> details.put("law", law.details()));
        details.values().removeIf(Map.of()::equals);
        return details;
    }
}
