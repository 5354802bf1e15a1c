/** What the commands share with the extras. Nothing here is part of the API. */
@NullMarked
package org.genresub.cli.internal;

import org.jspecify.annotations.NullMarked;
