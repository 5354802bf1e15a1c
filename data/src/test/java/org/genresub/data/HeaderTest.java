package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.util.List;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest {
    private static final TableReader ANY = TableReader.create();

    private static TableReader target(String name) {
        return ANY.withTargets(List.of(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "8,3;10,3\n8,6;2,5\n",
                "8.3,10.3\n8.6,2.5\n",
                "8.3 10.3\n8.6 2.5\n",
                "My trees\n8.3,10.3\n8.6,2.5\n"
            })
    void losesNoRowWithoutAHeader(String text) {
        TestReading reading = TestReading.of(target("v2"), text);
        assertThat(reading.shown()).isEqualTo("V1: 8.3>10.3 / 8.6>2.5");
        assertThat(reading.said()).contains(Setting.of("header"));
        assertRefused(Y, text, "no header", "V1 and V2");
    }

    @Test
    void findsNoHeaderAboveText() {
        assertThat(TestReading.of(target("3"), "5.1,3,a\n4.9,3.5,b\n").shown()).isEqualTo("V1 V2: 5.1 3>a / 4.9 3.5>b");
        assertThat(TestReading.of(target("2"), "red,no\nblue,no\nred,yes\n")
                        .data()
                        .rows())
                .isEqualTo(3);
        assertThat(TestReading.of("c,y\nred,no\nblue,no\nred,yes\n").data().rows())
                .isEqualTo(3);
    }

    @Test
    void takesNumbersForNamesOnlyWithGrounds() {
        String years = "land,2018,2019,2020\nA,1.5,2.5,3\nA,2,8,1\nB,4,1,2\n";
        assertThat(TestReading.of(target("2020"), years).data().targets()).containsExactly(3, 1, 2);
        assertRefused(target("3"), "1,2,3\n5,2,8\n1,1,4\n", Setting.of("no-header"));
        assertThat(TestReading.of(target("3"), "1,2,3\n4,5,6\n7,8,9\n").data().rows())
                .isEqualTo(3);
        assertRefused(ANY, years, "line 1", Setting.of("header"), Setting.of("no-header"));
        assertThat(TestReading.of(ANY.withHeader(true), years).data().rows()).isEqualTo(3);
        assertThat(TestReading.of(ANY.withHeader(false), years).data().rows()).isEqualTo(4);
        assertThat(TestReading.of(target("2"), "0,1,2\n.5,.1,.7\n.2,.9,.4\n").shown())
                .isEqualTo("0 1: 0.5 0.1>0.7 / 0.2 0.9>0.4");
        assertThat(TestReading.of("900,950,y\n.5,.1,.7\n.2,.9,.4\n").shown())
                .isEqualTo("900 950: 0.5 0.1>0.7 / 0.2 0.9>0.4");
    }

    @Test
    void neverTakesAFlawedFirstRowForUnitsOrNames() {
        assertRefused(Y, "x,y\noops,2\n3,4\n5,6\n", "line 2", "'oops'");
        assertRefused(Y, "c,y\na,oops\nb,4\na,6\n", "line 2", "'oops'");
        assertRefused(Y, "x,y\nNA,NA\n3,4\n5,6\n", "line 2", "missing");
        assertRefused(target("2"), "NA,NA\n3,4\n5,6\n", "line 1", "missing");
        assertRefused(target("3"), "oops,70,10.3\n3,4,9\n5,6,1\n", "line 1", "oops");
        assertRefused(target("setosa"), "x,s\n1,setosa\n2,other\n", "no column 'setosa'");
    }

    @Test
    void tellsOneColumnFromTwo() {
        assertThat(TestReading.of(ANY, "Tree girth\n1.5\n2\n").shown()).isEqualTo("Tree girth: 1.5>0 / 2>0");
        assertThat(TestReading.of(ANY, "\"x\"\n\"1\" 1.5\n\"2\" 2\n").shown()).isEqualTo("x: 1.5>0 / 2>0");
        assertThat(TestReading.of(ANY, ",x\n0,1.5\n1,2\n").shown()).isEqualTo("x: 1.5>0 / 2>0");
        assertRefused(ANY, "x\n1,5\n2,5\n", "decimal commas", Setting.of("delimiter", "semicolon"));
        assertThat(TestReading.of(ANY.withDelimiter(';'), "x\n1,5\n2,5\n").shown())
                .isEqualTo("x: 1.5>0 / 2.5>0");
    }

    @Test
    void skipsLinesWhenTold() {
        assertThat(TestReading.of(ANY.withSkippedLines(2), "p,q\n\"\nx,z\n1,2\n")
                        .shown())
                .isEqualTo("x z: 1 2>0");
        assertRefused(Y.withSkippedLines(9), "x,y\n1,2\n", Setting.of("skip", "9"));
    }

    @Test
    void matchesNames() {
        String text = "Tree  Girth,x,X,Cafe\u0301\n1,2,4,8\n";
        assertThat(TestReading.of(target(" tree girth"), text).data().targetName())
                .isEqualTo("Tree Girth");
        assertThat(TestReading.of(target("X"), text).data().targets()).containsExactly(4);
        assertThat(TestReading.of(target("CAFÉ"), text).data().targets()).containsExactly(8);
        assertRefused(target("Tree Grith"), text, "Did you mean 'Tree Girth'?");
    }

    @Test
    void keepsDuplicateNamesApart() {
        assertThat(TestReading.of("x,x,y\n1,2,4\n").data().columnNames())
                .containsExactly("x (column 1)", "x (column 2)");
        assertRefused(target("x"), "x,x,y\n1,2,4\n", "Columns 1 and 2", "number");
        assertThat(TestReading.of(Y.withFeatures(List.of("3")), "x,x,z,y\n1,2,4,8\n")
                        .warnings())
                .isEmpty();
    }

    @Test
    void saysThatItTakesCountingNumbersForNames() {
        TestReading reading = TestReading.of(target("2"), "0,1,2\n8.3,70,10.3\n8.6,65,2.5\n9.1,63,4.5\n");
        assertThat(reading.data().targets()).containsExactly(10.3, 2.5, 4.5);
        assertThat(reading.said()).contains(Setting.of("no-header"));
        assertThat(reading.codes()).containsExactly("header-assumed");
    }
}
