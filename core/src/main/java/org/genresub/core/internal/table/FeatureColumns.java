package org.genresub.core.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genresub.core.BadInputException;
import org.genresub.core.Dataset;
import org.genresub.core.Feature;

/** A feature, and the first of the columns that it fills in x. */
public record FeatureColumns(Feature feature, int first) {
    public static List<FeatureColumns> of(Dataset sample) {
        List<FeatureColumns> all = new ArrayList<>();
        for (Feature feature : sample.features()) {
            all.add(new FeatureColumns(
                    feature, all.isEmpty() ? 0 : all.get(all.size() - 1).end()));
        }
        return all;
    }

    /** The column after its last. */
    public int end() {
        return first + feature.width();
    }

    /** Its part of a point. */
    public double[] in(double[] x) {
        return Arrays.copyOfRange(x, first, end());
    }

    /** A text feature's level at the point that begins at {@code start}, which must have one and not be a gap. */
    public int level(double[] points, int start) {
        int level = 0;
        int set = 0;
        for (int k = 0; k < feature.width(); k++) {
            if (points[start + first + k] != 0) {
                level = k;
                set++;
            }
        }
        if (set != 1 || points[start + first + level] != 1) {
            throw new BadInputException(
                    "A point lies between the labels of the text feature " + feature.name()
                            + ", so it cannot be given to the model. A kernel must set one indicator of each text feature to 1, and the others to 0.");
        }
        return level;
    }
}
