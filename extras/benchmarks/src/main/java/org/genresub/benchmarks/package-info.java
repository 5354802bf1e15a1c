/** The measurements behind docs/performance.md. */
@NullMarked
package org.genresub.benchmarks;

import org.jspecify.annotations.NullMarked;
