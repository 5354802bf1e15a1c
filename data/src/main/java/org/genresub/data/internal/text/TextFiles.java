package org.genresub.data.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.genresub.core.internal.text.Setting;
import org.genresub.data.internal.header.TopRows;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.ReaderSettings;
import org.genresub.data.internal.source.Signatures;

/** Finds a text file's encoding and delimiter. */
public final class TextFiles {
    /** A tie goes to the earlier, since it is less likely to be part of a cell. */
    private static final String DELIMITERS = "\t;|, ";

    private static final int PREVIEW = 1 << 18;

    private TextFiles() {}

    /** Returns the top of the file, split in the way that makes the best table of it. */
    public static TopRows open(FileBytes source, byte[] start, ReaderSettings settings, Origin origin)
            throws IOException {
        Signatures.refuseForeign(start, origin);
        if (settings.sheet != null && !settings.borrowed) {
            throw origin.error("This is a text file, which has no sheets. Leave out " + Setting.of("sheet") + ".");
        }
        Encoding encoding = Encoding.detect(start, settings.encoding, origin);
        String preview = preview(source, encoding);
        Signatures.refuseBinary(preview, origin);

        String declared = declaredDelimiter(preview);
        long skip = Math.max(settings.skippedLines, declared.isEmpty() ? 0 : 1);
        String candidates = settings.delimiter != null
                ? settings.delimiter.toString()
                : declared.isEmpty() ? present(preview) : declared;
        TopRows best = null;
        double bestScore = 0;
        for (int i = 0; i < candidates.length(); i++) {
            char delimiter = candidates.charAt(i);
            if (delimiter == ' ' && best != null && best.raw.delimiter() != ',' && TableLikeness.isEven(best)) {
                // Labels such as "Plot 1" would split into more numbers. Only a comma can be part of a number.
                break;
            }
            for (DelimitedText.Quotes quotes : quoteRules(preview, delimiter)) {
                TopRows top =
                        TopRows.of(new DelimitedText(source, encoding, delimiter, quotes, skip, origin), settings);
                // Of two refusals, the one for a delimiter that the file has is the likelier cause.
                boolean credible = top.failure != null && preview.indexOf(delimiter) >= 0;
                double score = TableLikeness.of(top) + (credible ? 0.01 : 0);
                if (best == null || score > bestScore) {
                    best = top;
                    bestScore = score;
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    /** The standard rule comes first, so another is taken only where it makes a better table. */
    private static List<DelimitedText.Quotes> quoteRules(String preview, char delimiter) {
        List<DelimitedText.Quotes> rules = new ArrayList<>(List.of(DelimitedText.Quotes.DOUBLED));
        if (preview.contains("\\\"")) {
            rules.add(DelimitedText.Quotes.ESCAPED);
        }
        if (delimiter == '\t'
                && preview.indexOf('\t') >= 0
                && preview.indexOf('"') > 0
                && !preview.contains("\"\t\"")) {
            rules.add(DelimitedText.Quotes.PLAIN);
        }
        return rules;
    }

    private static String preview(FileBytes source, Encoding encoding) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[1 << 12];
        try (Reader in = encoding.open(source)) {
            for (int count = in.read(buffer); count >= 0 && text.length() < PREVIEW; count = in.read(buffer)) {
                text.append(buffer, 0, count);
            }
        } catch (CharacterCodingException e) {
            throw encoding.mismatch();
        }
        return text.toString();
    }

    /** The delimiter in a first line such as "sep=;", which is meant for Excel, or else nothing. */
    private static String declaredDelimiter(String preview) {
        int at = preview.startsWith("\"") ? 1 : 0;
        int end = 5 + 2 * at;
        boolean declares = preview.regionMatches(true, at, "sep=", 0, 4)
                && preview.length() > end
                && "\r\n".indexOf(preview.charAt(end)) >= 0
                && "\r\n\"".indexOf(preview.charAt(at + 4)) < 0;
        return declares ? preview.substring(at + 4, at + 5) : "";
    }

    /** The delimiters worth trying. A file with one column is split at a tab that it does not have. */
    private static String present(String preview) {
        StringBuilder present = new StringBuilder();
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char c = DELIMITERS.charAt(i);
            if (c == '\t'
                    || preview.indexOf(c) >= 0
                    || (c == ' ' && preview.indexOf('\t') >= 0)
                    || preview.length() >= PREVIEW) {
                present.append(c);
            }
        }
        return present.toString();
    }
}
