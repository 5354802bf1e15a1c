/** Numerics and text helpers that genresub's modules share. Not for users: it may change in any release. */
@NullMarked
package org.genresub.core.internal;

import org.jspecify.annotations.NullMarked;
