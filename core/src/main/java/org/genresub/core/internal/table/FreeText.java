package org.genresub.core.internal.table;

import java.util.Optional;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;
import org.genresub.core.internal.text.Words;

/** Finds features that hold sentences rather than labels. New rows have other ones, so none can be drawn. */
public final class FreeText {
    private static final int FEWEST_LABELS = 10;

    private FreeText() {}

    /** The first feature in which most rows have a label of their own, and most labels are of several words. */
    public static Optional<String> feature(Dataset sample) {
        return sample.features().stream()
                .filter(feature -> feature.levels().size() >= FEWEST_LABELS
                        && 2 * feature.levels().size() > sample.rows())
                .filter(feature -> 2
                                * feature.levels().stream()
                                        .filter(label -> label.strip().contains(" "))
                                        .count()
                        > feature.levels().size())
                .map(Feature::name)
                .findFirst();
    }

    public static void refuse(Dataset sample) {
        feature(sample).ifPresent(name -> {
            throw new BadInputException(
                    Words.clip(name)
                            + " holds free text, of which no artificial rows can be made. Use cross-validation, which needs a model that can be refitted.");
        });
    }
}
