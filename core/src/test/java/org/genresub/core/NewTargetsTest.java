package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Dataset#withTargets}. */
class NewTargetsTest {
    private static final double[][] X = {{1}, {2}, {3}};
    private static final Dataset NUMBERS = Dataset.of(X, new double[] {4, 5, 6});
    private static final Dataset CLASSES = Dataset.ofClasses(X, List.of("a", "b", "c"));

    @Test
    void onlyTheTargetsChange() {
        Dataset sample = Dataset.builder()
                .feature("size", new double[] {1, Double.NaN, 3})
                .keepingGaps()
                .target("price", new double[] {4, 5, 6})
                .weights(new double[] {1, 2, 3})
                .times(new double[] {7, 8, 9})
                .groups(List.of("g", "h", "g"))
                .rowNumbers(new int[] {2, 5, 9})
                .build()
                .withUnlabelled(new double[][] {{10}});
        double[] values = {-1, 0, 0.5};

        Dataset changed = sample.withTargets(values);
        values[0] = 99;

        assertThat(changed.targets()).containsExactly(-1, 0, 0.5);
        assertThat(sample.targets()).containsExactly(4, 5, 6);
        assertThat(changed).usingRecursiveComparison().ignoringFields("y").isEqualTo(sample);
        assertThat(changed).as("work on one must not be shared with the other").isNotEqualTo(sample);
    }

    @Test
    void classesKeepTheirLabelsThoughSomeLoseTheirRows() {
        Dataset changed = CLASSES.withPositiveClass("b").withTargets(2, 2, 0);

        assertThat(changed.targets()).containsExactly(2, 2, 0);
        assertThat(changed.classes()).containsExactly("a", "b", "c");
        assertThat(changed.positiveClass()).hasValue(1);
    }

    @Test
    void aVectorIsGivenRowAfterRow() {
        Dataset joint = Dataset.joint(List.of(NUMBERS, NUMBERS));

        assertThat(joint.withTargets(1, 2, 3, 4, 5, 6).withTargetEntry(1).targets())
                .containsExactly(2, 4, 6);
        assertThatThrownBy(() -> joint.withTargets(1, 2, 3)).hasMessageContaining("Give 2 for each");
        assertThatThrownBy(() -> joint.withTargets(1, 2, 3, Double.NaN, 5, 6)).hasMessageContaining("row 2");
    }

    @Test
    void numbersMustBeFiniteAndOneForEachRow() {
        assertThatThrownBy(() -> NUMBERS.withTargets(1, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("2 new targets for 3 rows");
        assertThatThrownBy(() -> NUMBERS.select(2, 0).withTargets(Double.POSITIVE_INFINITY, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("row 3", "finite numbers");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.5, 3, Double.NaN})
    void aClassMustBeAnIndex(double value) {
        assertThatThrownBy(() -> CLASSES.withTargets(0, value, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("row 2", "from 0 to 2");
    }
}
