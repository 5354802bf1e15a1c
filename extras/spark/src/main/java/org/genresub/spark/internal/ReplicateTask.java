package org.genresub.spark.internal;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.genresub.simulation.Outcome;
import org.genresub.simulation.Simulation;
import org.genresub.simulation.Study;

/** What an executor does: it builds the study from its text, with the plugins in Spark's jars, and computes replicates. */
record ReplicateTask(String toml, String folder, long seed, List<String> data, boolean commandsAllowed)
        implements FlatMapFunction<Iterator<Integer>, Outcome> {

    @Override
    public Iterator<Outcome> call(Iterator<Integer> replicates) {
        Study study = Study.parse(toml, Path.of(folder)).withSeed(seed);
        if (!data.isEmpty()) {
            study = study.withData(data.stream().map(Shipment::receive).toList());
        }
        return Simulation.of(study)
                .withThreads(1)
                .withCommandsAllowed(commandsAllowed)
                .compute(Ints.toArray(Lists.newArrayList(replicates)))
                .iterator();
    }
}
