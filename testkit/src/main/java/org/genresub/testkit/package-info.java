/** Contract tests for plugin authors. Start at {@link org.genresub.testkit.Contracts}. */
@NullMarked
package org.genresub.testkit;

import org.jspecify.annotations.NullMarked;
