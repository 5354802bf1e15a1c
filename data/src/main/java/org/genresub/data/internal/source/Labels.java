package org.genresub.data.internal.source;

import java.text.Normalizer;
import java.util.Locale;
import org.genresub.core.internal.text.Words;

/** Names and text values, made comparable. */
public final class Labels {
    private Labels() {}

    /** Whether a character is invisible at a cell's edge. */
    static boolean isPadding(char c) {
        return c <= ' '
                || (c >= 0xa0
                        && (Character.isSpaceChar(c) || c == 0x200b || c == 0x200e || c == 0x200f || c == 0xfeff));
    }

    /** The text with composed accents, and with one space for each run of spaces or line breaks. */
    public static String tidy(String text) {
        StringBuilder tidy = new StringBuilder(text.length());
        boolean gap = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
                gap = tidy.length() > 0;
            } else {
                tidy.append(gap ? " " : "").append(c);
                gap = false;
            }
        }
        return normalise(tidy.toString(), Normalizer.Form.NFC);
    }

    /** What is left of a name when case, width and padding do not count. */
    public static String fold(String name) {
        return normalise(tidy(name), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    public static String quote(String text) {
        return "'" + Words.clip(tidy(text)) + "'";
    }

    /** Plain ASCII skips the normaliser, whose tables are slow to load. */
    private static String normalise(String text, Normalizer.Form form) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return Normalizer.normalize(text, form);
            }
        }
        return text;
    }
}
