package org.genresub.core;

import java.util.List;
import java.util.Set;
import org.genresub.core.support.Checks;

/** A price for each pair of true and predicted class. */
final class CostMatrix implements Loss {
    private final List<String> classes;
    private final double[][] costs;

    CostMatrix(List<String> classes, double[][] matrix) {
        this.classes = List.copyOf(classes);
        costs = Checks.squareMatrix("The cost matrix", matrix);
        if (!classes.isEmpty()
                && (classes.size() != costs.length || Set.copyOf(classes).size() != costs.length)) {
            throw new BadInputException("The cost matrix has " + costs.length + " rows but its classes are " + classes
                    + ". Name each row's class once.");
        }
    }

    @Override
    public double of(double target, double prediction) {
        return costs[(int) target][(int) prediction];
    }

    @Override
    public Loss forSample(Dataset sample) {
        Checks.task(sample, Task.CLASSIFICATION, "The cost loss", "Use the squared or absolute loss.");
        List<String> wanted = sample.classes();
        List<String> order = classes.isEmpty() ? wanted : classes;
        if (order.size() != costs.length || !order.containsAll(wanted)) {
            throw new BadInputException(
                    "The cost matrix is for " + (classes.isEmpty() ? costs.length + " classes" : classes)
                            + " but the target's classes are " + wanted + ". Give a row and a column for each.");
        }
        double[][] sorted = new double[wanted.size()][wanted.size()];
        for (int t = 0; t < sorted.length; t++) {
            for (int p = 0; p < sorted.length; p++) {
                sorted[t][p] = costs[order.indexOf(wanted.get(t))][order.indexOf(wanted.get(p))];
            }
        }
        return new CostMatrix(wanted, sorted);
    }
}
