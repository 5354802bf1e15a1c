package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountAndSubgroupTest {
    private static Table read(String text, TableReader reader) {
        return reader.withTargets(List.of("y"))
                .withWarningHandler(warning -> {})
                .read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "t.csv");
    }

    @Test
    void countsGiveTheLongTable() {
        Table counted = read(
                "a,n,x,y\nu,2,1.5,no\nw,0,7,maybe\nv,1,2.5,yes\nu,3,0.5,yes\n",
                TableReader.create().withCount("n"));
        Dataset found = counted.datasets().get(0);
        Dataset written = read(
                        "a,x,y\nu,1.5,no\nu,1.5,no\nv,2.5,yes\nu,0.5,yes\nu,0.5,yes\nu,0.5,yes\n", TableReader.create())
                .datasets()
                .get(0);
        assertThat(counted.warnings()).isEmpty();
        assertThat(found.features()).isEqualTo(written.features());
        assertThat(found.classes()).isEqualTo(written.classes());
        assertThat(found.xRows(0, found.rows())).isEqualTo(written.xRows(0, 6));
        assertThat(found.targets()).isEqualTo(written.targets());
        assertThat(IntStream.range(0, 6).map(found::rowNumber)).containsExactly(1, 1, 3, 4, 4, 4);
    }

    @ParameterizedTest
    @CsvSource({"1.5, whole number of 0 or more", "-1, whole number of 0 or more", "0, Every count", "1e12, of memory"})
    void aBadCountIsRefused(String count, String message) {
        assertThatThrownBy(() -> read(
                        "n,x,y\n" + count + ",1.5,2\n0,2.5,3\n",
                        TableReader.create().withCount("n")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void subgroupsFollowTheRowsThatAreKept() {
        Table table = read(
                "ward,n,x,y\nA,2,1.5,1\nB,0,7,2\nC,1,,3\n,1,0.5,4\n2.0,1,3,5\n",
                TableReader.create()
                        .withCount("n")
                        .withIncompleteRowsDropped(true)
                        .withSubgroups(List.of("WARD"))
                        .withExcluded(List.of("ward")));
        assertThat(table.subgroups()).isEqualTo(Map.of("ward", List.of("A", "A", "", "2")));
        assertThat(table.datasets().get(0).columnNames()).containsExactly("x");
    }
}
