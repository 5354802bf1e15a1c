package org.genresub.core.internal.io;

import org.genresub.core.BadInputException;
import org.genresub.core.internal.text.Numbers;

/** Refuses work that cannot fit before any of it is allocated. */
public final class Memory {
    private static final double SHARE_OF_HEAP = 0.6;
    private static final double LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private Memory() {}

    /** Refuses {@code work} if it needs more {@code doubles} than the heap or an array can hold. */
    public static void require(double doubles, String work, String alternative) {
        if (doubles < 1e5) {
            return;
        }
        double room =
                Math.min(LARGEST_ARRAY, SHARE_OF_HEAP * Runtime.getRuntime().maxMemory() / Double.BYTES);
        if (doubles > room) {
            throw new BadInputException(work + " would take " + size(doubles) + " of memory, and there is room for "
                    + size(room) + ". " + alternative);
        }
    }

    public static String size(double doubles) {
        double megabytes = doubles * Double.BYTES / 1e6;
        return megabytes < 1000 ? Numbers.rounded(megabytes, 2) + " MB" : Numbers.rounded(megabytes / 1000, 2) + " GB";
    }
}
