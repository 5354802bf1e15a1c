package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class LossesTest {
    private static final Dataset NUMBERS = Dataset.of(new double[][] {{0}, {1}}, new double[] {0, 1});
    private static final Dataset CLASSES = Dataset.ofClasses(new double[][] {{0}, {1}}, List.of("no", "yes"));

    @Test
    void followTheirDefinitions() {
        assertThat(Losses.squared().of(1, 4)).isEqualTo(9);
        assertThat(Losses.absolute().of(1, 4)).isEqualTo(3);
        assertThat(Losses.huber(2).of(1, 2)).isEqualTo(0.5);
        assertThat(Losses.huber(2).of(1, 4)).isEqualTo(4);
        assertThat(Losses.pinball(0.75).of(5, 1)).isEqualTo(3);
        assertThat(Losses.pinball(0.75).of(1, 5)).isEqualTo(1);
        assertThat(Losses.zeroOne().of(2, 2)).isZero();
        assertThat(Losses.zeroOne().of(2, 0)).isEqualTo(1);
    }

    @Test
    void refuseTheWrongTask() {
        assertThatThrownBy(() -> Losses.squared().forSample(CLASSES))
                .hasMessageContainingAll("squared loss needs a numeric target", "zero-one");
        assertThatThrownBy(() -> Losses.zeroOne().forSample(NUMBERS)).hasMessageContaining("needs a class target");
    }

    @Test
    void aCostMatrixFollowsItsOwnOrderOfClasses() {
        Loss loss = Losses.cost(List.of("yes", "no"), new double[][] {{0, 5}, {1, 0}})
                .forSample(CLASSES)
                .forSample(CLASSES);
        assertThat(loss.of(1, 0)).isEqualTo(5);
        assertThat(loss.of(0, 1)).isEqualTo(1);
        assertThatThrownBy(() -> Losses.cost(List.of(), new double[3][3]).forSample(CLASSES))
                .hasMessageContainingAll("3 classes", "[no, yes]");
        assertThatThrownBy(() -> Losses.cost(List.of(), new double[2][3])).hasMessageContaining("square");
    }
}
