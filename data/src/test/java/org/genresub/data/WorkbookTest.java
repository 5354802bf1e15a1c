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
import org.genresub.core.internal.text.Setting;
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
        assertThat(reading.said()).contains("sheet 'S3'", Setting.of("sheet"));
        assertThat(reading.codes()).containsExactly("sheet-assumed");
        assertThat(TestReading.of(Y.withSheet("s4"), book).shown()).isEqualTo("x: 7>9");
        assertThat(TestReading.of(Y.withSheet("4"), book).warnings()).isEmpty();
        assertRefused(Y.withSheet("Data"), book, "no sheet 'Data'", "S1, S2, S3 and S4");
        assertRefused(Y.withDelimiter(','), book, Setting.of("delimiter"));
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
        assertThat(reading.codes()).containsExactly("hidden-rows");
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
        assertThat(TestReading.of(Y, Workbooks.of(sheet(HEADER, row(1, "42"), row(2, 3))))
                        .shown())
                .isEqualTo("x: 1>42 / 2>3");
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

    /** XlsxWriter saves 0 for each formula, and asks for all to be computed on opening. */
    @Test
    void tellsAZeroThatWasComputedFromOneThatWasNot() {
        String zero = "<c><f>A9</f><v>0</v></c>";
        String zeros = sheet(HEADER, row(zero, 2), row(7, 3), row(zero, 4));
        assertRefused(Y, toBeComputed(zeros), "row 2", "'x'", "0 in its place");
        assertThat(TestReading.of(Y, Workbooks.of(zeros)).shown()).isEqualTo("x: 0>2 / 7>3 / 0>4");
        String other = "<c><f>A8</f><v>5</v></c>";
        assertThat(TestReading.of(Y, toBeComputed(sheet(HEADER, row(zero, 2), row(other, 3))))
                        .shown())
                .isEqualTo("x: 0>2 / 5>3");
        assertRefused(Y, toBeComputed(sheet(HEADER, row(other, zero), row(other, zero))), "'y'", "0 in its place");
    }

    private static byte[] toBeComputed(String sheet) {
        Map<String, String> parts = Workbooks.parts(sheet);
        parts.computeIfPresent(
                "xl/workbook.xml", (name, xml) -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"));
        return Workbooks.zip(parts);
    }

    @Test
    void leavesOutFormulasThatAllGiveTheEmptyText() {
        String empty = "<c t='str'><f>A9</f><v></v></c>";
        TestReading reading =
                TestReading.of(Y, toBeComputed(sheet(row("x", "y", "check"), row(1, 2, empty), row(3, 4, empty))));
        assertThat(reading.shown()).isEqualTo("x: 1>2 / 3>4");
        assertThat(reading.said()).contains("'check' has no values");
        assertRefused(Y, Workbooks.of(sheet(HEADER, row("<c t='str'><f>A9</f></c>", 2))), "without its result");
    }

    @Test
    void decodesEscapedCharacters() {
        byte[] book = Workbooks.of(sheet(
                row("x_x000A_cm", "y"), row(1, "a_x000D_"), row(2, "a"), row(3, "_x005F_x0041_"), row(4, "_x0024_b")));
        assertThat(TestReading.of(Y, book).shown()).isEqualTo("x cm: 1>a / 2>a / 3>_x0041_ / 4>$b");
    }

    @Test
    void spellsAStoredNumberAsTheSheetShowsIt() {
        String stored = "<c><v>5.0999999999999996</v></c>";
        byte[] book = Workbooks.of(sheet(HEADER, row(stored, 1.5), row(5.1, 2), row(7.0, 3)));
        assertThat(TestReading.of(Y.withTextColumns(List.of("x")), book).data().columnNames())
                .containsExactly("x=5.1", "x=7");
        assertThat(TestReading.of(Y, book).data().column(0)).containsExactly(5.1, 5.1, 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<Relationship Id='r1'/>", "<Relationship Id='r1' Target='gone.xml'/>"})
    void passesOverASheetWithoutAPart(String link) {
        Map<String, String> parts =
                Workbooks.parts(PLAIN, sheet(row("c", "d"), row("a", "u"), row("b", "v"), row("a", "v")));
        parts.computeIfPresent(
                "xl/_rels/workbook.xml.rels",
                (name, xml) -> xml.replace("<Relationship Id='r1' Target='s1.xml'/>", link));
        TestReading reading = TestReading.of(Y.withTargets(List.of("2")), Workbooks.zip(parts));
        assertThat(reading.shown()).isEqualTo("c=a c=b: 1 0>u / 0 1>v / 1 0>v");
        assertThat(reading.said()).contains("'S1' (unreadable)");
        assertRefused(Y.withSheet("S1"), Workbooks.zip(parts), "sheet 'S1'", "cannot be read");
    }
}
