package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
                "x:y/1:1/2:3/3:2 | --target y --delimiter :",
                "x;y/1;1,000/2;3,000/3;2,000 | --target y --decimal comma --delimiter semicolon",
                "x,я/1,1/2,3/3,2 | --target я --encoding cp1251",
                "7,9/1,1/2,3/3,2 | --target 2 --header",
                "1,1/2,3/3,2 | --target 2 --no-header",
                "7,9/1,1/2,3/3,2 | --target 2 --skip 1 --no-header",
                "x,z,y/1,8,1/2,0,3/3,5,2 | --target y --exclude z",
                "x,z,y/1,8,1/2,0,3/3,5,2 | --target y --features X",
                "a\",b\",c\",y/1,8,7,1/2,0,1,3/3,5,9,2 | --target y --exclude b\",c\"",
                "x,\"a,b\",y/1,8,1/2,0,3/3,5,2 | --target y --exclude \"a,b\"",
                "x,y/1,1/2,3/4,/3,2 | --target y --missing keep,drop",
                "x,y/1,1/2,3/4,-99/3,2 | --target y --missing drop --missing-marks -99"
            })
    void eachFlagReachesTheReader(String table, String flags) {
        Run run = run(table, flags);
        assertThat(run.err()).doesNotContain("looks like data");
        assertThat(value(run)).isCloseTo(TRAINING_ERROR, within(1e-12));
        Run without = run(table, flags.replaceFirst("(--target \\S+).*", "$1"));
        assertThat(without.status() != 0
                        || without.err().contains("looks like data")
                        || Math.abs(value(without) - TRAINING_ERROR) > 0.01)
                .as("the flag matters")
                .isTrue();
    }

    private static double value(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.json()
                .getAsJsonArray("estimates")
                .get(0)
                .getAsJsonObject()
                .get("value")
                .getAsDouble();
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
                "--sheet 1 | no sheets. Leave out --sheet.",
                "--missing keep,error | error or drop",
                "--weight y | cannot also be in --weight",
                "--time y | cannot also be in --time",
                "--unlabelled - | standard input",
                "--unlabelled none.csv | none.csv does not exist",
                "--text w | standard input: There is no column 'w'"
            })
    void refusesABadValue(String flags, String message) {
        Run run = run("x,y/1,1/2,3/3,2", "--target y " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--weight", "--time", "--unlabelled"})
    void kernelsRefusesWhatOnlyAnEstimateUses(String flag) {
        Run run = Run.withInput(
                "x,w\n1,1\n2,3\n".getBytes(StandardCharsets.UTF_8), "kernels", "-", "--kernel", "chi", flag, "w");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(flag);
    }
}
