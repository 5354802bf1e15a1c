package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Warning;
import org.genresub.core.internal.text.Numbers;

/** One reading of a table held in memory, with its warnings. */
record TestReading(Table table, List<String> warnings) {
    private static final Pattern FLAG = Pattern.compile(" --[a-z]");
    static final TableReader Y = TableReader.create().withTargets(List.of("y"));

    static TestReading of(TableReader reader, byte[] bytes) {
        List<String> warnings = new ArrayList<>();
        Table table = reader.withWarningsTo(warnings::add).read(new ByteArrayInputStream(bytes), "t");
        assertThat(table.warnings()).extracting(Warning::message).isEqualTo(warnings);
        assertThat(warnings).noneMatch(FLAG.asPredicate());
        return new TestReading(table, warnings);
    }

    static TestReading of(TableReader reader, String text) {
        return of(reader, text.getBytes(StandardCharsets.UTF_8));
    }

    static TestReading of(String text) {
        return of(Y, text);
    }

    static void assertRefused(TableReader reader, byte[] bytes, String... parts) {
        assertThatThrownBy(() -> of(reader, bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(parts)
                .message()
                .doesNotContainPattern(FLAG);
    }

    static void assertRefused(TableReader reader, String text, String... parts) {
        assertRefused(reader, text.getBytes(StandardCharsets.UTF_8), parts);
    }

    Dataset data() {
        return table.datasets().get(0);
    }

    /** The data as "a b: 1 2>3 / 4 5>6". */
    String shown() {
        Dataset data = data();
        StringJoiner rows = new StringJoiner(" / ", String.join(" ", data.columnNames()) + ": ", "");
        for (int i = 0; i < data.rows(); i++) {
            String target = data.classes().isEmpty()
                    ? Numbers.exact(data.y(i))
                    : data.classes().get((int) data.y(i));
            rows.add(Arrays.stream(data.x(i)).mapToObj(Numbers::exact).collect(Collectors.joining(" ")) + ">" + target);
        }
        return rows.toString();
    }

    String said() {
        return String.join("\n", warnings);
    }

    List<String> codes() {
        return table.warnings().stream().map(Warning::code).toList();
    }
}
