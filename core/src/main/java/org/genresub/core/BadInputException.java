package org.genresub.core;

/** The data, a spec or a combination of parts cannot be used as given. The command line exits with status 2. */
public final class BadInputException extends GenresubException {
    private static final long serialVersionUID = 1;

    /** Creates a refusal whose message names the cause and the mend. */
    public BadInputException(String message) {
        super(message);
    }

    /** Creates a refusal with the exception behind it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
