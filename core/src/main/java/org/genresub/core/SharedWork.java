package org.genresub.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Results that are computed once for each key, with the warnings that came with them. */
final class SharedWork {
    private final Map<Object, Entry> entries = new ConcurrentHashMap<>();

    /** Where work that ignores the model goes, if not here. */
    private final @Nullable SharedWork lasting;

    SharedWork(@Nullable SharedWork lasting) {
        this.lasting = lasting;
    }

    SharedWork storeFor(Object[] key) {
        return lasting == null || Arrays.stream(key).anyMatch(SharedWork::isOfAModel) ? this : lasting.storeFor(key);
    }

    private static boolean isOfAModel(Object part) {
        return part instanceof Problem
                || part instanceof Predictor
                || part instanceof WeightedRows
                || (part instanceof Optional<?> some
                        && some.filter(SharedWork::isOfAModel).isPresent());
    }

    Object get(Object key, Context context, Function<Context, ?> work) {
        return entries.computeIfAbsent(key, unused -> new Entry()).get(context, work);
    }

    private static final class Entry {
        private final List<Warning> warnings = new ArrayList<>();
        private @Nullable Object result;

        synchronized Object get(Context context, Function<Context, ?> work) {
            Object value = result;
            if (value == null) {
                warnings.clear();
                value = work.apply(context.withWarningHandler(warnings::add));
                result = value;
            }
            warnings.forEach(context::warn);
            return value;
        }
    }
}
