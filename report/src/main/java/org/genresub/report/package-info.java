/** HTML reports, which need no script, font or network. */
@NullMarked
package org.genresub.report;

import org.jspecify.annotations.NullMarked;
