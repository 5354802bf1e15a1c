package org.genresub.cli.internal.serve;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.predictors.worker.internal.Message;

/** The scorers that were used last, by the host's keys. The host prepares one again if it is gone. */
final class KeptTables {
    private static final int MOST = 4;

    private final Cache<String, Kept> kept =
            CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST).build();

    /** A scorer, and its search if it was prepared for one. */
    record Kept(HostScorer scorer, Optional<HostSearch> search) {
        HostSearch requiredSearch() {
            return search.orElseThrow(
                    () -> new BadInputException("This table is for no search. Prepare it with 'candidates'."));
        }
    }

    void put(Message request, Kept table) {
        kept.put(request.requiredText("key"), table);
    }

    Optional<Kept> find(Message request) {
        return Optional.ofNullable(kept.getIfPresent(request.requiredText("key")));
    }

    void forget(Message request) {
        kept.invalidate(request.requiredText("key"));
    }
}
