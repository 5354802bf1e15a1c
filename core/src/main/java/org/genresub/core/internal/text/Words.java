package org.genresub.core.internal.text;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Pieces of messages. */
public final class Words {
    /** The method with its source, as a paper names it. */
    public static final String GENERALIZED_RESUBSTITUTION =
            "generalized resubstitution (Marcondes and Braga-Neto, Generalized Resubstitution for Regression Error Estimation, 2024)";

    private static final int LONGEST_QUOTE = 120;
    private static final int LONGEST_LIST = 30;

    private static final CharMatcher SPACE =
            CharMatcher.forPredicate(c -> Character.isWhitespace(c) || Character.isSpaceChar(c));

    private Words() {}

    /** " Did you mean 'x'?" for the option nearest to a mistyped word, or nothing if none is near. */
    public static String suggest(String typed, Collection<String> options) {
        String word = clip(typed).toLowerCase(Locale.ROOT);
        String best = null;
        int bestDistance = Math.max(1, (word.length() + 1) / 2) + 1;
        for (String option : options) {
            String candidate = clip(option).toLowerCase(Locale.ROOT);
            int distance = Math.min(
                    distance(word, candidate), word.length() > 2 && candidate.startsWith(word) ? 2 : bestDistance);
            if (distance < bestDistance) {
                best = option;
                bestDistance = distance;
            }
        }
        return best == null ? "" : " Did you mean '" + clip(best) + "'?";
    }

    /** "a, b and c", cut short where the list is long. */
    public static String join(List<String> words, String conjunction) {
        List<String> shown = new ArrayList<>(
                words.stream().limit(LONGEST_LIST).map(Words::clip).toList());
        if (words.size() > LONGEST_LIST) {
            shown.add((words.size() - LONGEST_LIST) + " more");
        }
        int last = shown.size() - 1;
        return last < 1
                ? String.join("", shown)
                : String.join(", ", shown.subList(0, last)) + " " + conjunction + " " + shown.get(last);
    }

    /** "1 row" or "2 rows". */
    public static String count(long number, String noun) {
        return Numbers.count((double) number) + " " + noun + (number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
    }

    public static String withArticle(String noun) {
        return ("aeiou".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun;
    }

    /** A user's text, cut to a length that a message can bear. */
    public static String clip(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }

    /** The edits, swaps of neighbours included, that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    /** The text with composed accents, and with one space for each run of spaces or line breaks. */
    public static String tidy(String text) {
        return normalise(SPACE.trimAndCollapseFrom(text, ' '), Normalizer.Form.NFC);
    }

    /** Plain ASCII skips the normaliser, whose tables are slow to load. */
    public static String normalise(String text, Normalizer.Form form) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return Normalizer.normalize(text, form);
            }
        }
        return text;
    }
}
