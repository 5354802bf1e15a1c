package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.data.TestReading.Y;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;

class FuzzTest {
    private static final int RUNS = Integer.getInteger("fuzz.runs", 500);
    private static final List<String> WORDS = List.of("oak", "red elm", "a,b", "c;d", "Zoë", "5\" nail", "#f00");

    /**
     * A random table in a random dialect, with the numbers that it holds.
     *
     * @param twoReadings whether every mark is as in 1.234 or 1,234, so that another table has the very same text
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Written(String text, byte[] bytes, double[][] numbers, boolean twoReadings) {}

    private static <T> T pick(SplittableRandom random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static Written write(SplittableRandom random) {
        String delimiter = pick(random, List.of(",", ", ", ";", "\t", " ", "   ", "|"));
        boolean spaces = delimiter.startsWith(" ");
        Locale locale = pick(random, List.of(Locale.US, Locale.GERMANY));
        String format = "%" + pick(random, List.of("", ",")) + "." + random.nextInt(5) + "f";
        boolean quoteAll = random.nextInt(5) == 0;
        boolean index = random.nextInt(4) == 0;
        boolean words = random.nextBoolean();
        String end = (!spaces && random.nextInt(5) == 0 ? delimiter : "") + pick(random, List.of("\n", "\r\n", "\r"));
        double[][] numbers = new double[2 + random.nextInt(12)][2 + random.nextInt(3)];
        double scale = pick(random, List.of(1.0, 100.0, 1e4, 1e7));

        boolean twoReadings = true;
        StringBuilder text = new StringBuilder(pick(
                random,
                List.of(
                        "",
                        "",
                        "Report\n\n",
                        "My tree survey\n",
                        "# made 2024-01-31; by us, \"twice\"\n",
                        "Rows: 12\nOwner: a lab\n")));
        for (int i = -1; i < numbers.length; i++) {
            List<String> cells = new ArrayList<>();
            if (index) {
                cells.add(i < 0 ? "" : String.valueOf(i));
            }
            if (words) {
                cells.add(i < 0 ? "kind of tree" : pick(random, WORDS));
            }
            for (int j = 0; j < numbers[0].length; j++) {
                if (i < 0) {
                    cells.add(j == 0 ? "y" : "x" + j);
                } else {
                    double value = (random.nextDouble() - 0.2) * scale;
                    numbers[i][j] = Double.parseDouble(String.format(Locale.ROOT, format.replace(",", ""), value));
                    String cell = String.format(locale, format, value);
                    twoReadings &= cell.matches("-?(\\d+|[1-9]\\d{0,2}[.,]\\d{3})");
                    cells.add(cell);
                }
            }
            cells.replaceAll(cell -> quoteAll
                            || cell.contains(delimiter.substring(0, 1))
                            || cell.contains("\"")
                            || (spaces && cell.isEmpty())
                    ? '"' + cell.replace("\"", "\"\"") + '"'
                    : cell);
            text.append(String.join(delimiter, cells)).append(end).append(random.nextInt(15) == 0 ? "\n" : "");
        }
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
        return new Written(text.toString(), text.toString().getBytes(charset), numbers, twoReadings);
    }

    @Test
    void readsEveryDialectRightOrAsksForTheDecimalMark() {
        int asked = 0;
        for (int seed = 0; seed < RUNS; seed++) {
            Written written = write(new SplittableRandom(seed));
            try {
                TestReading reading = TestReading.of(seed % 2 == 0 ? Y : TableReader.create(), written.bytes());
                compare(written, reading);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as(written.text()).contains(Setting.of("decimal", "point"));
                asked++;
            }
        }
        assertThat(asked).isLessThan(RUNS / 10);
    }

    private static void compare(Written written, TestReading reading) {
        Dataset data = reading.data();
        assertThat(data.rows()).as(written.text()).isEqualTo(written.numbers().length);
        for (int j = 0; j < written.numbers()[0].length; j++) {
            int column = data.columnNames().indexOf(j == 0 ? "y" : "x" + j);
            assertThat(column >= 0 || j == 0).as(written.text()).isTrue();
            double[] read = column < 0 ? data.targets() : data.column(column);
            for (int i = 0; i < read.length; i++) {
                double expected = written.numbers()[i][j];
                boolean otherReading = written.twoReadings()
                        && (Math.rint(read[i] * 1000) == expected || Math.rint(expected * 1000) == read[i]);
                assertThat(read[i] == expected || otherReading)
                        .as("%s for %s in%n%s", read[i], expected, written.text())
                        .isTrue();
            }
        }
    }

    @Test
    void damagedFilesGiveAResultOrARefusal() {
        byte[] noise = "\"\",,;;\t\n\r #.-e0 9%(\0\377".getBytes(StandardCharsets.ISO_8859_1);
        int read = 0;
        for (int seed = 0; seed < 3 * RUNS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = write(random).bytes();
            for (int edits = 1 + random.nextInt(1 << random.nextInt(8)); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(8) == 0 ? (byte) random.nextInt() : noise[random.nextInt(noise.length)];
            }
            bytes = random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
            TableReader any = TableReader.create().withIncompleteRowsDropped(true);
            read += survives(
                    pick(
                            random,
                            List.of(
                                    Y,
                                    any,
                                    any.withHeader(true),
                                    any.withHeader(false),
                                    any.withDelimiter(' '),
                                    any.withGroup("1"),
                                    Y.withTask(Task.CLASSIFICATION))),
                    bytes);
        }
        assertThat(read).isBetween(RUNS / 10, 3 * RUNS - RUNS / 10);
    }

    @Test
    void damagedWorkbooksGiveAResultOrARefusal() {
        int read = 0;
        for (int seed = 0; seed < RUNS / 4; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Map<String, String> parts = Workbooks.parts(Workbooks.sheet(
                    Workbooks.row("x", "<c r='B1' t='s'><v>0</v></c>"),
                    Workbooks.row("<c s='3'><f>1</f><v>1</v></c>", 2)));
            String name = pick(random, List.copyOf(parts.keySet()));
            StringBuilder part = new StringBuilder(parts.getOrDefault(name, ""));
            part.setCharAt(random.nextInt(part.length()), "<>'/09Zs-".charAt(random.nextInt(9)));
            parts.put(name, part.toString());
            byte[] bytes = Workbooks.zip(parts);
            if (random.nextBoolean()) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            read += survives(Y, bytes);
        }
        assertThat(read).isStrictlyBetween(0, RUNS / 4);
    }

    /** Returns 1 for a result and 0 for a refusal that names the file. Anything else fails the test. */
    private static int survives(TableReader reader, byte[] bytes) {
        try {
            assertThat(TestReading.of(reader, bytes).data().rows()).isPositive();
            return 1;
        } catch (BadInputException e) {
            assertThat(e.getMessage()).matches("(?s)(t[:, ]|The target|The text of t).*\\.");
            return 0;
        }
    }
}
