/** The plugin, and the running of a program: its input, its answers and its processes. */
@NullMarked
package org.genresub.predictors.command.internal;

import org.jspecify.annotations.NullMarked;
