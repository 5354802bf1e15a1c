package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormatTest {
    private static final String CLEAN = "a b: 8.3 70>10.3 / 8.6 65>-2 / 11 1200>0.25";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "a,b,y\r8.3,70,10.3\r\n8.6,65,-2\n11,1200,0.25",
                "a;b;y\n8,3;70;10,3\n8,6;65;-2\n11;1.200;0,25\n",
                "a;b;y\n8.3;70;10.3\n8.6;65;-2\n11;1,200;0.25\n",
                "a\tb\ty\n8,3\t70\t10,3\n8,6\t65\t-2\n11\t1 200\t0,25\n",
                "  a     b \t y\n  8.3  70 10.3\n 8.6\t65  -2  \n11 1200 .25\n",
                "a b y\n8,3 70 10,3\n8,6 65 -2,0\n11,0 1200 0,25\n",
                "a, b, y\n8.3, 70, 10.3\n8.6, 65, -2\n11, \"1,200\", 0.25\n",
                "\"a\",\"b\",\"y\"\n\"8,3\",\"70\",\"10,3\"\n\"8,6\",\"65\",\"-2\"\n\"11\",\"1200\",\"0,25\"\n",
                "a,b,y,\n8.3,70,10.3,\n,,,\n\n  \n8.6,65,-2,\n11,1200,0.25,\n,,,\n\032",
                "a,b,y\n8.3,70,10.3,\n8.6,65,-2,\n11,1200,0.25,\n",
                "a,b,y,,\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "sep=^\na^b^y\n8.3^70^10.3\n8.6^65^-2\n11^1200^0.25\n",
                "Trees,,\n,,\nSizes,,\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "\"Trees\" of 1976\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "Exported:,2019\nRows:,3\n\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "# one, two, three\n# a 5\" nail, \"bent\" too\n# and,\"more\na,b,y\n8.3,70,10.3\n# a pause, of a, kind\n8.6,65,-2\n11,1200,0.25\n",
                "```csv\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n```\n",
                "# by NumPy\n# a b y\n8.3e+00 7.0e+01 1.03e+01\n8.6e+00 6.5e+01 -2.0e+00\n1.1e+01 1.2e+03 2.5e-01\n",
                "#a,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "#,a,b,y\n1,8.3,70,10.3\n2,8.6,65,-2\n3,11,1200,0.25\n",
                ",a,b,y\n0,8.3,70,10.3\n1,8.6,65,-2\n2,11,1200,0.25\n",
                ",Unnamed: 0,a,b,y\n0,4,8.3,70,10.3\n1,9,8.6,65,-2\n2,2,11,1200,0.25\n",
                "\"\",\"a\",\"b\",\"y\"\n\"oak\",8.3,70,10.3\n\"elm\",8.6,65,-2\n\"ash\",11,1200,0.25\n",
                "\"a\" \"b\" \"y\"\n\"7\" 8.3 70 10.3\n\"2\" 8.6 65 -2\n\"old oak\" 11 1200 0.25\n",
                "     a     b     y\n0  8.3    70  10.3\n1  8.6    65    -2\n2   11  1200  0.25\n",
                "a\tb\ty\n1\t8.3\t70\t10.3\n2\t8.6\t65\t-2\n3\t11\t1200\t0.25\n",
                "a|b|Y \n8.3|70|10.3\n8.6|65|\u22122\n\uff11\uff11|1'200|25e-2\n"
            })
    void readsTheSameTableWithoutRemark(String text) {
        TestReading reading = TestReading.of(text);
        assertThat(reading.shown()).isEqualTo(CLEAN);
        assertThat(reading.warnings()).isEmpty();
        assertThat(TestReading.of(TableReader.create(), text).data().column(2)).containsExactly(10.3, -2, 0.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,y\nin,ft,ft3\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "| a | b | y |\n|---|---|---|\n| 8.3 | 70 | 10.3 |\n| 8.6 | 65 | -2 |\n| 11 | 1200 | 0.25 |\n",
                "Size,Size,Yield\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "Trees, measured once, in spring\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "3,2,1976\na,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n",
                "a,b,y\n8.3,70,10.3\na,b,y\n8.6,65,-2\n11,1200,0.25\n",
                "a,b,y\n8.3,70,10.3\n8.6,65,-2\n11,1200,0.25\n\nSource: a survey,,\n",
                "a,b,y,\n8.3,70,10.3,felled\n8.6,65,-2,\n11,1200,0.25,\n",
                "a b y\noak 8.3 70 10.3\nelm 8.6 65 -2\nash 11 1200 0.25\n"
            })
    void saysWhatItLeavesOut(String text) {
        TestReading reading = TestReading.of(text);
        assertThat(reading.shown()).isEqualTo(CLEAN);
        assertThat(reading.codes()).singleElement().isIn("text-left-out", "column-left-out");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void findsTheEncoding(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\ufeff" : "") + "\"Größe\";y\n1,5;Zoë\n2;€\n").getBytes(Charset.forName(charset));
        assertThat(TestReading.of(Y, bytes).shown()).isEqualTo("Größe: 1.5>Zoë / 2>€");
    }

    @Test
    void readsAFileEditedInTwoEncodings() {
        byte[] bytes =
                ("x,y\n" + "1,caf\303\251\n".repeat(5000) + "2,caf\351\n3,tea\n").getBytes(StandardCharsets.ISO_8859_1);
        TestReading reading = TestReading.of(Y, bytes);
        assertThat(reading.data().classes()).containsExactly("café", "tea");
        assertThat(reading.warnings()).singleElement().asString().contains("Windows-1252", Setting.of("encoding"));
        assertThat(reading.codes()).containsExactly("encoding-assumed");
    }

    @Test
    void takesAStatedEncodingAtItsWord() {
        Charset cyrillic = Charset.forName("windows-1251");
        byte[] bytes = "x,y\n1,да\n2,нет\n".getBytes(cyrillic);
        assertThat(TestReading.of(Y.withEncoding(cyrillic), bytes).data().classes())
                .containsExactly("да", "нет");
        assertRefused(Y.withEncoding(StandardCharsets.UTF_8), bytes, "not valid UTF-8");
        assertRefused(Y.withEncoding(cyrillic), "\ufeffx,y\n1,2\n", "byte-order mark");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\t", ";", ",", ", "})
    void leavesSpacesInsideLabels(String delimiter) {
        String text = "Plot name|y\nPlot 1|3\nPlot 2|4\nPlot 1|9\n".replace("|", delimiter);
        assertThat(TestReading.of(TableReader.create(), text).data().columnNames())
                .containsExactly("Plot name=Plot 1", "Plot name=Plot 2", "y");
    }

    @Test
    void keepsWhatIsInsideQuotes() {
        assertThat(TestReading.of("\"x\n(cm)\",y\n1,\"a, \"\"b\"\"\"\n2,5\" nail\n")
                        .shown())
                .isEqualTo("x (cm): 1>a, \"b\" / 2>5\" nail");
    }

    @Test
    void findsTheRuleForQuotes() {
        assertThat(TestReading.of("\"x\" \"y\"\n\"1\" 1 \"a\"\n\"2\" 2 \"5\\\" nail\"\n\"3\" 4 \"a\"\n")
                        .data()
                        .classes())
                .containsExactly("5\" nail", "a");
        assertThat(TestReading.of("x\ty\n1\ta\n2\t\"Big\" one\n4\t\"half\n")
                        .data()
                        .classes())
                .containsExactly("\"Big\" one", "\"half", "a");
        assertThat(TestReading.of("x\ty\n1\ta\n2\t\"b\"\n").data().classes()).containsExactly("a", "b");
        assertThat(TestReading.of("x,y\n1,a\n2,\"C:\\\"\n").data().classes()).containsExactly("C:\\", "a");
    }

    @Test
    void namesTheLineOfABrokenQuoteOrRow() {
        assertRefused(Y, "x,y\n1,2\n\n3,\"4\n5,6\n", "line 4", "never closed");
        assertRefused(Y, "x,y\n1,2\n3,\"4\"5\n5,6\n", "line 3", "closing quote");
        assertRefused(Y, "x,y\n1,2\n3,4,5\n5,6\n", "line 3", "3 cells", "2 columns");
        assertRefused(Y, "x,y,\n1,2,\n3,4,5,\n5,6,\n", "line 3", "4 cells");
        assertRefused(Y, "x z y\n1 2 3\n3 4\n5 6 8\n", "line 3", "2 cells");
        assertRefused(Y, "x,y\n8,3,70\n9,6,65\n10,8,63\n", "line 2", "3 cells");
        assertRefused(Y, "x,y\n8,3,70\n8,6,65\n9,1,60\n", "line 2", "3 cells");
    }

    @Test
    void warnsOfRowsSwallowedByDittoMarks() {
        TestReading reading =
                TestReading.of(Y.withFeatures(List.of("x")), "x,y,note\n1,2,ok\n3,4,\"\n5,6,\"\n7,9,ok\n");
        assertThat(reading.said()).contains("line 3", "stray quote");
        assertThat(reading.codes()).containsExactly("stray-quote");
    }

    @Test
    void warnsOfTheFirstShortRow() {
        TestReading reading =
                TestReading.of(Y.withFeatures(List.of("x")), "x,y,z\n1.5,2.5,3\n4,5\n6,7,8\n2,9\n3,1,4\n");
        assertThat(reading.data().targets()).containsExactly(2.5, 5, 7, 9, 1);
        assertThat(reading.said()).contains("line 3");
        assertThat(reading.codes()).containsExactly("short-row");
    }

    @Test
    void readsALastRowOfTotalsAndWarnsOfIt() {
        TestReading reading =
                TestReading.of(Y.withFeatures(List.of("x")), "shop,x,y\na,1.5,2.5\nb,3,4\nTotal,4.5,6.5\n");
        assertThat(reading.data().targets()).containsExactly(2.5, 4, 6.5);
        assertThat(reading.said()).contains("line 4");
        assertThat(reading.codes()).containsExactly("summary-row");
    }

    @Test
    void keepsRowsThatStartWithAHash() {
        assertThat(TestReading.of("c,y\n#f00,1\n#0f0,2\n#f00,3\n").shown())
                .isEqualTo("c=#0f0 c=#f00: 0 1>1 / 1 0>2 / 0 1>3");
        for (String incomplete : List.of("#0f0,", "#0f0,NA", "#0f0")) {
            assertRefused(Y, "c,y\n#f00,1\n" + incomplete + "\n#f00,3\n#0f0,4\n", "line 3", "'y' is missing");
        }
        assertRefused(Y, "c,y\nred,1\n#0f0,\nred,3\nblue,4\n", "line 3", "'y' is missing");
        assertRefused(Y.withTargets(List.of("2")), "#0f0,\n#f00,1\n#f00,3\n#0f0,4\n", "line 1", "'V2' is missing");
        assertThat(TestReading.of("c,y\nred,1\n# 2,\nred,3\nblue,4\n").said()).contains("line 3", "comment");
        assertThat(TestReading.of("c,y\nred,1\n#later\nred,3\nblue,4\n").data().targets())
                .containsExactly(1, 3, 4);
        assertRefused(Y, "x,y\n1,2\n#N/A,#N/A\n3,5\n", "line 3", "missing");
    }

    @Test
    void namesOtherKindsOfFile() {
        assertRefused(Y, "", "empty");
        assertRefused(Y, "x,y\n", "no rows");
        assertRefused(Y, "[{\"x\": 1}]", "JSON");
        assertRefused(Y, new byte[] {0x1f, (byte) 0x8b, 8, 0}, "gzip");
        assertRefused(Y, new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0}, "xls");
        assertRefused(Y, new byte[] {1, 2, 3, 4, 5, 6, 7, 8}, "not text");
        assertRefused(Y.withSheet("1"), "x,y\n1,2\n", Setting.of("sheet"));
    }

    @Test
    void readsAFileByPath(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "x,y,\n1,2,\n");
        assertThat(TableReader.create().readLastAsTarget(file).targetName()).isEqualTo("y");
        assertThat(TableReader.create().read(file, "X").targets()).containsExactly(1);
        // From sha256sum.
        assertThat(Y.read(file).sha256()).isEqualTo("09c8ab546f402e55cde23051f8694d39300099f80b98f28178f425c3bc74b7ed");
        assertThatThrownBy(() -> Y.read(folder)).hasMessageContaining("folder");
        assertThatThrownBy(() -> Y.read(folder.resolve("none.csv"))).hasMessageContaining("none.csv does not exist");
    }
}
