package org.genresub.data.internal.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** Rewrites what FastCSV does not know into what it does: tabs among spaces, and a backslash before a quote. */
final class DialectReader extends Reader {
    private final PushbackReader in;
    private final boolean tabsAsSpaces;
    private final boolean escapedQuotes;

    DialectReader(Reader in, boolean tabsAsSpaces, boolean escapedQuotes) {
        this.in = new PushbackReader(in);
        this.tabsAsSpaces = tabsAsSpaces;
        this.escapedQuotes = escapedQuotes;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        for (int i = offset; i < offset + count; i++) {
            if (tabsAsSpaces && buffer[i] == '\t') {
                buffer[i] = ' ';
            } else if (escapedQuotes && buffer[i] == '\\' && (i + 1 < offset + count ? buffer[i + 1] : peek()) == '"') {
                buffer[i] = '"';
            }
        }
        return count;
    }

    private int peek() throws IOException {
        int next = in.read();
        if (next >= 0) {
            in.unread(next);
        }
        return next;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
