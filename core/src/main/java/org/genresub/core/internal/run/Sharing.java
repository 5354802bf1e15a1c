package org.genresub.core.internal.run;

import org.genresub.core.Context;

/** Gives an estimator whose parts need the same work a context that shares it. */
public final class Sharing {

    private Sharing() {}

    /** The context itself if it shares work, which shows in its keeping a mark; and else with a new store. */
    public static Context of(Context context) {
        Object first = mark(context);
        return first.equals(mark(context)) ? context : context.withSharedWork();
    }

    private static Object mark(Context context) {
        return context.shared(Object.class, unused -> new Object());
    }
}
