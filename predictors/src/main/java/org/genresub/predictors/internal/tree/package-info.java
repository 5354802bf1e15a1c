/** Decision trees and random forests. */
@NullMarked
package org.genresub.predictors.internal.tree;

import org.jspecify.annotations.NullMarked;
