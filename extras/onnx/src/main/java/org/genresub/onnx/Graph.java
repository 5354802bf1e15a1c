package org.genresub.onnx;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.genresub.core.BadInputException;
import org.genresub.core.GenresubException;
import org.genresub.core.internal.text.Setting;
import org.jspecify.annotations.Nullable;

/** A loaded ONNX file. It owns the native memory of the session and of each run, and may run on several threads. */
final class Graph implements AutoCloseable {
    /** Makes the inputs of a run. They go into a map, so that those already made are freed if the next fails. */
    interface Feed {
        void fill(Map<String, OnnxTensor> tensors) throws OrtException;
    }

    /** Copies what it needs from an output, which is freed afterwards. */
    interface Reader<R> {
        R read(OnnxValue output) throws OrtException;
    }

    private final Path file;
    private final OrtSession.SessionOptions options;
    private final OrtSession session;
    private final List<NodeInfo> inputs;
    private final List<String> outputNames;
    /** Closing a session while it runs would crash the JVM. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    private boolean closed;

    private Graph(Path file, OrtSession.SessionOptions options, OrtSession session, List<NodeInfo> inputs) {
        this.file = file;
        this.options = options;
        this.session = session;
        this.inputs = inputs;
        outputNames = List.copyOf(session.getOutputNames());
    }

    static Graph open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    "The ONNX model " + file + (Files.exists(file) ? " is not a file." : " does not exist.")
                            + " Give its path from the current folder.");
        }
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        OrtSession.SessionOptions options = new OrtSession.SessionOptions();
        OrtSession session = null;
        try {
            environment.setTelemetry(false);
            // genresub brings its own threads, and one thread for each run keeps sums in a fixed order.
            options.setIntraOpNumThreads(1);
            // Failures arrive as exceptions, and need not be logged too.
            options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            session = environment.createSession(file.toString(), options);
            return new Graph(
                    file, options, session, List.copyOf(session.getInputInfo().values()));
        } catch (OrtException e) {
            free(session, options);
            throw new BadInputException(
                    "ONNX Runtime " + environment.getVersion() + " cannot load " + file
                            + ". Export the model again, for an opset that this version knows. It says: "
                            + e.getMessage(),
                    e);
        }
    }

    List<NodeInfo> inputs() {
        return inputs;
    }

    List<String> outputNames() {
        return outputNames;
    }

    /** The output and all that follow it. */
    List<String> outputsFrom(String output) {
        return outputNames.subList(outputNames.indexOf(output), outputNames.size());
    }

    <R> List<R> run(Feed feed, List<String> outputs, Reader<R> reader) {
        Map<String, OnnxTensor> tensors = new HashMap<>();
        lock.readLock().lock();
        try {
            if (closed) {
                throw new GenresubException("The ONNX model " + file + " was used after it was closed.");
            }
            feed.fill(tensors);
            try (OrtSession.Result result = session.run(tensors, Set.copyOf(outputs))) {
                List<R> read = new ArrayList<>();
                for (String output : outputs) {
                    read.add(reader.read(result.get(output).orElseThrow()));
                }
                return read;
            }
        } catch (OrtException e) {
            throw new BadInputException(
                    "The ONNX model " + file + " failed on these features. Check that " + Setting.of("features")
                            + " names" + " the columns that it was trained on. ONNX Runtime says: " + e.getMessage(),
                    e);
        } finally {
            OnnxValue.close(tensors);
            lock.readLock().unlock();
        }
    }

    BadInputException refusal(String what) {
        return new BadInputException(sentence(what));
    }

    String sentence(String what) {
        return "The ONNX model " + file + " " + what;
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                free(session, options);
            }
        } finally {
            lock.writeLock().unlock();
        }
    }

    /** ONNX Runtime asks that options outlive their session. */
    private static void free(@Nullable OrtSession session, OrtSession.SessionOptions options) {
        try (options) {
            if (session != null) {
                session.close();
            }
        } catch (OrtException e) {
            throw new GenresubException("ONNX Runtime could not free a model: " + e.getMessage(), e);
        }
    }
}
