package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.util.List;
import java.util.stream.IntStream;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightAndTimeTest {
    private static final TableReader TIMED = Y.withTime("t");

    /** From date -ud 2024-01-31 +%s, over 86400. */
    private static final double LAST_OF_JANUARY = 19753;

    private static double[] times(TestReading reading) {
        return IntStream.range(0, reading.data().rows())
                .mapToDouble(reading.data()::time)
                .toArray();
    }

    private static String dated(String... cells) {
        return "t;x;y\n" + String.join(";1.5;2\n", cells) + ";2.5;4\n";
    }

    @Test
    void neitherIsAFeatureUnlessNamed() {
        String text = "w,t,x,y\n2,1990,1,2\n0.5,1985,3,4\n";
        TestReading reading = TestReading.of(TIMED.withWeight("W"), text);
        assertThat(reading.shown()).isEqualTo("x: 1>2 / 3>4");
        assertThat(List.of(reading.data().weight(0), reading.data().weight(1))).containsExactly(2.0, 0.5);
        assertThat(times(reading)).containsExactly(1990, 1985);
        TestReading both = TestReading.of(TIMED.withFeatures(List.of("t")), text);
        assertThat(both.data().column(0)).isEqualTo(times(both)).containsExactly(1990, 1985);
        assertRefused(Y.withWeight("y"), text, "is a target", Setting.of("weight"));
        assertRefused(Y.withTime("y"), text, "is a target", Setting.of("time"));
    }

    @Test
    void aWeightIsNotNegativeAndZeroLeavesItsRowOut() {
        TableReader weighted = Y.withWeight("w");
        assertRefused(weighted, "w,x,y\n1,1,2\n-1,3,4\n", "line 3", "'-1'", "0 or more");
        assertRefused(weighted, "w,x,y\nhigh,1,2\nlow,3,4\n", "line 2", "'high'", "a weight is a number");
        assertRefused(weighted, "w,x,y\n0,1,2\n0,3,4\n", "Every weight");
        TestReading reading = TestReading.of(weighted, "w,x,y\n1,1,2\n0,3,4\n3,5,6\n");
        assertThat(reading.shown()).isEqualTo("x: 1>2 / 5>6");
        assertThat(reading.data().weight(1)).isEqualTo(3);
        assertThat(reading.codes()).containsExactly("zero-weight");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-31 | 0
            2024/1/31 | 0
            31.01.2024 | 0
            31/01/24 | 0
            1/31/2024 6:00 PM | 0.75
            01-31-2024 12:00 am | 0
            31-Jan-24 | 0
            31JAN2024 | 0
            January 31st, 2024 | 0
            Wed, 31 Jan 2024 06:00:00 GMT | 0.25
            2024-01-31T12:00:00Z | 0.5
            2024-01-31 12:00:00+06:00 | 0.25
            2024-01-31 00:00:08.64 | 0.0001
            2024-02 | 1
            Feb 2024 | 1
            2024Q2 | 61
            Q1 2024 | -30
            06:00 | -19752.75
            """)
    void readsDatesAsPeopleWriteThem(String cell, double daysLater) {
        TestReading reading = TestReading.of(TIMED, dated(cell, cell));
        assertThat(reading.data().time(0)).isCloseTo(LAST_OF_JANUARY + daysLater, within(1e-9));
        assertThat(reading.codes()).isEmpty();
    }

    @Test
    void theWholeColumnSettlesDayOrMonth() {
        assertThat(times(TestReading.of(TIMED, dated("01/02/2024", "31/01/2024"))))
                .containsExactly(LAST_OF_JANUARY + 1, LAST_OF_JANUARY);
        assertThat(times(TestReading.of(TIMED, dated("01/02/2024", "01/31/2024"))))
                .containsExactly(LAST_OF_JANUARY - 29, LAST_OF_JANUARY);
        assertRefused(TIMED, dated("01/02/2024", "02/01/2024"), "line 2", "day or the month");
        assertRefused(TIMED, dated("31/01/2024", "01/31/2024"), "line 2", "line 3", "month first");
        assertThat(TestReading.of(TIMED, dated("01/02/2024", "01/03/2024")).codes())
                .containsExactly("day-or-month");
    }

    @ParameterizedTest
    @ValueSource(strings = {"soon", "2023-02-29", "2024-01-31 25:00", "Jan-24", "45322", "2024.5"})
    void refusesWhatIsNoDate(String cell) {
        assertRefused(TIMED, dated("2024-01-31", cell, "2024-02-01"), "line 3", cell, "no date");
    }

    @Test
    void readsAWorkbooksDates() {
        byte[] book = Workbooks.of(Workbooks.sheet(
                Workbooks.row("t", "x", "y"),
                Workbooks.row("<c s='1'><v>45322</v></c>", 1, 2),
                Workbooks.row("<c s='2'><v>45320.5</v></c>", 3, 4)));
        assertThat(times(TestReading.of(TIMED, book))).containsExactly(LAST_OF_JANUARY, LAST_OF_JANUARY - 1.5);
    }
}
