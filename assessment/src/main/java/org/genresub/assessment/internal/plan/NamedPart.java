package org.genresub.assessment.internal.plan;

/**
 * A part that will be used.
 *
 * @param label the short name that tables show: the spec as it was typed, or the caller's label
 * @param spec the full spec, or the label again for a part that has none
 * @param own whether it is the caller's object
 */
public record NamedPart<T>(String label, String spec, T part, boolean own) {}
