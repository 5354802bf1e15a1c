package org.genresub.predictors.worker.internal;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.io.Version;
import org.genresub.core.internal.text.Failures;
import org.genresub.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The other side of a channel, which answers one request at a time. Reading and writing each have a thread, so that its
 * end is noticed at once and a wait for it can be limited or interrupted.
 */
public final class Peer implements AutoCloseable {
    /** The version of the protocol. A field that the other side may ignore does not change it. */
    public static final int PROTOCOL = 1;

    /** What the owner of the other side makes of its silence. */
    public interface Owner {
        /** Called once, by the reading thread, when the other side has closed its stream. */
        GenresubException ended();

        /** Called when a message did not come in time. */
        GenresubException late();

        /** Whether a failure's message should hold its traceback, which the other side cannot show by itself. */
        boolean quotesTracebacks();
    }

    private final Channel channel;
    private final Duration timeout;
    private final Owner owner;
    private final BlockingQueue<Optional<Message>> received = new LinkedBlockingQueue<>();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(Peer::daemon);
    private final ReentrantLock turn = new ReentrantLock(true);
    private final AtomicInteger lastModel = new AtomicInteger(Short.MAX_VALUE);
    private final AtomicReference<@Nullable GenresubException> broken = new AtomicReference<>();

    public Peer(Channel channel, Duration timeout, Owner owner) {
        this.channel = channel;
        this.timeout = timeout;
        this.owner = owner;
    }

    /** Starts to listen, exchanges the first messages, and refuses another version of the protocol. */
    public void greet() {
        daemon(this::listen).start();
        tell(new Message("hello").with("protocol", PROTOCOL).with("genresub", Version.current()));
        Message hello = next();
        String theirs = hello.text("protocol").orElse("none");
        if (!hello.type().equals("hello") || !theirs.equals(Integer.toString(PROTOCOL))) {
            throw new BadInputException("The other side speaks protocol " + Words.clip(theirs) + ", but genresub "
                    + Version.current() + " speaks " + PROTOCOL + ". Install the same release of both.");
        }
        if (hello.flag("base64")) {
            channel.writeBase64();
        }
    }

    /** Sends a message that gets no reply. */
    public void tell(Message message) {
        writer.execute(() -> {
            try {
                channel.send(message);
            } catch (IOException ignored) {
                // The other side has gone, which the reading thread reports.
            }
        });
    }

    /** Waits for the other side's next message. */
    public Message next() {
        try {
            Optional<Message> message = received.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
            if (message == null) {
                broken.compareAndSet(null, owner.late());
            } else if (message.isPresent()) {
                return message.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            // The reply that is still to come would be taken for the next request's.
            broken.compareAndSet(null, new GenresubException("The model was interrupted, and cannot be asked again."));
            throw new CancellationException("The work was interrupted.");
        }
        throw Objects.requireNonNull(broken.get());
    }

    /** Sends a request and returns its reply. {@code subject} begins the message of a failure, as in "Predicting". */
    public Message ask(Message request, String subject) {
        Message reply = inTurn(() -> {
            GenresubException failure = broken.get();
            if (failure != null) {
                throw failure;
            }
            tell(request);
            return next();
        });
        return switch (reply.type()) {
            case "ok" -> reply;
            case "error" -> throw failure(reply, subject);
            default ->
                throw new BadInputException("The reply to '" + request.type() + "' was '" + Words.clip(reply.type())
                        + "', but the protocol asks for 'ok' or 'error'.");
        };
    }

    /** Does work whose requests no other thread's may come between. */
    <T> T inTurn(Supplier<T> work) {
        turn.lock();
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }

    /** A number that no model on the other side has. */
    int newModel() {
        return lastModel.incrementAndGet();
    }

    @Override
    public void close() {
        broken.compareAndSet(null, new GenresubException("The model has been closed, and cannot be asked again."));
        writer.shutdown();
    }

    private GenresubException failure(Message reply, String subject) {
        String said = reply.requiredText("message").strip();
        Long id = reply.field("id").map(JsonElement::getAsLong).orElse(null);
        if (reply.flag("bad_input")) {
            return new BadInputException(said, new RemoteFailure(said, id));
        }
        String traceback = reply.text("traceback")
                .filter(text -> owner.quotesTracebacks())
                .map(text -> "\n" + text.stripTrailing() + "\n")
                .orElse("");
        return new RemoteFailure(subject + " failed: " + said + (said.endsWith(".") ? "" : ".") + traceback, id);
    }

    private void listen() {
        GenresubException end;
        try {
            while (true) {
                received.add(Optional.of(channel.receive()));
            }
        } catch (IOException e) {
            end = owner.ended();
        } catch (RuntimeException | OutOfMemoryError e) {
            end = Failures.prefixed("", e);
        }
        broken.compareAndSet(null, end);
        received.add(Optional.empty());
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "genresub-protocol");
        thread.setDaemon(true);
        return thread;
    }
}
