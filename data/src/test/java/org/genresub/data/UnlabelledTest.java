package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnlabelledTest {
    private static final String SAMPLE = "x,c,y,w\n1.5,a,2,1\n3,b,4,1\n5,a,6,1\n";
    private static final TableReader WEIGHTED = Y.withWeight("w");

    @TempDir
    Path folder;

    private TableReader with(TableReader reader, String rows) throws IOException {
        return reader.withUnlabelled(Files.writeString(folder.resolve("new.csv"), rows));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x,c\n7.5,b\n8,a\n", "Orders\n\nid;C ;y;X\nk1;b;;7,5\nk2;a;oops;8\n", ",c,x\n0,b,7.5\n1,a,8\n"})
    void matchesColumnsByName(String rows) throws IOException {
        TestReading reading = TestReading.of(with(WEIGHTED, rows), SAMPLE);
        assertThat(reading.data().unlabelled()).isDeepEqualTo(new double[][] {{7.5, 0, 1}, {8, 1, 0}});
        assertThat(reading.shown()).isEqualTo(TestReading.of(WEIGHTED, SAMPLE).shown());
        assertThat(reading.codes()).isEmpty();
        assertThat(reading.table().unlabelledSha256())
                .contains(TestReading.of(TableReader.create().withFeatures(List.of("x")), rows)
                        .table()
                        .sha256());
    }

    @Test
    void typesAreTheSamples() throws IOException {
        TestReading reading = TestReading.of(with(Y, "c\n4\n4\n"), "c,y\n4,1.5\nfew,2\nmany,3\nfew,4\n");
        assertThat(reading.data().unlabelled()[0]).containsExactly(1, 0, 0);
        assertRefused(with(WEIGHTED, "x,c\nlow,a\nhigh,b\n"), SAMPLE, "new.csv, line 2", "'x' holds numbers", "'low'");
    }

    @Test
    void aNewLabelIsKeptAndToldOf() throws IOException {
        TestReading reading = TestReading.of(with(WEIGHTED, "x,c\n7,ab\n8,b\n"), SAMPLE);
        assertThat(reading.data().columnNames()).containsExactly("x", "c=a", "c=ab", "c=b");
        assertThat(reading.data().unlabelled()[0]).containsExactly(7, 0, 1, 0);
        assertThat(reading.said()).contains("new.csv", "1 row: 'ab'");
        assertThat(reading.codes()).containsExactly("new-labels");
    }

    @Test
    void gapsFollowTheSameRule() throws IOException {
        TableReader reader = with(WEIGHTED, "x,c\n7,a\n,b\n");
        assertRefused(reader, SAMPLE, "new.csv, line 3", "'x' is missing");
        TestReading dropped = TestReading.of(reader.withIncompleteRowsDropped(true), SAMPLE);
        assertThat(dropped.data().unlabelled()).isDeepEqualTo(new double[][] {{7, 1, 0}});
        assertThat(dropped.table().droppedRows()).isZero();
        assertThat(TestReading.of(reader.withGapsKept(true), SAMPLE).data().unlabelled()[1])
                .containsExactly(Double.NaN, 0, 1);
    }

    @Test
    void namesWhatIsAbsent() throws IOException {
        assertRefused(with(WEIGHTED, "x,k\n7,a\n"), SAMPLE, "new.csv", "no column 'c'");
        assertRefused(with(WEIGHTED, "7,a\n8,b\n"), SAMPLE, "new.csv", "no header");
        assertRefused(with(WEIGHTED, "x,c\n"), SAMPLE, "new.csv", "no rows");
        assertRefused(Y.withUnlabelled(folder.resolve("none.csv")), SAMPLE, "none.csv does not exist");
    }

    @Test
    void withoutAHeaderColumnsAreMatchedByPlace() throws IOException {
        TableReader first = Y.withTargets(List.of("1"));
        String sample = "1.5,9,2\n3,4,8\n";
        for (String rows : List.of("0,7,5\n", "7,5\n")) {
            assertThat(TestReading.of(with(first, rows), sample).data().unlabelled()[0])
                    .containsExactly(7, 5);
        }
        assertRefused(with(first, "1,7,5,2\n"), sample, "4 columns here but 3");
    }

    @Test
    void theTwoFilesMayDifferInFormat() throws IOException {
        byte[] book = Workbooks.of(Workbooks.sheet(Workbooks.row("x", "y"), Workbooks.row(1, 2), Workbooks.row(3, 4)));
        assertThat(TestReading.of(with(Y.withSheet("S1"), "x\n7\n"), book)
                        .data()
                        .unlabelled()[0])
                .containsExactly(7);
        TableReader colons = Y.withDelimiter(':').withUnlabelled(Files.write(folder.resolve("new.xlsx"), book));
        assertThat(TestReading.of(colons, "x:y\n5:6\n7:8\n").data().unlabelled())
                .isDeepEqualTo(new double[][] {{1}, {3}});
    }
}
