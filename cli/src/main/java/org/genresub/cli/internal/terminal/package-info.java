/** The standard streams, and progress on a terminal. */
@NullMarked
package org.genresub.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
