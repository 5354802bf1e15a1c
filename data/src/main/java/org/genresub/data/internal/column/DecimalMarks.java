package org.genresub.data.internal.column;

import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.NumberText.Notation;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.RawTable;
import org.jspecify.annotations.Nullable;

/** Decides whether 1,234 is about one or about a thousand: by its column, then by the rest of the file. */
final class DecimalMarks {
    private final ColumnSurvey survey;
    private final @Nullable Character given;
    private final char delimiter;
    private final Origin origin;
    private boolean pointsElsewhere;
    private boolean commasElsewhere;

    DecimalMarks(ColumnSurvey survey, @Nullable Character given, RawTable raw) {
        this.survey = survey;
        this.given = given;
        this.delimiter = raw.delimiter();
        this.origin = raw.origin();
        for (int j = 0; j < survey.columns(); j++) {
            if (survey.isNumeric(j) && survey.words(j) == 0) {
                pointsElsewhere |= survey.count(j, Notation.POINT) > 0;
                commasElsewhere |= survey.count(j, Notation.COMMA) > 0;
            }
        }
    }

    char of(int column, String name) {
        if (given != null) {
            return given;
        }
        int points = survey.count(column, Notation.POINT);
        int commas = survey.count(column, Notation.COMMA);
        if (points > 0 && commas > 0) {
            ColumnSurvey.Example odd = survey.example(column, points < commas ? Notation.POINT : Notation.COMMA);
            ColumnSurvey.Example usual = survey.example(column, points < commas ? Notation.COMMA : Notation.POINT);
            throw origin.error(
                    odd.line(),
                    LabelText.quote(name) + " has " + LabelText.quote(odd.text()) + " here but "
                            + LabelText.quote(usual.text()) + " in " + origin.line(usual.line())
                            + ". Use one decimal mark throughout the column.");
        }
        if (points + commas > 0) {
            return points > 0 ? '.' : ',';
        }
        boolean openPoints = survey.count(column, Notation.POINT_OR_THOUSANDS) > 0;
        boolean openCommas = survey.count(column, Notation.COMMA_OR_THOUSANDS) > 0;
        if (!openPoints && !openCommas) {
            return '.';
        }
        ColumnSurvey.Example open =
                survey.example(column, openCommas ? Notation.COMMA_OR_THOUSANDS : Notation.POINT_OR_THOUSANDS);
        String cell = LabelText.quote(open.text()) + " in " + LabelText.quote(name);
        // Between commas, a lone "1,2" may be a list, so it is too weak to turn 1.234 into a thousand.
        boolean disputed = commasElsewhere && delimiter == ',' && !openCommas;
        if (pointsElsewhere != commasElsewhere && !disputed) {
            return pointsElsewhere ? '.' : ',';
        }
        // Semicolons suggest a decimal comma, and so does 1.234 beside 987, where a writer of decimals would put
        // 987.000.
        if (!openCommas
                && !commasElsewhere
                && delimiter != ';'
                && (delimiter == ',' || survey.count(column, Notation.ANY) == 0)) {
            return '.';
        }
        if (delimiter == ',' && !commasElsewhere && !openPoints) {
            origin.warn(
                    WarningCode.THOUSANDS_ASSUMED,
                    open.line(),
                    "The comma of " + cell + " is taken to mark thousands. If it marks decimals, add "
                            + Setting.of("decimal", "comma") + ".");
            return '.';
        }
        throw origin.error(
                open.line(),
                "The mark in " + cell
                        + " could be for decimals or for thousands, and nothing in the file settles it. Name the decimal mark with "
                        + Setting.of("decimal", "point") + " or " + Setting.of("decimal", "comma") + ".");
    }
}
