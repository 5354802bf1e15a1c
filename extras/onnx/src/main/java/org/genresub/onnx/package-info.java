/** Models in the ONNX format. Like any outside plugin, this one uses only genresub's public API. */
@NullMarked
package org.genresub.onnx;

import org.jspecify.annotations.NullMarked;
