package org.genresub.predictors.worker.internal;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A worker whose saved model predicts 100, and whose copies predict their rows' mean. Its argument picks a fault. */
final class MeanWorker {
    private MeanWorker() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String fault = args[0];
        Channel channel = new Channel(System.in, System.out);
        System.out.print("A greeting of the interpreter's own");
        channel.send(new Message("hello").with("protocol", fault.equals("future") ? 2 : 1));
        channel.receive();
        double[] y = channel.receive().requiredArray("y");
        channel.send(new Message("ok").with("refit", !fault.equals("fixed")));
        Map<String, Double> models = new HashMap<>(Map.of("0", 100.0));
        while (true) {
            Message request = channel.receive();
            String model = request.requiredText("model");
            Message reply = new Message("ok");
            switch (request.type()) {
                case "fit" ->
                    models.put(
                            request.requiredText("as"),
                            request.array("rows")
                                    .map(rows -> Arrays.stream(rows).map(row -> y[(int) row]))
                                    .orElseGet(() -> Arrays.stream(request.requiredArray("y")))
                                    .average()
                                    .orElseThrow());
                case "release" -> models.remove(model);
                default -> {
                    double[] predictions = new double[request.requiredArray("x").length];
                    Arrays.fill(
                            predictions,
                            switch (fault) {
                                case "count" -> models.size();
                                case "pid" -> ProcessHandle.current().pid();
                                default -> Objects.requireNonNull(models.get(model));
                            });
                    reply.with("predictions", predictions);
                }
            }
            switch (fault) {
                case "crash" -> throw new IllegalStateException("out of luck");
                case "hang" -> Thread.currentThread().join();
                case "raise" ->
                    channel.send(new Message("error")
                            .with("message", "KeyError: x")
                            .with("traceback", "line 7 of model.py"));
                default -> channel.send(reply);
            }
        }
    }
}
