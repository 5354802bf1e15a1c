package org.genresub.simulation.internal.generator;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.genresub.core.DataGenerator;
import org.genresub.core.Loss;
import org.genresub.core.Predictor;
import org.genresub.core.RandomStream;
import org.genresub.core.internal.evaluation.TestSample;

/**
 * The population of Marcondes and Braga-Neto: f(x) = (1 + Σ x_j)^degree. Under the loss c·(y − ψ)² a model's error is
 * c·(E[(ψ − f)²] + σ²). For polynomials of degree at most p, Gauss–Legendre with p + 1 nodes an axis gives it exactly.
 */
final class PolynomialGenerator implements DataGenerator {
    private static final int MOST_POINTS = 1 << 17;
    private static final int MOST_NODES = 100;

    private final int n;
    private final int degree;
    private final int test;
    private final NoisyFunction population;
    private final Map<Integer, Rule> rules = new ConcurrentHashMap<>();

    PolynomialGenerator(int n, int d, int degree, double sigma, int test) {
        NoisyFunction.requireRoom(Math.max(n, test), d);
        this.n = n;
        this.degree = degree;
        this.test = test;
        population = new NoisyFunction(d, x -> mean(x, degree), sigma);
    }

    @Override
    public Draw draw(RandomStream random) {
        return new Draw(
                population.sample(n, random), new TestSample(population.testRows(test, random), this::exactError));
    }

    private OptionalDouble exactError(Predictor model, Loss loss) {
        int p = Math.max(degree, model.polynomialDegree().orElse(Integer.MAX_VALUE));
        return loss.isQuadratic() && p < MOST_NODES && Math.pow(p + 1, population.d()) <= MOST_POINTS
                ? OptionalDouble.of(
                        loss.of(1, 0) * rules.computeIfAbsent(p + 1, Rule::new).squaredError(model))
                : OptionalDouble.empty();
    }

    private static double mean(double[] x, int degree) {
        double base = 1;
        for (double value : x) {
            base += value;
        }
        double power = 1;
        for (int k = 0; k < degree; k++) {
            power *= base;
        }
        return power;
    }

    /** A tensor rule on the unit cube, with f at its points. */
    private final class Rule {
        private final double[] points;
        private final double[] weights;
        private final double[] means;

        Rule(int nodes) {
            int d = population.d();
            GaussIntegrator axis = new GaussIntegratorFactory().legendre(nodes, 0, 1);
            weights = new double[(int) Math.pow(nodes, d)];
            means = new double[weights.length];
            points = new double[weights.length * d];
            double[] x = new double[d];
            for (int k = 0; k < weights.length; k++) {
                weights[k] = 1;
                for (int j = 0, rest = k; j < d; j++, rest /= nodes) {
                    x[j] = axis.getPoint(rest % nodes);
                    weights[k] *= axis.getWeight(rest % nodes);
                }
                System.arraycopy(x, 0, points, k * d, d);
                means[k] = mean(x, degree);
            }
        }

        double squaredError(Predictor model) {
            double[] predictions = model.predictAll(points.clone(), population.d());
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * (predictions[k] - means[k]) * (predictions[k] - means[k]);
            }
            return sum + population.sigma() * population.sigma();
        }
    }
}
