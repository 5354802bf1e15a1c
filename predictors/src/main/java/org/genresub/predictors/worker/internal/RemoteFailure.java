package org.genresub.predictors.worker.internal;

import com.google.common.base.Throwables;
import java.util.Optional;
import java.util.stream.Stream;
import org.genresub.core.GenresubException;
import org.jspecify.annotations.Nullable;

/** An exception that a model or a loss raised on the other side of the protocol. */
public final class RemoteFailure extends GenresubException {
    private static final long serialVersionUID = 1;

    private final @Nullable Long id;

    RemoteFailure(String message, @Nullable Long id) {
        super(message);
        this.id = id;
    }

    /** The other side's own number for the exception behind a failure, if there is one. */
    public static Optional<Long> idBehind(Throwable failure) {
        return Throwables.getCausalChain(failure).stream()
                .flatMap(cause -> cause instanceof RemoteFailure remote ? Stream.ofNullable(remote.id) : Stream.empty())
                .findFirst();
    }
}
