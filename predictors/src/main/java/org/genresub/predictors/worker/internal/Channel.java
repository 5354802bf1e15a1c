package org.genresub.predictors.worker.internal;

import com.google.common.base.Preconditions;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import org.genresub.core.BadInputException;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.core.internal.text.Words;

/** Messages on a pair of byte streams: a marked line of JSON, then the arrays' doubles. One thread reads and one writes. */
public final class Channel {
    private static final byte[] MARK = "@genresub ".getBytes(StandardCharsets.US_ASCII);

    /** Doubles travel in pieces of this many, which fill 64 KB in base64. */
    private static final int PIECE = 6144;

    private final DataInputStream in;
    private final OutputStream out;
    private volatile boolean base64;

    public Channel(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in, 1 << 16));
        this.out = new BufferedOutputStream(out, 1 << 16);
    }

    /** From here on arrays are written as lines of base64, for a reader that can take only text. */
    void writeBase64() {
        base64 = true;
    }

    public void send(Message message) throws IOException {
        JsonObject header = new JsonObject();
        message.fields().asMap().forEach(header::add);
        JsonObject lengths = new JsonObject();
        message.arrays().forEach((name, values) -> lengths.addProperty(name, values.length));
        header.add("arrays", lengths);
        out.write(MARK);
        out.write((header + "\n").getBytes(StandardCharsets.UTF_8));
        for (double[] values : message.arrays().values()) {
            for (int from = 0; from < values.length; from += PIECE) {
                int count = Math.min(PIECE, values.length - from);
                ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(values, from, count);
                out.write(base64 ? Base64.getEncoder().encode(bytes.array()) : bytes.array());
                if (base64) {
                    out.write('\n');
                }
            }
        }
        out.flush();
    }

    /**
     * The next message, past any stray text.
     *
     * @throws EOFException if the other side has closed its stream
     */
    public Message receive() throws IOException {
        for (int matched = 0; matched < MARK.length; ) {
            int next = in.readUnsignedByte();
            matched = next == MARK[matched] ? matched + 1 : next == MARK[0] ? 1 : 0;
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.readUnsignedByte(); next != '\n'; next = in.readUnsignedByte()) {
            line.write(next);
        }
        String header = line.toString(StandardCharsets.UTF_8);
        try {
            Message message = new Message(JsonParser.parseString(header).getAsJsonObject());
            JsonElement lengths = message.fields().remove("arrays");
            if (lengths != null) {
                for (Map.Entry<String, JsonElement> array :
                        lengths.getAsJsonObject().entrySet()) {
                    message.with(array.getKey(), readDoubles(array.getValue().getAsLong()));
                }
            }
            return message;
        } catch (JsonParseException
                | IllegalStateException
                | IllegalArgumentException
                | UnsupportedOperationException e) {
            throw new BadInputException("The line '" + Words.clip(header) + "' is no message of the protocol.", e);
        }
    }

    private double[] readDoubles(long length) throws IOException {
        Preconditions.checkArgument(length >= 0);
        Memory.require(
                (double) length,
                "An array of " + Numbers.count((double) length) + " numbers",
                "Use fewer rows or columns.");
        double[] values = new double[Math.toIntExact(length)];
        for (int from = 0; from < values.length; from += PIECE) {
            int count = Math.min(PIECE, values.length - from);
            byte[] bytes = new byte[count * Double.BYTES];
            in.readFully(bytes);
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(values, from, count);
        }
        // R's NA is a NaN with bits of its own, which nothing here should tell from another.
        Arrays.setAll(values, k -> Double.isNaN(values[k]) ? Double.NaN : values[k]);
        return values;
    }
}
