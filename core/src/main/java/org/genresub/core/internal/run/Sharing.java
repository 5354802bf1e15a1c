package org.genresub.core.internal.run;

import java.util.function.Function;
import org.genresub.core.Context;

/** Gives an estimator whose parts need the same work a context that shares it. */
public final class Sharing {
    private static final Function<Context, Object> MARK = context -> new Object();

    private Sharing() {}

    /** The context itself if it shares work, which shows in its keeping a mark; and else with a new store. */
    public static Context of(Context context) {
        Object mark = context.shared(Object.class, MARK);
        return mark.equals(context.shared(Object.class, MARK)) ? context : context.withSharedWork();
    }
}
