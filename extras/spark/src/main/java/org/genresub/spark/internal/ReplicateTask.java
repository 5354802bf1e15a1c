package org.genresub.spark.internal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Simulation;
import org.genresub.simulation.Study;
import org.jspecify.annotations.Nullable;

/**
 * What an executor does: it builds the study from its text, with the plugins in Spark's jars, and computes
 * replicates. Their outcomes travel as bytes, since Spark may be set to Kryo, which cannot handle records.
 *
 * @param estimators the labels of those to run; null for all
 */
record ReplicateTask(
        String toml,
        String folder,
        long seed,
        List<String> data,
        List<String> details,
        @Nullable List<String> estimators,
        boolean commandsAllowed)
        implements FlatMapFunction<Iterator<Integer>, byte[]> {

    @Override
    public Iterator<byte[]> call(Iterator<Integer> replicates) throws IOException {
        Study study = Study.parse(toml, Path.of(folder)).withSeed(seed).withDetails(details);
        if (!data.isEmpty()) {
            study = study.withData(data.stream().map(Shipment::receive).toList());
        }
        Simulation simulation = Simulation.of(study).withThreads(1).withCommandsAllowed(commandsAllowed);
        int[] chosen = Ints.toArray(Lists.newArrayList(replicates));
        List<Outcome> outcomes =
                estimators == null ? simulation.compute(chosen) : simulation.compute(chosen, estimators);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(outcomes.toArray(Outcome[]::new));
        }
        return List.of(bytes.toByteArray()).iterator();
    }

    static List<Outcome> outcomes(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return List.of((Outcome[]) in.readObject());
        }
    }
}
