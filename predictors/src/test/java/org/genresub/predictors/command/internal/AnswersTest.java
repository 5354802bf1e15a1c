package org.genresub.predictors.command.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest {
    private static Answers read(String output, int rows, String... classes) throws IOException {
        Answers answers = new Answers(new AnswerFormat(List.of(classes)), rows);
        answers.read(new ByteArrayInputStream(output.getBytes(StandardCharsets.UTF_8)));
        return answers;
    }

    @ParameterizedTest
    @ValueSource(strings = {"1\n-2.5\n", "1\n-2.5", "1\r\n-2.5\r\n", "\ufeff 1.0 \n-25e-1\n\n \n"})
    void harmlessDifferencesAreAccepted(String output) throws IOException {
        Answers answers = read(output, 2);
        assertThat(answers.fault()).isEmpty();
        assertThat(answers.complete().orElseThrow()).containsExactly(1, -2.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "inf", "Infinity", "1e999", "1,5", "1d", "0x10", "[1] 3", "1 2"})
    void onlyAFiniteDecimalNumberIsAPrediction(String line) throws IOException {
        assertThat(read("1\n" + line, 2).fault())
                .contains("printed '" + line + "' on line 2, which is not a finite number");
    }

    @Test
    void aBlankLineIsNeverSkipped() throws IOException {
        assertThat(read("1\n\n2\n", 2).fault()).contains("printed nothing on line 2");
        assertThat(read("\n".repeat(500), 2).fault().orElseThrow()).contains("empty lines");
    }

    @Test
    void labelsMayBeRespelledAsPandasAndRDo() throws IOException {
        Answers answers = read("1.0\n-0.0\nTrue\n\"a,\"\"b\"\n été \n", 5, "0", "1", "TRUE", "a,\"b", "été");
        assertThat(answers.complete().orElseThrow()).containsExactly(1, 0, 2, 3, 4);
    }

    @Test
    void classesThatDifferOnlyInSpellingMustBeExact() throws IOException {
        assertThat(read("1.0\n1\n", 2, "1", "1.0").complete().orElseThrow()).containsExactly(1, 0);
        assertThat(read("1.00\n", 1, "1", "1.0").fault().orElseThrow()).endsWith("not one of the classes 1 and 1.0");
    }

    @Test
    void anIndexIsNotALabel() throws IOException {
        assertThat(read("0\n", 1, "no", "yes").fault().orElseThrow()).endsWith("not one of the classes no and yes");
    }

    @Test
    void aClassWithALineBreakIsRefused() {
        assertThatThrownBy(() -> new AnswerFormat(List.of("a", "b\nc"))).hasMessageContaining("line break");
    }
}
