package org.genresub.data.internal.column;

import com.google.common.base.Strings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genresub.core.Dataset;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.text.Words;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.header.ColumnNames;
import org.genresub.data.internal.header.DataRows;
import org.genresub.data.internal.header.HeaderSearch;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;
import org.jspecify.annotations.Nullable;

/** The columns in use of one file, loaded in a second pass and checked for their roles. */
public final class Columns {
    final List<Column> targets = new ArrayList<>();
    final List<Column> features = new ArrayList<>();

    private final List<TextColumn> subgroups = new ArrayList<>();

    @Nullable
    TextColumn group;

    @Nullable
    WeightColumn weight;

    @Nullable
    WeightColumn count;

    @Nullable
    NumberColumn time;

    /** The indices of the rows that are not dropped. */
    int[] rows = {};

    private final TopRows top;
    private final ColumnNames names;
    private final Roles roles;
    private final ReaderSettings settings;
    private final DataRows body;
    private final ColumnSurvey survey;
    private final DecimalMarks marks;
    private final Origin origin;
    private int loaded;
    private int droppedRows;

    private Columns(TopRows top, ColumnNames names, Roles asked, ReaderSettings settings) throws IOException {
        this.top = top;
        this.names = names;
        this.settings = settings;
        origin = top.raw.origin();
        body = new DataRows(top, names.bounds());
        survey = new ColumnSurvey(top, names.size(), asked);
        survey.run(body);
        roles = settings.lastIsTarget ? asked.withLastAsTarget(names, survey, origin) : asked;
        marks = new DecimalMarks(survey, settings.decimalMark, top.raw);
    }

    /** Loads the columns that the settings ask for. */
    public static Columns ofSample(TopRows top, ReaderSettings settings) throws IOException {
        ColumnNames names = new ColumnNames(HeaderSearch.find(top, settings), top.raw.origin());
        Columns columns = new Columns(top, names, Roles.of(names, settings, top.raw.origin()), settings);
        columns.assign();
        columns.load();
        columns.review();
        columns.settleMissingCells();
        return columns;
    }

    /** The settings under which another file is searched for these features. */
    public ReaderSettings settingsForUnlabelled() {
        ReaderSettings same = settings.copy();
        same.borrowed = true;
        same.subgroups = List.of();
        same.lastIsTarget = false;
        if (names.bounds().header() == null) {
            same.header = false;
        } else {
            same.features = features.stream().map(feature -> feature.name).toList();
        }
        return same;
    }

    /** Loads these features from another file, each with the type that it has here. */
    public Columns matchedIn(TopRows other, ReaderSettings same) throws IOException {
        Origin place = other.raw.origin();
        ColumnNames otherNames = new ColumnNames(HeaderSearch.find(other, same), place);
        List<Integer> indices = new ArrayList<>();
        for (Column feature : features) {
            indices.add(otherNames.counterpart(names, feature.index, roles.targets()));
        }
        Columns matched = new Columns(other, otherNames, Roles.ofFeatures(indices), same);
        for (int f = 0; f < indices.size(); f++) {
            Column model = features.get(f);
            matched.features.add(
                    model instanceof NumberColumn
                            ? matched.numbers(indices.get(f), model.name)
                            : new TextColumn(indices.get(f), model.name, other, matched.survey.rows(), false));
        }
        matched.load();
        for (Column feature : matched.features) {
            if (feature instanceof TextColumn text) {
                new TextReview(text, true).requireUsable();
            }
        }
        matched.settleMissingCells();
        return matched;
    }

    /** How many rows were left out for a missing cell. */
    public int droppedRows() {
        return droppedRows;
    }

    /** For each column of subgroups, the labels of the rows of a data set that was made of these columns. */
    public Map<String, List<String>> subgroups(Dataset sample) {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        for (TextColumn column : subgroups) {
            int[] places = IntStream.range(0, sample.rows())
                    .map(row -> sample.rowNumber(row) - 1)
                    .toArray();
            labels.put(
                    column.name,
                    column.labelsOrGaps(places).stream()
                            .map(Strings::nullToEmpty)
                            .toList());
        }
        return labels;
    }

    private void assign() {
        for (int j : roles.targets()) {
            Column target = column(j);
            target.isTarget = true;
            targets.add(target);
        }
        for (int j : roles.features()) {
            if (roles.featuresNamed() || isCandidate(j)) {
                features.add(column(j));
            }
        }
        for (String name : settings.subgroups) {
            int column = names.find(name);
            requireValues(column);
            subgroups.add(new TextColumn(column, names.name(column), top, survey.rows(), true));
        }
        int j = roles.group();
        group = isGiven(j) ? new TextColumn(j, names.name(j), top, survey.rows(), true) : null;
        weight = weights(roles.weight(), false);
        count = weights(roles.count(), true);
        j = roles.time();
        time = !isGiven(j)
                ? null
                : survey.isNumeric(j)
                        ? numbers(j, names.name(j))
                        : new DateColumn(j, names.name(j), top, survey.rows());
    }

    private @Nullable WeightColumn weights(int j, boolean counts) {
        return isGiven(j)
                ? new WeightColumn(j, names.name(j), top, survey.rows(), marks.of(j, names.name(j)), counts)
                : null;
    }

    private boolean isGiven(int j) {
        if (j >= 0) {
            requireValues(j);
        }
        return j >= 0;
    }

    private NumberColumn numbers(int j, String name) {
        return new NumberColumn(j, name, top, survey.rows(), marks.of(j, name));
    }

    private boolean isCandidate(int j) {
        String name = LabelText.quote(names.name(j));
        if (survey.isEmpty(j)) {
            if (!names.isUnnamed(j) && !names.name(j).equals("V" + (j + 1))) {
                origin.warn(WarningCode.COLUMN_LEFT_OUT, name + " has no values and is not used as a feature.");
            }
            return false;
        }
        if (names.isUnnamed(j)) {
            // Unnamed columns at the left are an index, which needs no remark.
            if (j > names.firstNamed()) {
                origin.warn(
                        WarningCode.COLUMN_LEFT_OUT,
                        "Column " + (j + 1)
                                + " has no name and is not used as a feature. To use it, name it, or give its number in "
                                + Setting.of("features") + ".");
            }
            return false;
        }
        if (names.isDuplicate(j)) {
            origin.warn(
                    WarningCode.DUPLICATE_NAME,
                    "Another column has the same name, so column " + (j + 1) + " is called " + name + ".");
        }
        return true;
    }

    private Column column(int j) {
        requireValues(j);
        String name = names.name(j);
        return survey.isNumeric(j) && !roles.text().contains(j)
                ? numbers(j, name)
                : new TextColumn(j, name, top, survey.rows(), false);
    }

    private void requireValues(int j) {
        if (survey.isEmpty(j)) {
            throw origin.error(LabelText.quote(names.name(j))
                    + " has no values: all its cells are missing. Fill it in or choose another column.");
        }
    }

    /** The columns that no row can do without. */
    private List<Column> required() {
        List<Column> required = new ArrayList<>(targets);
        Stream.of(group, weight, count, time).filter(Objects::nonNull).forEach(required::add);
        return required;
    }

    private void settleMissingCells() {
        rows = new MissingCells(features, required(), settings, origin).keptRows(survey.rows());
        droppedRows = survey.rows() - rows.length;
        rows = count == null ? rows : count.withWeight(rows);
        rows = weight == null ? rows : weight.withWeight(rows);
    }

    private void load() throws IOException {
        Column[] all =
                Stream.of(features, required(), subgroups).flatMap(List::stream).toArray(Column[]::new);
        body.scan(row -> {
            for (int j = 0; j < all.length && loaded < survey.rows(); j++) {
                all[j].read(loaded, row);
            }
            loaded++;
        });
        if (loaded != survey.rows()) {
            throw origin.error("The file changed while it was being read. Try again once it is complete.");
        }
    }

    private void review() {
        for (Column target : targets) {
            if (target instanceof TextColumn text) {
                if (!roles.text().contains(text.index)) {
                    SurvivalTargets.refuseMarks(text);
                }
                reviewOf(text).requireUsable();
            }
        }
        List<Column> candidates = List.copyOf(features);
        features.clear();
        for (Column feature : candidates) {
            if (admits(feature, candidates.size() == 1)) {
                features.add(feature);
            }
        }
        if (features.isEmpty()) {
            throw origin.error("No column is left to use as a feature. Name some with " + Setting.of("features")
                    + ", or check " + Setting.of("delimiter") + " if the table has more than "
                    + Words.count(names.size(), "column") + ".");
        }
    }

    private boolean admits(Column feature, boolean alone) {
        if (feature instanceof TextColumn text) {
            if (!roles.featuresNamed()) {
                return reviewOf(text).admitsByDefault();
            }
            reviewOf(text).requireUsable();
        } else if (feature instanceof NumberColumn numbers && !roles.featuresNamed()) {
            NumberReview.warnIfSuspect(numbers, alone);
        }
        return true;
    }

    private TextReview reviewOf(TextColumn column) {
        return new TextReview(column, roles.text().contains(column.index));
    }
}
