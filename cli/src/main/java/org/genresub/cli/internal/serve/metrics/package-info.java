/** The host's functions as metrics. */
@NullMarked
package org.genresub.cli.internal.serve.metrics;

import org.jspecify.annotations.NullMarked;
