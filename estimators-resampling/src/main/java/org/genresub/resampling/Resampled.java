package org.genresub.resampling;

import org.genresub.core.Splitter;

/** The pooled held-out losses of any splitter's splits. With k folds, this is cross-validation. */
record Resampled(Splitter splitter) implements Refitting {}
