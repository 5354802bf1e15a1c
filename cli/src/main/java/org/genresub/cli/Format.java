package org.genresub.cli;

/** How results are printed. */
enum Format {
    TABLE,
    JSON,
    CSV
}
