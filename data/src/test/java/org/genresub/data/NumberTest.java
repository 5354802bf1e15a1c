package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1 234,5|1234.5",
                "1\u202f234|1234",
                "1'234.5|1234.5",
                "12,34,567|1234567",
                "1.234.567|1234567",
                "0,125|0.125",
                "1234,567|1234.567",
                "+5.|5",
                "-,5|-0.5",
                "1,5E+03|1500",
                "$1,200.50|1200.5",
                "-$3|-3",
                "3,50 €|3.5",
                "(1,200.5)|-1200.5",
                "8.3%|0.083",
                "1.5D+02|150",
                "'12|12",
                "=\"12\"|12",
                "4.9e-324|4.9e-324"
            })
    void readsNumbersAsPeopleWriteThem(String cell, double value) {
        assertThat(TestReading.of("x;y\n1;" + cell + "\n").data().y(0)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "about 8",
                "1d",
                "0x10",
                "1.2.3",
                "1,23,4",
                "12 34",
                "1e",
                "10²",
                "<5",
                "5-",
                "--5",
                "8.3 in",
                "2024-01-31",
                "TRUE",
                "%"
            })
    void refusesAStrayWordWithItsLine(String cell) {
        assertRefused(
                Y.withIncompleteRowsDropped(true),
                "x;y\n1;2\n\n" + cell + ";3\n4;5\n",
                "line 4",
                "'x'",
                cell,
                Setting.of("text", "x"));
    }

    @Test
    void decidesTheMarkFromTheWholeFile() {
        String open = "x;y\n" + "1;1.234\n".repeat(1000);
        assertRefused(Y, open, "line 2", "'1.234'", Setting.of("decimal", "point"));
        assertThat(TestReading.of(open + "1;1.5\n").data().y(0)).isEqualTo(1.234);
        assertThat(TestReading.of(open + "1;1,5\n").data().y(0)).isEqualTo(1234);
        assertThat(TestReading.of(open + "0,5;7\n").data().y(0)).isEqualTo(1234);
        assertThat(TestReading.of(Y.withDecimalMark(','), open).data().y(0)).isEqualTo(1234);
        assertThat(TestReading.of(Y.withDecimalMark('.'), open).data().y(0)).isEqualTo(1.234);
    }

    @Test
    void letsTheDelimiterSettleOnlyTheUsualCases() {
        assertThat(TestReading.of("x,y\n1,1.234\n2,7\n").data().y(0)).isEqualTo(1.234);
        assertThat(TestReading.of("x\ty\n1\t1.234\n2\t7.000\n").data().y(0)).isEqualTo(1.234);
        assertRefused(Y, "x\ty\n1\t1.234\n2\t987\n", Setting.of("decimal", "point"));
        assertRefused(Y, "x\ty\n1\t1,234\n", Setting.of("decimal", "point"));
        TestReading thousands = TestReading.of("x,y\n1,\"1,234\"\n");
        assertThat(thousands.data().y(0)).isEqualTo(1234);
        assertThat(thousands.said()).contains(Setting.of("decimal", "comma"));
        assertThat(thousands.codes()).containsExactly("thousands-assumed");
    }

    @Test
    void refusesMixedMarksAndUnits() {
        assertRefused(Y, "x;y\n1;1.5\n2;2,5\n3;3.5\n", "line 3", "'2,5'", "'1.5'");
        assertRefused(Y.withDecimalMark(','), "x;y\n1;1.5\n", "line 2", "decimal comma");
        assertRefused(Y, "x,y\n1,5%\n2,5\n", "line 3", "one unit");
        assertRefused(Y, "x,y\n1,5\n1,$5\n2,€5\n", "line 4", "one unit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "-Infinity", "1e999"})
    void refusesInfinity(String cell) {
        assertRefused(Y, "x,y\n1,2\n2," + cell + "\n", "line 3", "not a finite number");
    }

    @Test
    void readsBackAnyDoubleToTheBit() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = random.longs(5000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .toArray();
        String text = Arrays.stream(values).mapToObj(v -> "1;" + v).collect(Collectors.joining("\n", "x;y\n", ""));
        assertThat(TestReading.of(text).data().targets()).isEqualTo(values);
        assertThat(TestReading.of(text.replace('.', ',')).data().targets()).isEqualTo(values);
    }
}
