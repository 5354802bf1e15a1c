/** Runs a study's replicates on Apache Spark's executors. Nothing here is part of the API. */
@NullMarked
package org.genresub.spark.internal;

import org.jspecify.annotations.NullMarked;
