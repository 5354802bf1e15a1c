package org.genresub.data.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and any byte that is not UTF-8 as Windows-1252. That serves files in either encoding, and files that
 * were edited in both.
 */
final class ForgivingUtf8Reader extends Reader {
    private static final int BUFFER = 1 << 14;

    private final InputStream in;
    private final Runnable onFallback;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    // No byte gives more than one character, so this never overflows.
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;

    ForgivingUtf8Reader(InputStream in, Runnable onFallback) {
        this.in = in;
        this.onFallback = onFallback;
    }

    @Override
    public int read(char[] destination, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            refill();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(destination, offset, count);
        return count;
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        chars.clear();
        for (CoderResult result = decoder.decode(bytes, chars, ended);
                result.isError();
                result = decoder.decode(bytes, chars, ended)) {
            chars.put(windows1252(bytes.get()));
            onFallback.run();
        }
        chars.flip();
    }

    /** The five bytes that the code page lacks keep their own codes, so that different labels stay different. */
    private static char windows1252(byte code) {
        char c = new String(new byte[] {code}, Charset.forName("windows-1252")).charAt(0);
        return c == 0xfffd ? (char) (code & 0xff) : c;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
