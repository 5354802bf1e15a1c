/** Parts by name: plugins describe components, and a registry builds them from spec strings. */
@NullMarked
package org.genresub.core.plugin;

import org.jspecify.annotations.NullMarked;
