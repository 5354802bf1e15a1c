/** A model from another Java library. */
@NullMarked
package org.example.tribuo;

import org.jspecify.annotations.NullMarked;
