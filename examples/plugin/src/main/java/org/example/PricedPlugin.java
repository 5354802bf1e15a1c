package org.example;

import org.genresub.core.BadInputException;
import org.genresub.core.RowLoss;
import org.genresub.core.Task;
import org.genresub.core.WeightedRows;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** The loss |target − prediction| · |price|, where the price is one of the features. */
public final class PricedPlugin extends Plugin {
    @Override
    protected void define() {
        var by = Parameter.text("by", "the feature that holds the price");
        register(Kind.LOSS, "priced", "The size of the error times a feature")
                .parameters(by)
                .onlyFor(Task.REGRESSION)
                .factory(args -> new Priced(args.get(by)));
    }

    private record Priced(String feature) implements RowLoss {
        @Override
        public double ofRow(WeightedRows rows, int row) {
            int column = rows.sample().columnNames().indexOf(feature);
            if (column < 0) {
                throw new BadInputException("There is no numeric feature " + feature + ". Name one in priced(by=…).");
            }
            return Math.abs((rows.target(row) - rows.prediction(row)) * rows.x(row, column));
        }
    }
}
