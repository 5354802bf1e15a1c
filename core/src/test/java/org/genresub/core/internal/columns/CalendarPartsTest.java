package org.genresub.core.internal.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.junit.jupiter.api.Test;

class CalendarPartsTest {
    private static Dataset dated(double origin, double step, double... values) {
        return Dataset.builder()
                .keepingGaps()
                .feature("day", values)
                .dates("day", origin, step)
                .target("y", values.length == 3 ? new double[3] : new double[2])
                .build();
    }

    /** 1970 began on a Thursday. The three moments are Monday 1 January 2024, Saturday 15 June 2024 at 18:00, and a gap. */
    @Test
    void givesTheWeekdayTheDayAndTheMinute() {
        Dataset sample = dated((double) LocalDate.of(2024, 1, 1).toEpochDay(), 1.0 / 24, 0, 166 * 24 + 18, Double.NaN);
        Dataset extended = new CalendarParts(sample).extendedSample();
        assertThat(extended.features())
                .extracting(Feature::name)
                .containsExactly("day", "day (weekday)", "day (day of the month)", "day (minute of the day)");
        assertThat(extended.x(0)).containsExactly(0, 0, 0, 0, 0, 1, 0, 0, 1, 0);
        assertThat(extended.x(1)).containsExactly(166 * 24 + 18, 0, 0, 1, 0, 0, 0, 0, 15, 1080);
        assertThat(Arrays.stream(extended.x(2))).allMatch(cell -> cell.isNaN());
    }

    @Test
    void leavesOutPartsThatDoNotComeRoundOrDoNotVary() {
        assertThat(new CalendarParts(dated(0, 1, 0, 3)).parts()).isEmpty();
        assertThat(new CalendarParts(dated(0, 7, 0, 60)).parts())
                .extracting(part -> part.feature().name())
                .containsExactly("day (winter)", "day (spring)", "day (day of the month)");
    }
}
