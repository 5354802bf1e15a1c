package org.genresub.data.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Setting;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Origin;
import org.genresub.data.internal.source.Signatures;
import org.jspecify.annotations.Nullable;

/** How a text file's bytes become characters. */
final class Encoding {
    private static final String[][] BYTE_ORDER_MARKS = {
        {"\357\273\277", "UTF-8"},
        {"\377\376\0\0", "UTF-32LE"},
        {"\0\0\376\377", "UTF-32BE"},
        {"\377\376", "UTF-16LE"},
        {"\376\377", "UTF-16BE"}
    };

    /** Null for UTF-8 with Windows-1252 to fall back on. */
    private final @Nullable Charset charset;

    private final int markLength;
    private final Origin origin;
    private boolean warned;

    private Encoding(@Nullable Charset charset, int markLength, Origin origin) {
        this.charset = charset;
        this.markLength = markLength;
        this.origin = origin;
    }

    static Encoding detect(byte[] start, @Nullable Charset given, Origin origin) {
        for (String[] mark : BYTE_ORDER_MARKS) {
            if (Signatures.begins(start, mark[0])) {
                if (given != null && !mark[1].startsWith(given.name())) {
                    throw origin.error("The file's byte-order mark says " + mark[1] + ", not " + given.name()
                            + ". Leave out " + Setting.of("encoding") + ".");
                }
                return new Encoding(
                        mark[1].equals("UTF-8") ? null : Charset.forName(mark[1]), mark[0].length(), origin);
            }
        }
        Charset unmarked = unmarkedUtf16(start);
        boolean needsByteOrder = StandardCharsets.UTF_16.equals(given) && unmarked != null;
        return new Encoding(given == null || needsByteOrder ? unmarked : given, 0, origin);
    }

    /** In UTF-16, digits and delimiters have a zero byte, always on the same side. */
    private static @Nullable Charset unmarkedUtf16(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        int least = start.length / 8;
        if (zeros[1] > least + 4 * zeros[0]) {
            return StandardCharsets.UTF_16LE;
        }
        return zeros[0] > least + 4 * zeros[1] ? StandardCharsets.UTF_16BE : null;
    }

    /** The reader throws CharacterCodingException at bytes that a stated encoding does not have. */
    Reader open(FileBytes source) throws IOException {
        InputStream in = source.open();
        in.skipNBytes(markLength);
        return charset == null
                ? new ForgivingUtf8Reader(in, this::warnOfFallback)
                : new InputStreamReader(in, charset.newDecoder());
    }

    BadInputException mismatch() {
        return origin.error("The file is not valid " + charset + ". Name its encoding with " + Setting.of("encoding")
                + ", or save it as UTF-8.");
    }

    private void warnOfFallback() {
        if (!warned) {
            warned = true;
            origin.warn(
                    WarningCode.ENCODING_ASSUMED,
                    "Some text is not UTF-8 and was read as Windows-1252. If it looks wrong, name the encoding with "
                            + Setting.of("encoding") + ".");
        }
    }
}
