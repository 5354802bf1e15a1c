package org.genresub.predictors.worker.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import org.genresub.core.Dataset;
import org.junit.jupiter.api.Test;

class WireTableTest {
    private static final double GAP = Double.NaN;

    /** The labels are out of Java's order, and one is unused. */
    private static Message table() {
        return new Message("assess")
                .with(
                        "features",
                        JsonParser.parseString(
                                "[{name: count, whole: [0, 255]}, {name: size, labels: [small, none, large]}]"))
                .with("target", JsonParser.parseString("{name: sold, labels: [yes, no]}"))
                .with("x", new double[] {3, GAP, 5, 0, 2, GAP})
                .with("y", new double[] {0, 1, 1})
                .with("row_numbers", new double[] {2, 5, 9});
    }

    @Test
    void rowsGoBackAsTheyCame() {
        WireTable table = WireTable.read(table()).get(0);
        Dataset sample = table.sample();
        assertThat(sample.columnNames()).containsExactly("count", "size=large", "size=small");
        assertThat(sample.x(0)).containsExactly(3, 0, 1);
        assertThat(sample.classes().get((int) sample.y(0))).isEqualTo("yes");
        assertThat(table.points(sample.xRows(0, 3), 3)).containsExactly(3, GAP, 5, 0, 2, GAP);
        assertThat(table.targets(sample.targets())).containsExactly(0, 1, 1);
        assertThat(table.predictions(new double[] {0, 1, 1})).containsExactly(sample.targets());
        assertThat(table.roundedFeatures()).isEmpty();
    }

    @Test
    void aWholeFeatureGetsTheNearestNumberOfItsTypeAndIsNoted() {
        WireTable table = WireTable.read(table()).get(0);
        assertThat(table.points(new double[] {2.9, 1, 0, -4, 1, 0, 300, 1, 0}, 3))
                .containsExactly(3, 0, 255, 2, 2, 2);
        assertThat(table.roundedFeatures()).containsExactly("count");
    }

    @Test
    void onlyTheTablesOwnRowsTravelAsPositions() {
        WireTable table = WireTable.read(table()).get(0);
        assertThat(table.withRows(new Message("fit"), table.sample().select(2, 0, 2))
                        .requiredArray("rows"))
                .containsExactly(2, 0, 2);

        Dataset other =
                WireTable.read(table().with("y", new double[] {0, 1, 0})).get(0).sample();
        Message fit = table.withRows(new Message("fit"), other);
        assertThat(fit.array("rows")).isEmpty();
        assertThat(fit.requiredArray("y")).containsExactly(0, 1, 0);
    }

    @Test
    void whatCannotTravelIsRefused() {
        WireTable table = WireTable.read(table()).get(0);
        assertThatThrownBy(() -> table.points(new double[] {1, 0.5, 0.5}, 3))
                .hasMessageContaining("between the labels of the text feature size");
        assertThatThrownBy(() -> table.predictions(new double[] {2})).hasMessageContaining("from 0 to 1");
        assertThatThrownBy(() -> WireTable.read(table().with("y", new double[] {0, GAP, 1})))
                .hasMessageContaining("sold is missing in row 5");
        assertThatThrownBy(() -> WireTable.read(table().with("x", new double[5])))
                .hasMessageContaining("has 5 numbers");
    }
}
