package org.genresub.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ContextTest {
    @Test
    void derivedStreamsDependOnIdentityAlone() {
        RandomStream used = RandomStream.seeded(1);
        long first = used.nextLong();
        assertThat(used.derive("a").nextLong())
                .isEqualTo(Context.seeded(1).derive("a").random().nextLong());
        Set<Long> firsts = new HashSet<>(Set.of(first));
        for (int i = 0; i < 50; i++) {
            for (int j = 0; j < 50; j++) {
                firsts.add(RandomStream.seeded(i).derive(j).nextLong());
                firsts.add(RandomStream.seeded(i).derive(String.valueOf(j)).nextLong());
            }
        }
        assertThat(firsts).hasSize(5001);
    }

    @Test
    void equalKernelsAreFittedOnceAndWarnEachCaller() {
        AtomicInteger fits = new AtomicInteger();
        KernelEstimator kernel = (sample, context) -> {
            fits.incrementAndGet();
            context.warn("Careful.");
            return Samples.spherical(1).fit(sample, context);
        };
        List<String> warnings = new ArrayList<>();
        Context context = Context.seeded(1).withWarningsTo(warnings::add).withSharedWork();
        Dataset sample = Samples.regression(RandomStream.seeded(1), 3, 1);
        SmoothingMeasure.ofInputs(kernel).fit(sample, x -> 0, context);
        SmoothingMeasure.product(kernel, (s, model, c) -> x -> Distribution.normal(0, 1))
                .fit(sample, x -> 1, context);
        assertThat(fits).hasValue(1);
        assertThat(warnings).containsExactly("Careful.", "Careful.");
        SmoothingMeasure.ofInputs(kernel).fit(sample, x -> 0, context.derive("other randomness"));
        assertThat(fits).hasValue(2);
    }

    @Test
    void theFirstFailingTaskIsReported() {
        for (int trial = 0; trial < 20; trial++) {
            assertThatThrownBy(() -> Context.seeded(1).withThreads(4).forEach(500, task -> {
                        if (task >= 137) {
                            throw new BadInputException("task " + task);
                        }
                    }))
                    .hasMessage("task 137");
        }
    }
}
