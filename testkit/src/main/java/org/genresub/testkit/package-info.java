/** Contract tests for plugin authors. */
@NullMarked
package org.genresub.testkit;

import org.jspecify.annotations.NullMarked;
