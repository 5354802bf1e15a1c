/** Groups of flags that the commands share. */
@NullMarked
package org.genresub.cli.internal.options;

import org.jspecify.annotations.NullMarked;
