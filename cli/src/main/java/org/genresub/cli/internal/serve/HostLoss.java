package org.genresub.cli.internal.serve;

import java.util.Arrays;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Loss;
import org.genresub.core.WeightedRows;
import org.genresub.predictors.worker.internal.Message;
import org.genresub.predictors.worker.internal.Peer;
import org.genresub.predictors.worker.internal.WireTable;

/** A loss that is written in the host's language, and is asked about whole batches. */
final class HostLoss implements Loss {
    private final Peer host;
    private final List<WireTable> tables;
    private final WireTable table;
    private final Message declared;
    private final boolean readsX;
    private final boolean readsProbabilities;

    HostLoss(Peer host, List<WireTable> tables, Message declared) {
        this.host = host;
        this.tables = tables;
        this.declared = declared;
        table = tables.get(0);
        readsX = declared.flag("x");
        readsProbabilities = declared.flag("probabilities");
    }

    @Override
    public Loss forSample(Dataset sample) {
        return tables.size() == 1 ? this : new HostLoss(host, WireTable.ofTargets(tables, sample), declared);
    }

    @Override
    public double of(double target, double prediction) {
        if (readsX || readsProbabilities) {
            throw new BadInputException(
                    "The loss needs a row's features or probabilities, and this part gives it only a target and a prediction. Use another.");
        }
        Message request = table.request("loss")
                .with("y", table.targets(new double[] {target}))
                .with("predictions", table.targets(new double[] {prediction}));
        return ask(request, 1)[0];
    }

    @Override
    public double[] ofRows(WeightedRows rows) {
        int count = rows.size();
        if (count == 0) {
            return new double[0];
        }
        Message request = table.withAnswers(table.request("loss"), rows, readsProbabilities);
        if (readsX) {
            int d = rows.sample().dimension();
            double[] points = new double[Math.multiplyExact(count, d)];
            Arrays.setAll(points, at -> rows.x(at / d, at % d));
            request.with("x", table.points(points, d));
        }
        return ask(request, count);
    }

    @Override
    public boolean needsRows() {
        return true;
    }

    @Override
    public boolean needsProbabilities() {
        return readsProbabilities;
    }

    private double[] ask(Message request, int count) {
        return host.ask(request, "The loss").requiredArray("losses", count);
    }
}
