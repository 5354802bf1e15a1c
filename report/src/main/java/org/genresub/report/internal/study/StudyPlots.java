package org.genresub.report.internal.study;

import java.util.List;
import java.util.Map;
import org.genresub.core.internal.text.Numbers;
import org.genresub.report.internal.draw.Axis;
import org.genresub.report.internal.draw.Figure;
import org.genresub.report.internal.draw.Panel;
import org.genresub.report.internal.draw.Style;
import org.genresub.simulation.Rank;
import org.genresub.simulation.Scenario;
import org.genresub.simulation.StudyResult;
import org.genresub.simulation.Summary;

/** The figures of a study's report. */
record StudyPlots(StudyResult result, Facets facets) {
    private static final double WIDTH = 1000;
    private static final double DODGE = 0.72;

    Figure ranking() {
        List<Rank> ranks = result.ranking();
        Panel panel = new Panel(
                "",
                Axis.logarithmic(),
                Axis.categories(ranks.stream().map(Rank::estimator).toList()));
        panel.verticalRule(1);
        for (int i = 0; i < ranks.size(); i++) {
            Rank rank = ranks.get(i);
            Style style = Style.series(result.estimators().indexOf(rank.estimator()));
            double factor = Math.exp(2 * rank.mcse() / rank.relativeRmse());
            panel.segment(rank.relativeRmse() / factor, i, rank.relativeRmse() * factor, i, style.withSize(4));
            panel.point(rank.relativeRmse(), i, style.withSize(4.5));
        }
        return new Figure("")
                .axes("RMSE relative to " + ranks.get(0).estimator() + " (log scale)", "")
                .size(640, 24.0 * ranks.size())
                .add(panel);
    }

    Figure bias(String title, Map<String, List<Scenario>> panels) {
        Figure figure = frame("Bias ± RMSE", title, panels.size()).axes(xTitle(), "estimate − true error");
        int count = result.estimators().size();
        panels.forEach((name, scenarios) -> {
            Panel panel = new Panel(name, Axis.categories(facets.positions), Axis.linear()).horizontalRule(0);
            for (int k = 0; k < count; k++) {
                Style style = Style.series(k);
                for (int i = 0; i < scenarios.size(); i++) {
                    Summary row = result.summary(
                            scenarios.get(i).number(), result.estimators().get(k));
                    double x = i + DODGE * ((k + 0.5) / count - 0.5);
                    panel.segment(x, row.bias() - row.rmse(), x, row.bias() + row.rmse(), style);
                    panel.point(
                            x,
                            row.bias(),
                            style,
                            row.estimator() + ": " + Numbers.rounded(row.bias(), 3) + " ± "
                                    + Numbers.rounded(row.rmse(), 3));
                }
            }
            figure.add(panel);
        });
        return figure;
    }

    /** On logarithmic axes, where the rate at which an error shrinks is a slope. */
    Figure rmse(String title, Map<String, List<Scenario>> panels) {
        Figure figure = frame("RMSE", title, panels.size()).axes(xTitle(), "RMSE (log scale)");
        double[] x = facets.positions.stream().mapToDouble(Double::parseDouble).toArray();
        panels.forEach((name, scenarios) -> {
            Panel panel = new Panel(name, x[0] > 0 ? Axis.logarithmic() : Axis.linear(), Axis.logarithmic());
            for (int k = 0; k < result.estimators().size(); k++) {
                String label = result.estimators().get(k);
                double[] y = scenarios.stream()
                        .mapToDouble(s -> result.summary(s.number(), label).rmse())
                        .toArray();
                panel.line(x, y, Style.series(k));
                for (int i = 0; i < y.length; i++) {
                    panel.point(x[i], y[i], Style.series(k), label + ": " + Numbers.rounded(y[i], 3));
                }
            }
            figure.add(panel);
        });
        return figure;
    }

    private Figure frame(String what, String title, int panels) {
        boolean sparse =
                panels == 1 && facets.positions.size() * result.estimators().size() < 30;
        Figure figure = new Figure(what + (title.isEmpty() ? "" : " for " + title))
                .columns(facets.columns)
                .size(sparse ? 640 : WIDTH, panels == 1 ? 320 : panels > 6 ? 140 : 210);
        for (int k = 0; k < result.estimators().size(); k++) {
            figure.legend(result.estimators().get(k), Style.series(k));
        }
        return figure;
    }

    private String xTitle() {
        return facets.along.equals("n") ? "sample size n" : facets.along;
    }
}
