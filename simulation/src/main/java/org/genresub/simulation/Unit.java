package org.genresub.simulation;

/** One piece of work: a sample from one population, counted from 0, and everything that is computed on it. */
record Unit(int replicate, int population) {}
