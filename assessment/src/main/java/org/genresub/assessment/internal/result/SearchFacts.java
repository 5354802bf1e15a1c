package org.genresub.assessment.internal.result;

import java.util.List;
import java.util.Set;

/**
 * What a grid adds to a result.
 *
 * @param notes how the candidates were judged, and why
 * @param failed the labels of the candidates that gave no figure, of which a warning tells
 */
public record SearchFacts(List<String> notes, Set<String> failed) {}
