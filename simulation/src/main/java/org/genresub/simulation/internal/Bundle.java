package org.genresub.simulation.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;

/** The studies and data files inside the jar. */
public final class Bundle {
    /** What the name of a bundled data file starts with. */
    public static final String PREFIX = "bundled:";

    public static final List<String> DATA = List.of(
            "concrete",
            "diabetes",
            "diamonds",
            "gagurine",
            "penguins",
            "quakes",
            "articles",
            "earnings",
            "homes",
            "language",
            "lightchain",
            "nodes",
            "rice",
            "scores",
            "solder",
            "visits",
            "vowels",
            "wages",
            "arrests",
            "attrition",
            "biopsy",
            "churn",
            "credit",
            "jobs",
            "labour",
            "mortgage",
            "spam",
            "vehicle",
            "votes",
            "wells");

    private Bundle() {}

    public static Optional<byte[]> read(String name) {
        try (InputStream in = Bundle.class.getResourceAsStream("/org/genresub/simulation/" + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new GenresubException("The bundled file " + name + " cannot be read: " + Failures.describe(e), e);
        }
    }

    /** A data file's absolute path, where a relative one starts from {@code folder}; a bundled file's name as it is. */
    public static String locate(String file, Path folder) {
        try {
            return file.startsWith(PREFIX)
                    ? file
                    : folder.resolve(file).toAbsolutePath().toString();
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + Words.clip(file) + "' is not a file's name: " + e.getReason() + ".", e);
        }
    }
}
