package org.example;

import java.util.Arrays;
import org.genresub.core.BadInputException;
import org.genresub.core.Context;
import org.genresub.core.Dataset;
import org.genresub.core.KernelEstimator;
import org.genresub.core.KernelMatrices;
import org.genresub.core.Kernels;
import org.genresub.core.Problem;
import org.genresub.core.plugin.Kind;
import org.genresub.core.plugin.Parameter;
import org.genresub.core.plugin.Plugin;

/** Another kernel's matrices, widened around the rows that the model gets wrong and narrowed around the others. */
public final class WhereWrongPlugin extends Plugin {
    @Override
    protected void define() {
        var base = Parameter.part("base", "the kernels to widen", Kind.KERNEL, "chi");
        register(Kind.KERNEL, "where-wrong", "Gaussian kernels whose variance follows each row's loss")
                .parameters(base)
                .factory(args -> new WhereWrong(args.get(base)));
    }

    private record WhereWrong(KernelEstimator base) implements KernelEstimator {
        @Override
        public boolean usesProblem() {
            return true;
        }

        @Override
        public Kernels fit(Dataset sample, Problem problem, Context context) {
            KernelMatrices matrices = base.fit(sample, problem, context)
                    .matrices()
                    .orElseThrow(() -> new BadInputException("where-wrong needs a base with matrices, such as chi."));
            double[] losses = problem.loss().ofRows(problem.rows());
            double mean = Arrays.stream(losses).average().orElseThrow();
            double[] widths = Arrays.stream(losses)
                    .map(loss -> mean > 0 ? Math.sqrt(loss / mean) : 1)
                    .toArray();
            return Kernels.gaussian(matrices.widenedBy(widths));
        }

        @Override
        public Kernels fit(Dataset sample, Context context) {
            throw new BadInputException("where-wrong needs the model and the loss. Use it in bolstered.");
        }
    }
}
