package org.genresub.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.io.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextTest {
    @Test
    void exactNumbersReadBack() {
        RandomStream random = RandomStream.seeded(1);
        for (int trial = 0; trial < 2000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(80) - 40);
            assertThat(Double.parseDouble(Numbers.exact(value))).isEqualTo(value);
        }
        assertThat(Stream.of(0.1, 100.0, 2e-3, 1e-8, -0.0).map(Numbers::exact))
                .containsExactly("0.1", "100", "0.002", "1e-8", "0");
    }

    @Test
    void namesStayText() {
        assertThat(Escape.csvLine(List.of("=cmd()", " @x", "-1.5", "a,\"b\"", "x;=1")))
                .isEqualTo("'=cmd(),' @x,-1.5,\"a,\"\"b\"\"\",\"x;=1\"\n");
        assertThat(Escape.markup("<a href='x'>&")).isEqualTo("&lt;a href=&#39;x&#39;&gt;&amp;");
        assertThat(Escape.terminal("a" + (char) 27 + "[2J" + (char) 0x202e)).isEqualTo("a\\u001b[2J\\u202e");
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("out.txt");
        AtomicFile.write(file, "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write("half");
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("out.txt", "No space left");
        assertThat(Files.readString(file)).isEqualTo("old");
        assertThat(folder.toFile().list()).containsExactly("out.txt");
    }
}
