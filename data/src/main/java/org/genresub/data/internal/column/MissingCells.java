package org.genresub.data.internal.column;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;

/** Refuses, drops or keeps the rows that lack a value in a column in use. */
final class MissingCells {
    private static final int MOST_LISTED = 10;

    private final List<Column> features;
    private final ReaderSettings settings;
    private final Origin origin;

    /** The columns whose missing cells cannot stay. */
    private final List<Column> lacking = new ArrayList<>();

    private final Set<String> amongNumbers = new HashSet<>();
    private final BitSet incomplete = new BitSet();

    MissingCells(List<Column> features, List<Column> required, ReaderSettings settings, Origin origin) {
        this.features = features;
        this.settings = settings;
        this.origin = origin;
        for (Column column : Iterables.concat(settings.keepGaps ? List.of() : features, required)) {
            if (!column.missing.isEmpty() && lacking.stream().noneMatch(other -> other.index == column.index)) {
                lacking.add(column);
                incomplete.or(column.missing);
            }
        }
        for (Column column : Iterables.concat(features, required)) {
            if (column instanceof NumberColumn) {
                amongNumbers.add(column.wordTakenForMissing);
            }
        }
    }

    int[] keptRows(int rows) {
        int lost = incomplete.cardinality();
        if (lost == rows) {
            throw origin.error("Every row lacks a value: " + tally() + "." + worst() + doubts(lacking) + " Fill them in"
                    + offerToKeep() + ", or leave those columns out with " + Setting.of("exclude") + ".");
        }
        if (lost > 0) {
            Column first = Collections.min(
                    lacking,
                    Comparator.comparingLong(Column::firstMissingLine).thenComparingInt(column -> column.index));
            if (!settings.dropMissing) {
                throw refusal(first, lost, rows);
            }
            origin.warn(
                    WarningCode.ROWS_DROPPED,
                    "Dropped " + Numbers.count(lost) + " of " + Words.count(rows, "row")
                            + ", so " + scope() + ": data " + (lost == 1 ? "row " : "rows ")
                            + listed() + ". The first is in " + origin.line(first.firstMissingLine()) + ", and in all "
                            + tally() + "." + doubts(lacking));
        }
        if (settings.keepGaps && !doubts(features).isEmpty()) {
            origin.warn(WarningCode.LABEL_OR_MISSING, "Some text is taken for a missing cell." + doubts(features));
        }
        return IntStream.range(0, rows).filter(row -> !incomplete.get(row)).toArray();
    }

    private BadInputException refusal(Column first, int lost, int rows) {
        String shown =
                first.firstMissingText().isEmpty() ? "the cell is empty" : LabelText.quote(first.firstMissingText());
        return origin.error(
                first.firstMissingLine(),
                first.quoted() + " is missing (" + shown + "). In all, " + tally() + "." + worst() + doubts(lacking)
                        + (settings.keepGaps ? " Only a feature can have gaps." : "")
                        + " Mend the file" + offerToKeep() + ", or use "
                        + Setting.of("missing", settings.keepGaps ? "keep,drop" : "drop")
                        + " to leave out " + Numbers.count(lost) + " of " + Words.count(rows, "row")
                        + ", after which " + scope() + ".");
    }

    private String scope() {
        return "the figures are for " + (settings.keepGaps ? "the other" : "complete") + " rows only";
    }

    private String offerToKeep() {
        if (lacking.stream().noneMatch(features::contains)) {
            return "";
        }
        return ", use " + Setting.of("missing", features.containsAll(lacking) ? "keep" : "keep,drop")
                + " to assess the model on rows with gaps in their features";
    }

    private long cells() {
        return lacking.stream()
                .mapToLong(column -> column.missing.cardinality())
                .sum();
    }

    private String tally() {
        List<String> counts = lacking.stream()
                .map(column -> Numbers.count(column.missing.cardinality()) + " in " + column.quoted())
                .toList();
        return "there " + (cells() == 1 ? "is " : "are ") + Words.count(cells(), "missing cell")
                + (counts.size() == 1 ? " in " + lacking.get(0).quoted() : " (" + Words.join(counts, "and") + ")");
    }

    /** Names the column with the most gaps, since leaving it out may save most of the rows. */
    private String worst() {
        Column worst = Collections.max(lacking, Comparator.comparingInt(column -> column.missing.cardinality()));
        int gaps = worst.missing.cardinality();
        if (lacking.stream()
                                .filter(column -> column.missing.cardinality() == gaps)
                                .count()
                        > 1
                || lacking.size() == 1) {
            return "";
        }
        return " " + worst.quoted() + " has the most"
                + (features.contains(worst) ? ", and " + worst.inSetting("exclude") + " leaves it out." : ".");
    }

    /** Among labels, NA may be North America, unless the file also has it among numbers. */
    private String doubts(List<Column> columns) {
        for (Column column : columns) {
            String word = column.wordTakenForMissing;
            if (settings.missingMarks == null && !word.isEmpty() && !amongNumbers.contains(word)) {
                return " If " + LabelText.quote(word) + " is a value of " + column.quoted()
                        + ", list what does mark a missing cell in " + Setting.of("missing-marks")
                        + ", or leave that list empty.";
            }
        }
        return "";
    }

    private String listed() {
        List<String> shown = incomplete.stream()
                .limit(MOST_LISTED)
                .mapToObj(row -> String.valueOf(row + 1))
                .collect(Collectors.toCollection(ArrayList::new));
        if (incomplete.cardinality() > MOST_LISTED) {
            shown.add(Numbers.count(incomplete.cardinality() - MOST_LISTED) + " more");
        }
        return Words.join(shown, "and");
    }
}
