package org.genresub.predictors.command.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputLinesTest {
    private static OutputLines read(String output, int rows, String... classes) throws IOException {
        OutputLines answers = new OutputLines(new AnswerFormat(List.of(classes), 1), rows);
        answers.read(new ByteArrayInputStream(output.getBytes(StandardCharsets.UTF_8)));
        return answers;
    }

    @ParameterizedTest
    @ValueSource(strings = {"1\n-2.5\n", "1\n-2.5", "1\r\n-2.5\r\n", "\ufeff 1.0 \n-25e-1\n\n \n"})
    void harmlessDifferencesAreAccepted(String output) throws IOException {
        OutputLines answers = read(output, 2);
        assertThat(answers.fault()).isEmpty();
        assertThat(answers.complete().orElseThrow().predictions()).containsExactly(1, -2.5);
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
        OutputLines answers = read("1.0\n-0.0\nTrue\n\"a,\"\"b\"\n été \n", 5, "0", "1", "TRUE", "a,\"b", "été");
        assertThat(answers.complete().orElseThrow().predictions()).containsExactly(1, 0, 2, 3, 4);
    }

    @Test
    void classesThatDifferOnlyInSpellingMustBeExact() throws IOException {
        assertThat(read("1.0\n1\n", 2, "1", "1.0").complete().orElseThrow().predictions())
                .containsExactly(1, 0);
        assertThat(read("1.00\n", 1, "1", "1.0").fault().orElseThrow()).endsWith("not one of the classes 1 and 1.0");
    }

    @Test
    void anIndexIsNotALabel() throws IOException {
        assertThat(read("0\n", 1, "no", "yes").fault().orElseThrow()).endsWith("not one of the classes no and yes");
    }

    @Test
    void aClassWithALineBreakIsRefused() {
        assertThatThrownBy(() -> new AnswerFormat(List.of("a", "b\nc"), 1)).hasMessageContaining("line break");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.25,0.75/1,0",
                "0.25 0.75/1.0\t0e0",
                "0,1/0.25,0.75/1,0",
                "1,0/0.75,0.25/0,1",
                "\"1\",\"0\"/0.75, 0.25/0, 1",
                "1,0.25,0.75/0.0,1,0",
                "prediction,1,0/1,0.75,0.25/0,0,1"
            })
    void probabilitiesComeWithOrWithoutAHeaderAndALabel(String output) throws IOException {
        OutputLines answers = read(output.replace('/', '\n'), 2, "0", "1");
        assertThat(answers.fault()).isEmpty();
        assertThat(answers.complete().orElseThrow().predictions()).containsExactly(1, 0);
        assertThat(answers.complete().orElseThrow().probabilities()).containsExactly(0.25, 0.75, 1, 0);
    }

    @Test
    void aFirstRowThatCouldBeAHeaderIsARowIfTheCountSaysSo() throws IOException {
        assertThat(read("1,0\n0.25,0.75\n", 2, "0", "1")
                        .complete()
                        .orElseThrow()
                        .probabilities())
                .containsExactly(1, 0, 0.25, 0.75);
    }

    @Test
    void theProgramsOwnLabelOverrulesItsLikeliestClass() throws IOException {
        ProgramAnswer answer = read("label, no,\"a, b\"\n\"a, b\",0.75,0.25\n", 1, "a, b", "no")
                .complete()
                .orElseThrow();
        assertThat(answer.predictions()).containsExactly(0);
        assertThat(answer.probabilities()).containsExactly(0.25, 0.75);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5,0.5/2.5,-1.5 | on line 2, which holds no probabilities
            0.5,0.7 | on line 1, which holds no probabilities
            0.5,0.5/a | on line 2, which does not end in a probability for each of the 2 classes
            a/0.5,0.5 | on line 2, which is not one of the classes
            0.2,0.3,0.5 | has '0.2' before its 2 probabilities
            a,b/1,0/1,0/1,0 | too many lines
            1,0/1,0/1,0 | too many lines
            """)
    void wrongProbabilitiesAreNamed(String output, String fault) throws IOException {
        assertThat(read(output.replace('/', '\n'), 2, "a", "b").fault().orElseThrow())
                .contains(fault);
    }

    @Test
    void aVectorTargetSharesALine() throws IOException {
        OutputLines answers = new OutputLines(new AnswerFormat(List.of(), 2), 3);
        answers.read(new ByteArrayInputStream("1, 2\n3\t4\n5\n".getBytes(StandardCharsets.UTF_8)));
        assertThat(answers.fault())
                .contains("printed '5' on line 3, which is not a finite number for each of the 2 targets");
    }
}
