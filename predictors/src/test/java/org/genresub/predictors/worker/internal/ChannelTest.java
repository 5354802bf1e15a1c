package org.genresub.predictors.worker.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.RandomStream;
import org.junit.jupiter.api.Test;

class ChannelTest {
    /** 1.0 and −2.5 as IEEE 754 defines them, lowest byte first. */
    private static final byte[] DOUBLES = HexFormat.of().parseHex("000000000000f03f00000000000004c0");

    private static final String HEADER = "@genresub {\"type\":\"predict\",\"model\":0,\"arrays\":{\"x\":2}}\n";

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] written(Message message, boolean base64) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Channel channel = new Channel(InputStream.nullInputStream(), out);
        if (base64) {
            channel.writeBase64();
        }
        channel.send(message);
        return out.toByteArray();
    }

    private static Message read(byte[]... parts) throws IOException {
        return new Channel(new ByteArrayInputStream(Bytes.concat(parts)), OutputStream.nullOutputStream()).receive();
    }

    @Test
    void writesTheBytesThatTheManualShows() throws IOException {
        Message message = new Message("predict").with("model", 0).with("x", new double[] {1, -2.5});
        assertThat(written(message, false)).isEqualTo(Bytes.concat(bytes(HEADER), DOUBLES));
        assertThat(written(message, true)).isEqualTo(bytes(HEADER + "AAAAAAAA8D8AAAAAAAAEwA==\n"));
    }

    @Test
    void readsPastStrayText() throws IOException {
        Message message = read(bytes("Loading @genre\nno line break @"), bytes(HEADER), DOUBLES);
        assertThat(message.type()).isEqualTo("predict");
        assertThat(message.requiredArray("x")).containsExactly(1, -2.5);
    }

    @Test
    void everyBitOfLongArraysArrives() throws IOException {
        RandomStream random = RandomStream.seeded(1);
        for (int length : new int[] {0, 1, 6143, 6144, 6145, 20_000}) {
            double[] values = new double[length];
            Arrays.setAll(values, k -> Double.longBitsToDouble(random.nextLong()));
            Message message = read(written(
                    new Message("ok")
                            .with("b", values)
                            .with("a", new double[] {7})
                            .with("name", "é\n"),
                    false));
            assertThat(Arrays.equals(message.requiredArray("b"), values)).isTrue();
            assertThat(message.requiredArray("a")).containsExactly(7);
            assertThat(message.text("name")).contains("é\n");
        }
    }

    @Test
    void aBrokenMessageIsNamed() {
        assertThatThrownBy(() -> read(bytes(HEADER), new byte[9])).isInstanceOf(EOFException.class);
        for (String line : List.of("{type", "[1]", "{\"arrays\":{\"x\":-1}}", "{\"arrays\":[2]}")) {
            assertThatThrownBy(() -> read(bytes("@genresub " + line + "\n")))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(line + "' is no message");
        }
    }
}
