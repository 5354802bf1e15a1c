package org.genresub.core.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.core.BadInputException;
import org.genresub.core.RandomStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
    @Test
    void readsNestingListsAndQuotes() {
        Spec spec = Spec.parse(" a ( k = b(x=1e-3), run='p \"q\"', m=[[0,1],[2]], f=\"C:\\dir\\\\x\" ) ");
        assertThat(spec).hasToString("a(k=b(x=1e-3), run=\"p \\\"q\\\"\", m=[[0, 1], [2]], f=C:\\dir\\x)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a(|key=value at its end",
                "knn(3)|'=' after 3",
                "a(x=1,x=2)|gives x twice",
                "a b|the end at character 3",
                "a(x=\"b)|a closing",
                "a(x=)|a value"
            })
    void saysWhatItExpected(String spec, String message) {
        assertThatThrownBy(() -> Spec.parse(spec))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void limitsNestingAndLength() {
        assertThatThrownBy(() -> Spec.parse("a(b=".repeat(10_000))).hasMessageContaining("limit of 32");
        assertThatThrownBy(() -> Spec.parse("a".repeat(200_000))).hasMessageContaining("limit is 100000");
    }

    @Test
    void anyTextGivesASpecThatReadsBackOrAClearError() {
        List<String> pieces = List.of(
                "a", "k=", "a(k=", "(", ")", ")", "[", "]", ",", "=", "\"", "'", "\\", " ", "1.5", "\n", "é", "\0");
        RandomStream random = RandomStream.seeded(1);
        int parsed = 0;
        for (int trial = 0; trial < 50_000; trial++) {
            String text = Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
                    .limit(random.nextInt(9))
                    .collect(Collectors.joining());
            Spec spec;
            try {
                spec = Spec.parse(text);
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining("spec");
                continue;
            }
            assertThat(Spec.parse(spec.toString())).isEqualTo(spec);
            parsed++;
        }
        assertThat(parsed).isGreaterThan(1000);
    }
}
