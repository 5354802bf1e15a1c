package org.genresub.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Properties;
import org.genresub.core.internal.text.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardStreamsTest {
    @ParameterizedTest
    @CsvSource({
        "Windows 11, sun.stdout.encoding, cp850, false, IBM850",
        "Windows 11, sun.stderr.encoding, cp850, false, UTF-8",
        "Windows 11, sun.stdout.encoding, cp65001, true, UTF-8",
        "Windows 11, stdout.encoding, cp437, false, IBM437",
        "Windows 11, stdout.encoding, Cp1252, false, UTF-8",
        "Windows 11, stdout.encoding, cp1252, true, windows-1252",
        "Linux, sun.stdout.encoding, ANSI_X3.4-1968, true, UTF-8"
    })
    void onlyAWindowsConsoleGetsItsCodePage(
            String os, String property, String value, boolean terminal, String expected) {
        Properties system = new Properties();
        system.setProperty("os.name", os);
        system.setProperty("native.encoding", "Cp1252");
        system.setProperty(property, value);
        assertThat(StandardStreams.charset("stdout", system, () -> terminal).name())
                .isEqualTo(expected);
    }

    @Test
    void signsThatACodePageLacksAreSpeltOut() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PrintWriter writer = StandardStreams.writer(bytes, Charset.forName("cp437"))) {
            writer.print("é±…");
        }
        assertThat(bytes.toByteArray()).containsExactly(0x82, 0xF1, '.', '.', '.');
    }

    @Test
    void adviceCanBeTypedInCmd() {
        assertThat(Terminal.withFlags(Setting.of("model", "knn(k=5)"))).isEqualTo("--model \"knn(k=5)\"");
        assertThat(Terminal.withFlags(Setting.of("text", "US$"))).isEqualTo("--text 'US$'");
    }
}
