package org.genresub.cli.internal.serve;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.genresub.core.GenresubException;
import org.genresub.core.plugin.Registry;
import org.genresub.predictors.worker.internal.Channel;
import org.genresub.predictors.worker.internal.Peer;

/**
 * Answers the requests of the program that started the jar, one after another, until it closes its stream.
 *
 * @param registries the registry for each list of plugin paths
 * @param whenHostEnds called on another thread, also in the middle of an assessment
 */
public record HostSession(Function<List<Path>, Registry> registries, Runnable whenHostEnds) implements Peer.Owner {
    /** Above this the heap is given back after an answer, since the host may keep us idle for hours. */
    private static final long IDLE_HEAP_BYTES = 512L << 20;

    /** Serves until the conversation breaks, and throws the reason. */
    public void run(Channel channel) {
        try (Peer host = new Peer(channel, Duration.ofMillis(Long.MAX_VALUE), this)) {
            host.greet();
            KeptTables tables = new KeptTables();
            while (true) {
                host.tell(new HostRequest(host.next(), host, registries, tables).answer());
                if (Runtime.getRuntime().totalMemory() > IDLE_HEAP_BYTES) {
                    System.gc();
                }
            }
        }
    }

    @Override
    public GenresubException ended() {
        whenHostEnds.run();
        return new GenresubException("The host has closed its stream.");
    }

    @Override
    public GenresubException late() {
        return new GenresubException("The host has not answered.");
    }

    @Override
    public boolean quotesTracebacks() {
        return false;
    }
}
