package org.genresub.simulation.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.genresub.simulation.Rank;

/** Orders estimators by the geometric mean of their RMSE over the scenarios. */
final class Ranking {
    private Ranking() {}

    static List<Rank> of(ErrorSums[][] cells, List<String> labels) {
        List<Integer> ranked = IntStream.range(0, labels.size())
                .filter(k -> Arrays.stream(cells).anyMatch(row -> isUsable(row[k])))
                .boxed()
                .toList();
        List<ErrorSums[]> rows = Arrays.stream(cells)
                .filter(row -> ranked.stream().allMatch(k -> isUsable(row[k])))
                .toList();
        if (ranked.isEmpty() || rows.isEmpty()) {
            return List.of();
        }
        double[] level = meanLogs(rows, labels.size(), ErrorSums::rmse);
        int groups = Math.min(Jackknife.GROUPS, cells[0][0].replicates());
        List<double[]> leftOut = IntStream.range(0, groups)
                .mapToObj(g -> meanLogs(rows, labels.size(), cell -> cell.rmseWithout(g)))
                .toList();
        int[] wins = new int[labels.size()];
        for (ErrorSums[] row : rows) {
            double least = ranked.stream().mapToDouble(k -> row[k].rmse()).min().orElseThrow();
            ranked.forEach(k -> wins[k] += row[k].rmse() == least ? 1 : 0);
        }
        List<Integer> order = ranked.stream()
                .sorted(Comparator.comparingDouble(k -> level[k]))
                .toList();
        int best = order.get(0);
        List<Rank> ranks = new ArrayList<>();
        for (int k : order) {
            double ratio = StrictMath.exp(level[k] - level[best]);
            double[] logRatios =
                    leftOut.stream().mapToDouble(logs -> logs[k] - logs[best]).toArray();
            ranks.add(new Rank(labels.get(k), ratio, ratio * Jackknife.error(logRatios), wins[k], rows.size()));
        }
        return List.copyOf(ranks);
    }

    private static double[] meanLogs(List<ErrorSums[]> rows, int estimators, ToDoubleFunction<ErrorSums> rmse) {
        double[] means = new double[estimators];
        for (ErrorSums[] row : rows) {
            for (int k = 0; k < estimators; k++) {
                means[k] += StrictMath.log(rmse.applyAsDouble(row[k])) / rows.size();
            }
        }
        return means;
    }

    private static boolean isUsable(ErrorSums cell) {
        return cell.rmse() > 0 && Double.isFinite(cell.rmse());
    }
}
