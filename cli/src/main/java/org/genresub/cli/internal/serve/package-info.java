/** The jar's side of the Python and R packages. It only translates between the protocol and the assessor. */
@NullMarked
package org.genresub.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
