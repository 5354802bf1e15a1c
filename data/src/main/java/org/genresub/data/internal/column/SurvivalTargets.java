package org.genresub.data.internal.column;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.internal.text.Survival;
import org.genresub.data.internal.source.LabelText;
import org.genresub.data.internal.source.Origin;

/** Refuses targets that are censored times. */
final class SurvivalTargets {
    private static final Set<String> TIMES = Set.of(
            "time",
            "futime",
            "stime",
            "survtime",
            "tte",
            "duration",
            "days",
            "weeks",
            "week",
            "months",
            "years",
            "followup",
            "survival");
    private static final Set<String> EVENTS = Set.of(
            "event",
            "status",
            "fustat",
            "dead",
            "death",
            "died",
            "censor",
            "censored",
            "cens",
            "relapse",
            "recurrence");

    private static final Pattern TIME = Pattern.compile("\\d{1,15}([.,]\\d{1,15})? ?\\+?");

    /** Scales of grades, such as 0, 1, 1+, 2, 3, 4, have at most so many. */
    private static final int MOST_GRADES = 6;

    /** A count whose top class is open, such as 0 to 9 and 10+, has at most so many. */
    private static final int MOST_COUNTS = 12;

    private SurvivalTargets() {}

    /** Refuses times of which so many are marked as censored, as in 12+, that they were read as text. */
    static void refuseMarks(TextColumn target) {
        List<ColumnSurvey.Example> levels = target.levels();
        if (!levels.stream().allMatch(level -> TIME.matcher(level.text()).matches())) {
            return;
        }
        double[] plain = levels.stream()
                .filter(level -> !level.text().endsWith("+"))
                .mapToDouble(SurvivalTargets::time)
                .toArray();
        for (ColumnSurvey.Example level : levels) {
            if (isMarked(level.text())
                    && (plain.length > MOST_COUNTS
                            || (levels.size() > MOST_GRADES
                                    && Arrays.stream(plain).anyMatch(other -> other > time(level))))) {
                throw marked(target, level.line(), level.text());
            }
        }
    }

    static boolean isMarked(String cell) {
        return cell.endsWith("+") && TIME.matcher(cell).matches();
    }

    static BadInputException marked(Column target, long line, String cell) {
        return target.origin.error(
                line,
                target.quoted() + " has " + LabelText.quote(cell) + ", which looks like a censored time."
                        + Survival.REFUSAL + " If the values are classes, add " + target.inSetting("text") + ".");
    }

    private static double time(ColumnSurvey.Example level) {
        return Double.parseDouble(level.text().replace(',', '.').replace("+", ""));
    }

    /** Refuses two targets that by their names and values are a time and whether it ended in an event. */
    static void refusePair(List<Dataset> targets, Origin origin) {
        for (int k = 0; k < 2 && targets.size() == 2; k++) {
            Dataset time = targets.get(k);
            Dataset event = targets.get(1 - k);
            if (isNamed(time, TIMES) && !isIndicator(time) && isNamed(event, EVENTS) && isIndicator(event)) {
                throw origin.error(LabelText.quote(time.targetName()) + " and " + LabelText.quote(event.targetName())
                        + " look like a time and its event." + Survival.REFUSAL
                        + " If they are two outcomes, assess one at a time.");
            }
        }
    }

    private static boolean isNamed(Dataset target, Set<String> words) {
        return Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])")
                .splitAsStream(target.targetName())
                .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
    }

    /** Two classes, or 0 and 1, or 1 and 2 as R has it too. */
    private static boolean isIndicator(Dataset target) {
        Set<Double> values =
                Arrays.stream(target.targets()).distinct().limit(3).boxed().collect(Collectors.toSet());
        return values.equals(Set.of(0.0, 1.0)) || values.equals(Set.of(1.0, 2.0));
    }
}
