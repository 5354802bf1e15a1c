package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputOptionsTest {
    /** Least squares through (1, 1), (2, 3), (3, 2) leaves the residuals −0.5, 1 and −0.5. */
    private static final double TRAINING_ERROR = 0.5;

    private static Run run(String table, String flags) {
        String command = "estimate - --estimator resubstitution --format json " + flags;
        return Run.withInput(table.replace('/', '\n').getBytes(Charset.forName("windows-1251")), command.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y/1,1/2,3/3,2 | --target y",
                "x:y/1:1/2:3/3:2 | --target y --delimiter :",
                "x;y/1;1,000/2;3,000/3;2,000 | --target y --decimal comma --delimiter semicolon",
                "x,я/1,1/2,3/3,2 | --target я --encoding cp1251",
                "7,9/1,1/2,3/3,2 | --target 2 --header",
                "1,1/2,3/3,2 | --target 2 --no-header",
                "7,9/1,1/2,3/3,2 | --target 2 --skip 1",
                "x,z,y/1,8,1/2,0,3/3,5,2 | --target y --exclude z",
                "x,z,y/1,8,1/2,0,3/3,5,2 | --target y --features X",
                "x,y/1,1/2,3/4,-99/3,2 | --target y --missing drop --missing-marks -99"
            })
    void eachFlagReachesTheReader(String table, String flags) {
        Run run = run(table, flags);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json()
                        .getAsJsonArray("estimates")
                        .get(0)
                        .getAsJsonObject()
                        .get("value")
                        .getAsDouble())
                .isCloseTo(TRAINING_ERROR, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--missing skip | error or drop",
                "--delimiter semi | one character",
                "--decimal ; | point or a comma",
                "--encoding utf-9 | no encoding 'utf-9'",
                "--skip -1 | at least 0",
                "--sheet 1 | no sheets",
                "--text w | standard input: There is no column 'w'"
            })
    void refusesABadValue(String flags, String message) {
        Run run = run("x,y/1,1/2,3/3,2", "--target y " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
