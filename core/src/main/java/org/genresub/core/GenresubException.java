package org.genresub.core;

/** A failure whose message is written for the user: it names the cause and, where there is one, the mend. */
public class GenresubException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates a failure with a message for the user. */
    public GenresubException(String message) {
        super(message);
    }

    /** Creates a failure with a message for the user and the exception behind it. */
    public GenresubException(String message, Throwable cause) {
        super(message, cause);
    }
}
