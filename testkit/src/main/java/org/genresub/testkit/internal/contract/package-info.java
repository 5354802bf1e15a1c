/** The promises of each kind of part. */
@NullMarked
package org.genresub.testkit.internal.contract;

import org.jspecify.annotations.NullMarked;
