package org.genresub.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ActivityTest {
    @Test
    void showsTheStepAfterTwoSecondsAndLeavesNothingBehind() {
        StringWriter screen = new StringWriter();
        AtomicLong seconds = new AtomicLong(1);
        try (Activity activity = new Activity(new PrintWriter(screen), seconds::get)) {
            activity.begin("cv");
            activity.redraw();
            assertThat(screen.toString()).isEmpty();
            seconds.set(3);
            activity.redraw();
            activity.around(() -> screen.write("warning\n"));
            activity.redraw();
        }
        assertThat(screen.toString()).isEqualTo("\r3 s: cv\r       \rwarning\n\r3 s: cv\r       \r");
    }
}
