/** The stand-ins: cheap learners with their answers at the rows, at the probes and at held-out rows. */
@NullMarked
package org.genresub.standin.internal.bank;

import org.jspecify.annotations.NullMarked;
