import org.genresub.core.Distribution;
import org.genresub.core.GeneralizedResubstitution;
import org.genresub.core.KernelEstimator;
import org.genresub.core.Kernels;
import org.genresub.core.PredictiveLaw;
import org.genresub.core.SmoothingMeasure;
import org.genresub.simulation.Simulation;
import org.genresub.simulation.Study;

/** A new estimator beside the known ones. Run it with: java -cp cli/target/genresub.jar examples/Prototype.java */
public final class Prototype {
    private Prototype() {}

    public static void main(String[] args) {
        // Move x uniformly within a box that shrinks as the sample grows.
        KernelEstimator box = (sample, context) -> Kernels.of(sample.dimension(), (row, u, x) -> {
            for (int j = 0; j < x.length; j++) {
                x[j] += (u[j] - 0.5) / Math.sqrt(sample.rows());
            }
        });
        // Where x lands, draw y around the model's prediction, with a widened residual variance.
        PredictiveLaw residuals = (sample, model, context) -> {
            double squares = 0;
            for (int i = 0; i < sample.rows(); i++) {
                squares += Math.pow(sample.y(i) - model.predict(sample.x(i)), 2);
            }
            double variance = squares / Math.max(1, sample.rows() - 2 * (sample.dimension() + 1));
            return x -> Distribution.normal(model.predict(x), variance);
        };

        Study study = Study.builder()
                .setting("n", 20, 50)
                .generator("polynomial(n={n}, d=2, degree=2, sigma=0.5)")
                .model("polynomial(degree=1)")
                .estimator("mine", GeneralizedResubstitution.of(SmoothingMeasure.conditional(box, residuals)))
                .estimator("resub", "resubstitution")
                .estimator("post", "posterior")
                .estimator("cv10", "cv(folds=10)")
                .replicates(100)
                .build();
        System.out.print(Simulation.of(study).run());
    }
}
