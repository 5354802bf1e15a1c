package org.genresub.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    /** A resumed run that does one sample a second. */
    private static String shown(boolean terminal) {
        StringWriter text = new StringWriter();
        AtomicLong seconds = new AtomicLong();
        try (ProgressLine progress =
                new ProgressLine(new PrintWriter(text), terminal, () -> seconds.get() * 1_000_000_000)) {
            for (int done = 100; done <= 200; done++) {
                seconds.set(done);
                progress.update(done, 200);
            }
        }
        return text.toString();
    }

    @Test
    void aLogGetsAPlainLineEveryTenSeconds() {
        assertThat(shown(false).lines())
                .hasSize(11)
                .startsWith("Resuming: 100 of 200 samples are done.", "55% (110 of 200), about 1 min 30 s left")
                .endsWith("Finished 100 samples in 1 min 40 s.");
    }

    @Test
    void aTerminalGetsOneLineThatIsRedrawnAndThenCleared() {
        assertThat(shown(true))
                .contains("\r[###############.....] 75% (150 of 200), about 50 s left")
                .endsWith("  \rFinished 100 samples in 1 min 40 s.\n");
        assertThat(shown(true).chars().filter(c -> c == '\n')).hasSize(2);
    }
}
