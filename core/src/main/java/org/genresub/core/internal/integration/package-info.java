/** The standard integrators. Not for users: it may change in any release. */
@NullMarked
package org.genresub.core.internal.integration;

import org.jspecify.annotations.NullMarked;
