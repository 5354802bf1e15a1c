/** The registration of the model {@code onnx}. Not for users. */
@NullMarked
package org.genresub.onnx.internal;

import org.jspecify.annotations.NullMarked;
