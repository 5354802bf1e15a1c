package org.genresub.core.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.genresub.core.ErrorEstimator;
import org.genresub.core.Learner;
import org.genresub.core.Predictor;
import org.junit.jupiter.api.Test;

class ForwardingTest {
    /** Fails when an interface gains a method that its forwarding class does not pass on. */
    @Test
    void everyMethodOfTheInterfaceReachesTheInnerPart() throws ReflectiveOperationException {
        check(Predictor.class, inner -> new ForwardingPredictor(inner) {});
        check(ErrorEstimator.class, inner -> new ForwardingEstimator(inner) {});
        check(Learner.class, inner -> new ForwardingLearner(inner) {
            @Override
            protected Learner around(Learner other) {
                return other;
            }
        });
    }

    private static <T> void check(Class<T> type, UnaryOperator<T> wrap) throws ReflectiveOperationException {
        List<Method> called = new ArrayList<>();
        T wrapper = wrap.apply(type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    called.add(method);
                    return method.getReturnType() == type
                            ? proxy
                            : zero(method.getReturnType() == void.class ? Object.class : method.getReturnType());
                })));
        for (Method method : type.getMethods()) {
            if (!Modifier.isStatic(method.getModifiers())) {
                called.clear();
                method.invoke(
                        wrapper,
                        Arrays.stream(method.getParameterTypes())
                                .map(ForwardingTest::zero)
                                .toArray());
                assertThat(called).as(method.toString()).startsWith(method);
            }
        }
    }

    private static Object zero(Class<?> type) {
        return Array.get(Array.newInstance(type, 1), 0);
    }
}
