package org.genresub.core.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;

/** Turns exceptions into sentences, since users are not shown stack traces. */
public final class Failures {
    private Failures() {}

    /** Our own message, or else the root cause's class and message and where it was thrown. */
    public static String describe(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; depth < 20 && !(cause instanceof GenresubException) && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        String message = String.valueOf(cause.getMessage()).strip();
        String text;
        if (cause instanceof GenresubException) {
            return message;
        } else if (cause instanceof NoSuchFileException) {
            text = message + " does not exist";
        } else if (cause instanceof AccessDeniedException) {
            text = "permission denied for " + message;
        } else if (cause instanceof IOException || cause instanceof ServiceConfigurationError) {
            text = message;
        } else {
            text = cause.getClass().getSimpleName() + (cause.getMessage() == null ? "" : ": " + message) + where(cause);
        }
        return text.endsWith(".") ? text : text + ".";
    }

    /** The same failure with a few words before its message. Bad input stays bad input. */
    public static GenresubException prefixed(String prefix, Throwable failure) {
        String message = prefix + describe(failure);
        return failure instanceof BadInputException
                ? new BadInputException(message, failure)
                : new GenresubException(message, failure);
    }

    private static String where(Throwable cause) {
        return Arrays.stream(cause.getStackTrace())
                .filter(frame -> frame.getModuleName() == null && frame.getFileName() != null)
                .findFirst()
                .map(frame -> " (line " + frame.getLineNumber() + " of " + frame.getFileName() + ")")
                .orElse("");
    }

    /** Closes each part that can be closed, and then throws the last failure with a prefix. */
    public static void closeAll(List<?> parts, String prefix) {
        GenresubException failure = null;
        for (Object part : parts) {
            try {
                if (part instanceof AutoCloseable resource) {
                    resource.close();
                }
            } catch (Exception e) {
                failure = prefixed(prefix, e);
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
