package org.genresub.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.genresub.data.TestReading.Y;
import static org.genresub.data.TestReading.assertRefused;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.Task;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    private static final TableReader DROP = Y.withIncompleteRowsDropped(true);

    /** A table whose column c is made from the row's index. */
    private static String withColumn(int rows, IntFunction<String> cell) {
        return IntStream.range(0, rows)
                .mapToObj(i -> cell.apply(i) + "," + i * i % 7 + "," + (i % 3 + 0.5))
                .collect(Collectors.joining("\n", "c,x,y\n", "\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "?", "#N/A", "n/a", "#DIV/0!", "None", ".", "\"NA\""})
    void refusesOrDropsMissingCells(String mark) {
        String text = "x,y\n1,2\n\n3," + mark + "\n" + mark + ",4\n5,6\n";
        assertRefused(Y, text, "line 4", "'y' is missing", "2 missing cells", Setting.of("missing", "drop"));
        TestReading reading = TestReading.of(DROP, text);
        assertThat(reading.shown()).isEqualTo("x: 1>2 / 5>6");
        assertThat(reading.table().droppedRows()).isEqualTo(2);
        assertThat(reading.data().rowNumber(1)).isEqualTo(4);
        assertThat(reading.said()).contains("Dropped 2 of 4 rows", "rows 2 and 3");
        assertThat(reading.codes()).contains("rows-dropped");
    }

    @Test
    void handlesTheEdgesOfMissingness() {
        assertRefused(DROP, "x,y\n1,\n,2\n", "Every row");
        assertRefused(Y, "x,y\n1,\n2,\n", "'y' has no values");
        assertRefused(Y, "x,z,y\n1,2,4\n3,4\n5,6,8\n", "line 3", "'y' is missing");
        assertThat(TestReading.of("x,y\n1,None\n2,Na\n").data().classes()).containsExactly("Na", "None");
        assertThat(TestReading.of(DROP.withMissingMarks(List.of("-999")), "x,y\n1,NA\n-999.0,EU\n2,EU\n")
                        .shown())
                .isEqualTo("x: 1>NA / 2>EU");
    }

    @Test
    void ignoresAllThatIsWrongInUnusedColumns() {
        String text = "junk,junk,x,y\n1.5,NA,1,2\noops,inf,2,4\n\"2,5\",,3,9\n";
        TestReading reading = TestReading.of(Y.withFeatures(List.of("x")), text);
        assertThat(reading.shown()).isEqualTo("x: 1>2 / 2>4 / 3>9");
        assertThat(reading.warnings()).isEmpty();
        assertThat(TestReading.of(Y.withExcluded(List.of("1", "2")), text).shown())
                .isEqualTo(reading.shown());
    }

    @Test
    void encodesTextAsIndicators() {
        assertThat(TestReading.of("c,y\nb ,1\ncafé,2\ncafe\u0301,3\n").shown())
                .isEqualTo("c=b c=café: 1 0>1 / 0 1>2 / 0 1>3");
        assertThat(TestReading.of(Y.withTextColumns(List.of("c")), "c,y\n2,1\n5+,2\n2,3\n")
                        .data()
                        .columnNames())
                .containsExactly("c=2", "c=5+");
        assertThat(TestReading.of("x,y\n1,yes\n2,no\n3,Yes\n").said()).contains("line 4", "'Yes'", "'yes'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yes.", "y es", "<b>yes</b>", "**yes**", "\033[32myes\033[0m"})
    void pointsOutALabelSpeltInTwoWays(String twin) {
        TestReading reading = TestReading.of("x,y\n1,yes\n2,no\n3," + twin + "\n");
        assertThat(reading.said()).contains("line 4", "spell them alike");
        assertThat(reading.codes()).contains("similar-labels");
    }

    @Test
    void makesClasses() {
        TableReader classes = Y.withTask(Task.CLASSIFICATION);
        assertThat(TestReading.of(classes, "x,y\n1,1\n2,1.0\n3,10\n4,-0\n5,0\n6,2\n")
                        .data()
                        .classes())
                .containsExactly("0", "1", "2", "10");
        assertRefused(classes, "x,y\n1,1\n2,0\n3,oops\n", "line 4", "'oops'");
        assertRefused(Y.withTask(Task.REGRESSION), "x,y\n1,a\n2,b\n", "Regression", "'a'");
    }

    @Test
    void givesEachTargetTheSameRowsAndGroups() {
        Table table = TestReading.of(
                        DROP.withTargets(List.of("z", "y")).withGroup("g"),
                        "g,x,y,z\n7,1,2,a\nk,2,,b\n7.0,3,4,b\nk,4,5,a\n")
                .table();
        assertThat(table.datasets()).extracting(Dataset::targetName).containsExactly("z", "y");
        for (Dataset data : table.datasets()) {
            assertThat(data.xRows(0, data.rows())).containsExactly(1, 3, 4);
            assertThat(data.group(0)).isEqualTo(data.group(1)).isNotEqualTo(data.group(2));
        }
    }

    @Test
    void refusesTwoRolesForOneColumn() {
        assertRefused(Y.withFeatures(List.of("x", "Y")), "x,y\n1,2\n", "is a target", Setting.of("features"));
        assertRefused(Y.withGroup("y"), "x,y\n1,2\n", Setting.of("group"));
        assertRefused(Y.withFeatures(List.of("x", "X")), "x,y\n1,2\n", "twice");
        assertRefused(Y, "y\n1\n2\n", "No column is left");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-01-1#",
                "1#/01/2024",
                "1#.01.24",
                "2024-01-1#T10:00:00Z",
                "1# Jan 2024",
                "March 1# 2024",
                "10:3#"
            })
    void doesNotTakeDatesForCategories(String form) {
        String text = withColumn(12, i -> form.replace("#", String.valueOf(i % 3)));
        TestReading reading = TestReading.of(text);
        assertThat(reading.data().columnNames()).containsExactly("x");
        assertThat(reading.said()).contains("'c' holds dates");
        assertRefused(Y.withFeatures(List.of("c")), text, "dates", Setting.of("text", "c"));
        assertThat(TestReading.of(Y.withTextColumns(List.of("c")), text).data().dimension())
                .isEqualTo(4);
    }

    @Test
    void pointsOutIdentifiers() {
        TestReading text = TestReading.of(withColumn(3000, i -> i == 2 ? "" : "P" + i));
        assertThat(text.data().columnNames()).containsExactly("x");
        assertThat(text.said()).contains("'c' looks like an identifier");
        TestReading numbers = TestReading.of(withColumn(9, i -> String.valueOf(i + 1)));
        assertThat(numbers.data().columnNames()).containsExactly("c", "x");
        assertThat(numbers.said()).contains("identifier", Setting.of("exclude", "c"));
        assertThat(TestReading.of(withColumn(9, i -> "2024011" + i)).said()).contains("'c' looks like a date");
    }

    @Test
    void doesNotTakeMeasurementsForText() {
        assertRefused(Y, withColumn(30, i -> i % 3 == 0 ? i + ".5" : "ND"), "line 3", "'ND'");
        assertRefused(Y, withColumn(30, i -> i + " kg"), "unit", "kg");
        assertRefused(Y, "x,y\n1,10.3 m\n2,10.5 m\n3,11 m\n", "unit");
        assertThat(TestReading.of("x,y\n1,2WD\n2,4WD\n3,6WD\n").data().classes())
                .hasSize(3);
    }

    @Test
    void warnsOfAColumnOfNames() {
        TestReading names =
                TestReading.of(withColumn(120, i -> "item " + (char) ('a' + i % 9) + (char) ('a' + i % 10)));
        assertThat(names.data().dimension()).isEqualTo(91);
        assertThat(names.codes()).containsExactly("many-labels");
        assertThat(names.said()).contains("'c' has 90", Setting.of("exclude", "c"));
        assertThat(TestReading.of(withColumn(120, i -> "k" + i % 20)).codes()).isEmpty();
    }

    @Test
    void warnsOfATargetThatIsConstantOrLooksLikeClasses() {
        assertThat(TestReading.of("x,y\n1,2.5\n3,2.50\n").codes()).containsExactly("constant-target");
        String binary = "x,y\n" + "1.5,0\n2.5,1.0\n".repeat(3);
        TestReading reading = TestReading.of(binary);
        assertThat(reading.data().task()).isEqualTo(Task.REGRESSION);
        assertThat(reading.said()).contains("0 and 1", Setting.of("task", "classification"));
        assertThat(TestReading.of("x,y\n" + "1.5,1\n2.5,2\n4,3\n".repeat(10)).codes())
                .containsExactly("classes-or-numbers");
        assertThat(TestReading.of(Y.withTask(Task.REGRESSION), binary).codes()).isEmpty();
        assertThat(TestReading.of(binary.replace("1.0", "0.5")).codes()).isEmpty();
    }

    @Test
    void remembersHowTheFileSpellsALabel() {
        TestReading padded = TestReading.of("x,c,y\n1, Self,2.5\n3, New  York,4\n5, Self,6\n");
        Feature feature = padded.data().features().get(1);
        assertThat(feature.levels()).containsExactly("New York", "Self");
        assertThat(padded.data().select(0).spellings(feature)).containsExactly(" New  York", " Self");
        assertThat(padded.codes()).isEmpty();
        TestReading mixed = TestReading.of("c,y\na ,1.5\nb,2\na,3\na,4\n");
        assertThat(mixed.data().spellings(mixed.data().features().get(0))).containsExactly("a", "b");
        assertThat(mixed.codes()).containsExactly("label-spelling");
        assertThat(mixed.said()).contains("line 2");
    }

    @Test
    void renamesColumnsThatShareAName() {
        TestReading reading = TestReading.of("x,x,y\n1.5,7,2.5\n3,2.5,4\n");
        assertThat(reading.data().columnNames()).containsExactly("x (column 1)", "x (column 2)");
        assertThat(reading.codes()).containsExactly("duplicate-name", "duplicate-name");
        assertThat(reading.said()).contains("column 2 is called 'x (column 2)'");
    }

    @Test
    void warnsOfAlmostAsManyClassesAsRows() {
        TableReader classes = TableReader.create().withTargets(List.of("c")).withTask(Task.CLASSIFICATION);
        TestReading reading = TestReading.of(classes, withColumn(21, i -> String.valueOf(i % 11)));
        assertThat(reading.codes()).contains("many-classes");
        assertThat(reading.said()).contains("11 classes in 21 rows", Setting.of("task"));
        assertThat(TestReading.of(classes, withColumn(22, i -> String.valueOf(i % 11)))
                        .codes())
                .doesNotContain("many-classes");
    }
}
