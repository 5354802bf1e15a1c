package org.genresub.predictors.command.internal;

/**
 * What one run of a program gave.
 *
 * @param predictions one for each point
 * @param probabilities each class's, point after point, or none
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record ProgramAnswer(double[] predictions, double[] probabilities) {}
