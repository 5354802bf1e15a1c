package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genresub.cli.internal.terminal.Terminal;
import org.genresub.core.internal.warning.WarningCode;
import org.genresub.core.plugin.Component;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Registry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the manual true. A block of source follows a comment {@code <!-- from: path -->} and is an excerpt of that file,
 * which a test or CI runs. The commands of a console block are run here, and must print the lines shown under them.
 */
class DocsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)(?:^<!-- from: (\\S+) -->\\n+)?^```(\\w*)\\n(.*?)^```$");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Set<String> SOURCE = Set.of("java", "toml", "xml", "python", "r");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void sourceBlocksAreExcerptsOfFilesThatRun(Path page) throws IOException {
        Matcher block = BLOCK.matcher(Files.readString(page));
        while (block.find()) {
            if (SOURCE.contains(block.group(2)) || block.group(1) != null) {
                assertThat(block.group(1))
                        .as("the source of:\n%s", block.group(3))
                        .isNotNull();
                assertThat(unindented(Files.readString(ROOT.resolve(block.group(1)))))
                        .contains(unindented(block.group(3)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Tag("process")
    void consoleBlocksShowRealOutput(Path page, @TempDir Path scratch) throws Exception {
        // A page's commands run in a folder that looks like the project's root, so that what they write is dropped.
        Files.createDirectory(scratch.resolve("target"));
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"))) {
            for (Path file : examples.filter(
                            path -> !ROOT.relativize(path).toString().contains("target"))
                    .toList()) {
                Files.copy(file, scratch.resolve(ROOT.relativize(file).toString()));
            }
        }
        Matcher block = BLOCK.matcher(Files.readString(page));
        while (block.find()) {
            if (block.group(2).equals("console")) {
                for (String session : block.group(3).replace("\\\n", " ").split("(?m)^(?=\\$ )", -1)) {
                    List<String> lines = session.lines().toList();
                    if (!lines.isEmpty()) {
                        assertThat(genresub(scratch, lines.get(0)))
                                .containsSubsequence(Stream.concat(
                                                Stream.of(""),
                                                lines.stream()
                                                        .skip(1)
                                                        .filter(line -> !line.isBlank()
                                                                && !line.strip().equals("..."))
                                                        .map(String::stripTrailing))
                                        .toList());
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        Matcher link = LINK.matcher(Files.readString(page));
        while (link.find()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.replaceAll("[^\\w -]", "")
                                        .strip()
                                        .toLowerCase(Locale.ROOT)
                                        .replace(' ', '-')))
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theComponentReferenceIsWhatTheRegistryHolds() throws IOException {
        StringBuilder page = new StringBuilder(
                "# Components\n\nEvery built-in part that a [spec](cli.md#specs) can name. `genresub list NAME` prints the same, plugins included.\n");
        List<Component<?>> components = Registry.load().components();
        for (Kind<?> kind : Kind.all()) {
            List<Component<?>> ofKind = components.stream()
                    .filter(component -> component.kind() == kind)
                    .toList();
            page.append(ofKind.isEmpty() ? "" : "\n## Kind: " + kind + "\n");
            for (Component<?> component : ofKind) {
                page.append("\n### ")
                        .append(component.name())
                        .append("\n\n")
                        .append(ListCommand.summaryOf(component))
                        .append(".\n");
                page.append(
                        component.parameters().isEmpty()
                                ? ""
                                : "\n| parameter | default | values | meaning |\n|---|---|---|---|\n");
                component
                        .parameters()
                        .forEach(p -> page.append("| `" + p.name() + "` | " + ListCommand.defaultOf(p) + " | "
                                + p.range() + " | " + p.summary() + " |\n"));
            }
        }
        Files.writeString(Path.of("target/components.md"), page);
        assertThat(ROOT.resolve("docs/components.md"))
                .as("copy cli/target/components.md over it")
                .hasContent(page.toString());
    }

    @Test
    void everyFlagIsInTheManual() throws IOException {
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page));
        }
        Main.commandLine(new Terminal(
                        InputStream.nullInputStream(),
                        new PrintWriter(new StringWriter()),
                        new PrintWriter(new StringWriter())))
                .getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec()
                        .options()
                        .forEach(option -> assertThat(manual).contains(option.longestName())));
    }

    private static String unindented(String text) {
        return text.lines().map(String::strip).collect(Collectors.joining("\n"));
    }

    private static String genresub(Path folder, String line) throws Exception {
        assertThat(line).startsWith("$ ./genresub ");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        WORD.matcher(line)
                .results()
                .skip(2)
                .forEach(word -> command.add(Stream.of(word.group(1), word.group(2), word.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s\n%s", line, output).isZero();
        return output;
    }

    @Test
    void thePageOfWarningsHasTheTablesOfTheCatalogue() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/warnings.md"));
        Iterator<List<WarningCode.Entry>> tables = WarningCode.catalogue().stream()
                .collect(Collectors.groupingBy(WarningCode.Entry::heading, LinkedHashMap::new, Collectors.toList()))
                .values()
                .iterator();
        String made = Pattern.compile("(?m)(^\\| `[a-z-]+`[^|]* \\|.*\\n)+")
                .matcher(page)
                .replaceAll(old -> Matcher.quoteReplacement(tables.next().stream()
                        .map(entry -> "| `" + entry.code() + "` | " + entry.cause() + " | " + entry.remedy() + " |\n")
                        .collect(Collectors.joining())));
        Files.writeString(Path.of("target/warnings.md"), made);
        assertThat(tables).isExhausted();
        assertThat(page).as("copy cli/target/warnings.md over it").isEqualTo(made);
    }

    /** Java names a code by its constant, and the packages by its text. */
    @Test
    void theCatalogueHasEveryCodeAndNoOther() throws IOException {
        Pattern code = Pattern.compile("(?:Warning|\\bwarn)\\(\\s*\"([a-z][a-z-]+)\",|\"code\": \"([a-z-]+)\"");
        StringBuilder source = new StringBuilder();
        List<Path> folders = new ArrayList<>(List.of(
                ROOT.resolve("clients/python/src"), ROOT.resolve("clients/r/R"), ROOT.resolve("extras/onnx/src/main")));
        try (Stream<Path> modules = Files.list(ROOT)) {
            modules.map(module -> module.resolve("src/main"))
                    .filter(Files::isDirectory)
                    .forEach(folders::add);
        }
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(one -> one.toString().matches(".*\\.(java|py|R)"))
                        .toList()) {
                    source.append(Files.readString(file));
                }
            }
        }
        assertThat(WarningCode.values())
                .allMatch(one ->
                        source.indexOf('"' + one.code() + '"') >= 0 || source.indexOf("WarningCode." + one) >= 0);
        assertThat(WarningCode.catalogue())
                .extracting(WarningCode.Entry::code)
                .containsExactlyElementsOf(
                        Stream.of(WarningCode.values()).map(WarningCode::code).toList())
                .containsAll(code.matcher(source)
                        .results()
                        .map(found -> found.group(found.group(1) == null ? 2 : 1))
                        .toList());
    }
}
