package org.genresub.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ListCommandTest {
    @Test
    void listsAllOrOneKindOrOnePart() {
        assertThat(Run.of("list").out())
                .containsSubsequence("estimator", "bolstered", "model", "polynomial", "kernel", "mpe", "generator");
        assertThat(Run.of("list", "losses").out()).contains("huber", "delta=1").doesNotContain("mpe");
        assertThat(Run.of("list", "knn").out()).contains("model knn", "law knn", "at least 1");
    }

    @Test
    void aMistypedNameGetsTheNearest() {
        Run run = Run.of("list", "polynomal");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean 'polynomial'?");
    }
}
