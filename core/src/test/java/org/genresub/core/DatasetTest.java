package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class DatasetTest {
    @Test
    void textFeaturesBecomeIndicatorsInSortedOrder() {
        Dataset data = Dataset.builder()
                .textFeature("colour", List.of("red", "blue", "red"))
                .feature("size", 1, 2, 3)
                .classTarget("y", List.of("10", "9", "10"))
                .build();
        assertThat(data.columnNames()).containsExactly("colour=blue", "colour=red", "size");
        assertThat(data.x(1)).containsExactly(1, 0, 2);
        assertThat(data.isIndicator(1)).isTrue();
        assertThat(data.isIndicator(2)).isFalse();
        assertThat(data.classes()).containsExactly("9", "10");
        assertThat(data.targets()).containsExactly(1, 0, 1);
    }

    @Test
    void aSelectionKeepsRowNumbersAndGroups() {
        Dataset part = Dataset.builder()
                .feature("x", 1, 2, 3)
                .target("y", 4, 5, 6)
                .groups(List.of("a", "b", "a"))
                .build()
                .select(2, 0, 1)
                .select(0, 1);
        assertThat(part.targets()).containsExactly(6, 4);
        assertThat(part.rowNumber(0)).isEqualTo(3);
        assertThat(part.group(0)).isEqualTo(part.group(1));
    }

    @Test
    void isNotChangedThroughItsInputsOrOutputs() {
        double[] x = {1, 2};
        Dataset data = Dataset.builder().feature("x", x).target("y", x).build();
        x[0] = 9;
        data.targets()[0] = 9;
        data.x(0)[0] = 9;
        assertThat(data.x(0, 0)).isEqualTo(1);
        assertThat(data.y(0)).isEqualTo(1);
    }

    @Test
    void aTestSampleMustNumberItsClassesAsTheSampleDoes() {
        Dataset all = Dataset.ofClasses(new double[3][1], List.of("a", "b", "c"));
        assertThat(DataGenerator.Draw.withTestSample(all.select(1, 2), all)
                        .truth()
                        .error(x -> 1, Losses.zeroOne()))
                .isEqualTo(2.0 / 3);
        assertThatThrownBy(() ->
                        DataGenerator.Draw.withTestSample(Dataset.ofClasses(new double[2][1], List.of("b", "c")), all))
                .hasMessageContaining("split it with select");
    }

    @Test
    void badDataAreNamed() {
        assertThatThrownBy(() -> Dataset.of(new double[][] {{1}, {Double.NaN}}, new double[2]))
                .hasMessageContaining("x1 is NaN in row 2");
        assertThatThrownBy(() -> Dataset.of(new double[][] {{1}, {1, 2}}, new double[2]))
                .hasMessageContaining("Row 2 of x has 2 values");
        assertThatThrownBy(() -> Dataset.of(new double[2][1], new double[3])).hasMessageContaining("target has 3");
        assertThatThrownBy(() -> Dataset.ofClasses(new double[2][1], List.of("a", "a")))
                .hasMessageContaining("single class");
    }
}
