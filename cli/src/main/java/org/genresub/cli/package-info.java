/** The command line and its reports. */
@NullMarked
package org.genresub.cli;

import org.jspecify.annotations.NullMarked;
