/** The protocol of docs/protocol.md, the models that answer through it, and the model {@code worker} that starts one. */
@NullMarked
package org.genresub.predictors.worker.internal;

import org.jspecify.annotations.NullMarked;
