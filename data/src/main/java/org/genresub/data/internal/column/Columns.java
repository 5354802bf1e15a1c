package org.genresub.data.internal.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.genresub.core.internal.text.Words;
import org.genresub.data.internal.header.ColumnNames;
import org.genresub.data.internal.header.DataRows;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.Labels;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;

/** The columns in use, loaded in a second pass and checked for their roles. */
public final class Columns {
    public final List<Column> targets = new ArrayList<>();
    public final List<Column> features = new ArrayList<>();
    public final List<Column> group = new ArrayList<>();

    private final TopRows top;
    private final ColumnNames names;
    private final Roles roles;
    private final Survey survey;
    private final DecimalMarks marks;
    private final Origin origin;
    private int loaded;

    public Columns(TopRows top, ColumnNames names, Roles roles, Survey survey, ReaderSettings settings) {
        this.top = top;
        this.names = names;
        this.roles = roles;
        this.survey = survey;
        this.marks = new DecimalMarks(survey, settings.decimalMark, top.raw);
        this.origin = top.raw.origin();
        for (int j : roles.targets()) {
            targets.add(column(j));
        }
        for (int j : roles.features()) {
            if (roles.featuresNamed() || isCandidate(j)) {
                features.add(column(j));
            }
        }
        if (roles.group() >= 0) {
            requireValues(roles.group());
            group.add(new TextColumn(roles.group(), names.name(roles.group()), top, survey.rows(), true));
        }
    }

    private boolean isCandidate(int j) {
        String name = Labels.quote(names.name(j));
        if (survey.isEmpty(j)) {
            if (!names.isUnnamed(j) && !names.name(j).equals("V" + (j + 1))) {
                origin.warn(name + " has no values and is not used as a feature.");
            }
            return false;
        }
        if (names.isUnnamed(j)) {
            // Unnamed columns at the left are an index, which needs no remark.
            if (j > names.firstNamed()) {
                origin.warn(
                        "Column " + (j + 1)
                                + " has no name and is not used as a feature. To use it, name it, or give its number in --features.");
            }
            return false;
        }
        if (names.isDuplicate(j)) {
            origin.warn("Another column has the same name, so column " + (j + 1) + " is called " + name + ".");
        }
        return true;
    }

    private Column column(int j) {
        requireValues(j);
        String name = names.name(j);
        return survey.isNumeric(j) && !roles.text().contains(j)
                ? new NumberColumn(j, name, top, survey.rows(), marks.of(j, name))
                : new TextColumn(j, name, top, survey.rows(), false);
    }

    private void requireValues(int j) {
        if (survey.isEmpty(j)) {
            throw origin.error(Labels.quote(names.name(j))
                    + " has no values: all its cells are missing. Fill it in or choose another column.");
        }
    }

    public List<Column> all() {
        List<Column> all = new ArrayList<>(features);
        all.addAll(targets);
        all.addAll(group);
        return all;
    }

    public void load(DataRows body) throws IOException {
        Column[] all = all().toArray(new Column[0]);
        body.scan(row -> {
            for (int j = 0; j < all.length && loaded < survey.rows(); j++) {
                all[j].read(loaded, row);
            }
            loaded++;
        });
        if (loaded != survey.rows()) {
            throw origin.error("The file changed while it was being read. Try again once it is complete.");
        }
        for (Column target : targets) {
            if (target instanceof TextColumn text) {
                review(text).requireUsable();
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
            throw origin.error(
                    "No column is left to use as a feature. Name some with --features, or check --delimiter if the table has more than "
                            + Words.count(names.size(), "column") + ".");
        }
    }

    private boolean admits(Column feature, boolean alone) {
        if (feature instanceof TextColumn text) {
            if (!roles.featuresNamed()) {
                return review(text).admitsByDefault();
            }
            review(text).requireUsable();
        } else if (feature instanceof NumberColumn numbers && !roles.featuresNamed()) {
            NumberReview.warnIfSuspect(numbers, alone);
        }
        return true;
    }

    private TextReview review(TextColumn column) {
        return new TextReview(column, roles.text().contains(column.index));
    }
}
