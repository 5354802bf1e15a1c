package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.util.List;
import org.genresub.core.Trait;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapsTest {
    private static final TableReader KEEP = Y.withGapsKept(true);
    private static final String GAPS = "x,c,y\n1,a,2.5\n,b,4\n3,,6\n?,a,8\n";

    @Test
    void theDefaultErrorOffersBothWaysOut() {
        assertRefused(
                Y,
                GAPS,
                "line 3",
                "'x' has the most",
                Setting.of("exclude", "x"),
                Setting.of("missing", "keep"),
                Setting.of("missing", "drop"),
                "3 of 4 rows",
                "complete rows only");
        assertRefused(Y, "x,z,y\n1,,2\n,3,4\n", "Every row", Setting.of("missing", "keep"));
    }

    @Test
    void aGapIsNaNInEveryColumnOfItsFeature() {
        TestReading reading = TestReading.of(KEEP, GAPS);
        assertThat(reading.shown()).isEqualTo("x c=a c=b: 1 1 0>2.5 / NaN 0 1>4 / 3 NaN NaN>6 / NaN 1 0>8");
        assertThat(reading.data().has(Trait.GAPS)).isTrue();
        assertThat(reading.table().droppedRows()).isZero();
        assertThat(reading.codes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"5,,1,3,a", "5,6,,3,a", "5,6,1,,a", "5,6,1,3,"})
    void onlyAFeatureMayHaveAGap(String row) {
        TableReader all = KEEP.withWeight("w").withTime("t").withGroup("g");
        String text = "x,y,w,t,g\n1,2,1,1,a\n" + row + "\n,4,1,2,b\n";
        assertRefused(all, text, "line 3", "Only a feature", Setting.of("missing", "keep,drop"));
        TestReading dropped = TestReading.of(all.withIncompleteRowsDropped(true), text);
        assertThat(dropped.shown()).isEqualTo("x: 1>2 / NaN>4");
        assertThat(dropped.said()).contains("the other rows only");
        assertThat(dropped.data().rowNumber(1)).isEqualTo(3);
    }

    @Test
    void aMarkAmongLabelsMayBeALabel() {
        String text = "region,y\nEU,1.5\nNA,2\nAS,3\nEU,4\n";
        String advice = Setting.of("missing-marks");
        assertRefused(Y, text, "If 'NA' is a value of 'region'", advice);
        assertThat(TestReading.of(Y.withIncompleteRowsDropped(true), text).said())
                .contains(advice);
        assertThat(TestReading.of(KEEP, text).said()).contains(advice);
        assertThat(TestReading.of(KEEP, text).codes()).containsExactly("label-or-missing");
        assertThat(TestReading.of(Y.withMissingMarks(List.of()), text).data().columnNames())
                .containsExactly("region=AS", "region=EU", "region=NA");
        assertThat(TestReading.of(KEEP, "x,c,y\n1,a,1.5\nNA,b,2\n3,NA,3\n4,a,4\n")
                        .codes())
                .isEmpty();
    }
}
