package org.genresub.core.plugin;

import java.util.function.Supplier;

/** A checked value: its full spelling, and a way to build it. Nothing is built until a whole spec has passed. */
record Resolved<T>(String spec, Supplier<T> value) {}
