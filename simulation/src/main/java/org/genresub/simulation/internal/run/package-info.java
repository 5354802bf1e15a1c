/** Building a study's parts and computing its replicates, on threads, shards or a cluster. */
@NullMarked
package org.genresub.simulation.internal.run;

import org.jspecify.annotations.NullMarked;
