package org.genresub.simulation.internal.store;

/** One piece of work: a sample from one population, counted from 0, and everything that is computed on it. */
public record WorkUnit(int replicate, int population) {}
