package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;
import static org.genresub.data.Workbooks.row;
import static org.genresub.data.Workbooks.sheet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private static final String HEADER = row("x", "<c t='s'><v>0</v></c>");
    private static final String PLAIN = sheet(HEADER, row(1.234, 2), row(3, 4));

    /** The first three trees, by pandas' to_excel(startrow=2, startcol=1) through openpyxl, with a title and a date column. */
    @Test
    void readsWhatPandasWrites() {
        Dataset data = TableReader.create().read(Path.of("src/test/resources/pandas.xlsx"), "volume");
        assertThat(data.columnNames()).containsExactly("Girth", "Height");
        assertThat(data.xRows(0, 3)).containsExactly(8.3, 70, 8.6, 65, 8.8, 63);
        assertThat(data.targets()).containsExactly(10.3, 10.3, 10.2);
    }

    @Test
    void readsStoredNumbersUnderAnyDecimalMark() {
        byte[] book = Workbooks.of(sheet(HEADER, row(1.234, "2,5"), row("<c s='3'><v>3</v></c>", 4.125)));
        assertThat(TestReading.of(Y, book).shown()).isEqualTo("x: 1.234>2.5 / 3>4.125");
        assertThat(TestReading.of(Y.withDecimalMark(','), book).shown()).isEqualTo("x: 1.234>2.5 / 3>4.125");
    }

    @Test
    void choosesTheSheet() {
        byte[] book = Workbooks.of(
                sheet(), sheet(row("x", "the input"), row("y", "the output")), PLAIN, sheet(HEADER, row(7, 9)));
        TestReading reading = TestReading.of(Y, book);
        assertThat(reading.shown()).isEqualTo("x: 1.234>2 / 3>4");
        assertThat(reading.said()).contains("sheet 'S3'", "--sheet");
        assertThat(TestReading.of(Y.withSheet("s4"), book).shown()).isEqualTo("x: 7>9");
        assertThat(TestReading.of(Y.withSheet("4"), book).warnings()).isEmpty();
        assertRefused(Y.withSheet("Data"), book, "no sheet 'Data'", "S1, S2, S3 and S4");
        assertRefused(Y.withDelimiter(','), book, "--delimiter");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void seesThatANumberIsADate(int style) {
        String date = "<c s='" + style + "'><v>45322</v></c>";
        assertRefused(Y, Workbooks.of(sheet(HEADER, row(1, 2), row(date, 4), row(5, 6))), "row 3", "'2024-01-31'");
    }

    @Test
    void takesAFormulasSavedResult() {
        String computed = "<c><f>1+1</f><v>2</v></c>";
        assertThat(TestReading.of(Y, Workbooks.of(sheet(HEADER, row(1, computed))))
                        .shown())
                .isEqualTo("x: 1>2");
        assertRefused(Y, Workbooks.of(sheet(HEADER, row(1, "<c><f>1+1</f><v/></c>"))), "row 2", "without its result");
        assertRefused(
                Y,
                Workbooks.of(sheet(HEADER, row(1, "<c t='str'><f>A9</f><v></v></c>"), row(1, computed))),
                "row 2",
                "missing");
        assertRefused(
                Y,
                Workbooks.of(sheet(HEADER, row(1, 2), row(1, "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>"))),
                "row 3",
                "missing",
                "#DIV/0!");
    }

    @Test
    void readsTruthValuesAndHiddenRows() {
        String hidden = row(3, "<c t='b'><v>0</v></c>").replace("<row>", "<row hidden='1'>");
        TestReading reading = TestReading.of(Y, Workbooks.of(sheet(HEADER, row(1, "<c t='b'><v>1</v></c>"), hidden)));
        assertThat(reading.shown()).isEqualTo("x: 1>TRUE / 3>FALSE");
        assertThat(reading.said()).contains("row 3", "hidden");
    }

    @Test
    void needsNoStyles() {
        Map<String, String> parts = Workbooks.parts(PLAIN);
        parts.remove("xl/styles.xml");
        assertThat(TestReading.of(Y, Workbooks.zip(parts)).data().rows()).isEqualTo(2);
    }

    @Test
    void expandsNoEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "42");
        for (String entity : List.of("'42'", "SYSTEM '" + other.toUri() + "'")) {
            String xml = "<!DOCTYPE worksheet [<!ENTITY e " + entity + ">]>" + sheet(HEADER, row(1, "&e;"), row(2, 3));
            assertThatThrownBy(() -> TestReading.of(Y, Workbooks.of(xml)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageNotContaining("42");
        }
    }

    @Test
    void refusesWhatIsDamagedOrIsNoWorkbook() {
        assertRefused(Y, Arrays.copyOf(Workbooks.of(PLAIN), 200), "cannot be read as an xlsx");
        assertRefused(Y, Workbooks.of(PLAIN.substring(0, PLAIN.length() - 40)), "cannot be read as an xlsx");
        assertRefused(Y, Workbooks.zip(Map.of("t.csv", "x,y\n1,2\n")), "zip archive");
    }

    @Test
    void holdsTheArchiveToItsLimits() {
        assertRefused(Y, withDeclaredSize(1_500_000_000), "unpacks to more than 1 GB");
        assertRefused(Y, withDeclaredSize(10), "larger than the archive says");
        assertRefused(Y, Workbooks.of(sheet(HEADER, row(1, "a".repeat(2_000_000)))), "100,000 characters");
        assertRefused(Y, Workbooks.of(sheet(HEADER, row(1, "a".repeat(100_001)))), "100,000 characters");
    }

    /** Overwrites the first part's unpacked size, at byte 24 of its record in the zip's directory. */
    private static byte[] withDeclaredSize(int size) {
        byte[] book = Workbooks.of(PLAIN);
        int record = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(record + 24, size);
        return book;
    }
}
