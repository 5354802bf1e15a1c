package org.genresub.testkit;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.genresub.core.internal.math.Stats;
import org.genresub.predictors.worker.internal.Channel;
import org.genresub.predictors.worker.internal.Message;

/** A program for the model {@code worker}: the weighted mean target plus a tenth of the first feature, or a class by that. */
public final class FirstColumnWorker {
    private FirstColumnWorker() {}

    public static void main(String[] args) throws IOException {
        Channel channel = new Channel(System.in, System.out);
        channel.send(new Message("hello").with("protocol", 1));
        channel.receive();
        Message table = channel.receive();
        int features = table.objects("features").size();
        boolean classes = table.object("target").orElseThrow().field("labels").isPresent();
        channel.send(new Message("ok").with("refit", true));
        Map<String, Double> means = new HashMap<>();
        while (true) {
            Message request = channel.receive();
            Message reply = new Message("ok");
            if (request.type().equals("fit")) {
                means.put(request.requiredText("as"), mean(request, table));
            } else if (request.type().equals("predict")) {
                double mean = means.getOrDefault(request.requiredText("model"), 0.0);
                double[] x = request.requiredArray("x");
                reply.with(
                        "predictions",
                        Arrays.stream(x, 0, x.length / features)
                                .map(first -> mean + (Double.isNaN(first) ? 0 : first / 10))
                                .map(score -> classes ? score > 0.5 ? 1 : 0 : score)
                                .toArray());
            }
            channel.send(reply);
        }
    }

    /** A request names rows of the table, or brings its own. */
    private static double mean(Message request, Message table) {
        Message source = request.array("rows").isPresent() ? table : request;
        double[] y = source.requiredArray("y");
        int[] rows = request.array("rows")
                .map(given -> Arrays.stream(given).mapToInt(row -> (int) row).toArray())
                .orElse(Stats.range(y.length));
        return Stats.mean(
                Arrays.stream(rows).mapToDouble(row -> y[row]).toArray(),
                Arrays.stream(rows)
                        .mapToDouble(row ->
                                source.array("weights").map(all -> all[row]).orElse(1.0))
                        .toArray());
    }
}
