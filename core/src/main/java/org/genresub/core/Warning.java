package org.genresub.core;

/**
 * Something that the user should know about a result. Programs test the code; the message may be reworded.
 *
 * @param code the kind of warning, in lower case with hyphens, such as {@code few-rows}
 * @param message full sentences for the user
 * @since 1.1.0
 */
public record Warning(String code, String message) {
    /** The code of a warning that was given as a sentence alone. */
    public static final String OTHER = "other";

    @Override
    public String toString() {
        return message;
    }
}
