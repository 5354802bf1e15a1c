package org.genresub.data.internal.source;

import java.text.Normalizer;
import java.util.Locale;
import org.genresub.core.internal.text.Words;

/** Names and text values, made comparable. */
public final class LabelText {
    private LabelText() {}

    /** Whether a character is invisible at a cell's edge. */
    static boolean isPadding(char c) {
        return c <= ' '
                || (c >= 0xa0
                        && (Character.isSpaceChar(c) || c == 0x200b || c == 0x200e || c == 0x200f || c == 0xfeff));
    }

    /** What is left of a name when case, width and padding do not count. */
    public static String fold(String name) {
        return Words.normalise(Words.tidy(name), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    public static String quote(String text) {
        return "'" + Words.clip(Words.tidy(text)) + "'";
    }
}
