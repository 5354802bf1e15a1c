package org.genresub.core.internal.text;

import java.util.regex.Pattern;

/** Times that may be censored are out of scope. This knows the words by which a user asks for them. */
public final class Survival {
    /** Follows a sentence that says what looked like survival. */
    public static final String REFUSAL =
            " A survival target, whose times may be censored, cannot be assessed. An outcome at a fixed time works:"
                    + " make a column that says whether the event came within, say, five years, for the rows where that is known.";

    private static final Pattern TERM = Pattern.compile(
            ".*survival.*|surv(reg)?|cox([-_]?(ph|net|regression))?|kaplan[-_]?meier|aft|rsf"
                    + "|((harrell|uno)s?[-_]?)?(c[-_]?index|concordance([-_]?index)?)|(harrell|uno)s?[-_]?c"
                    + "|integrated[-_]?brier([-_]?score)?|ibs|log[-_]?rank",
            Pattern.CASE_INSENSITIVE);

    private Survival() {}

    /** Whether the text begins as R's {@code Surv(time, status)} does. */
    public static boolean isFormula(String text) {
        return text.strip().matches("(?is)(survival::)?surv\\s*\\(.*");
    }

    /** Whether a name, which names nothing that exists, is that of a task, model or metric of survival analysis. */
    public static boolean isTerm(String name) {
        return TERM.matcher(name.strip()).matches();
    }
}
