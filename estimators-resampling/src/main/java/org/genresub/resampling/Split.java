package org.genresub.resampling;

/** The rows to fit on and the rows to test on, with a name for messages such as "fold 3 of 10". */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Split(String name, int[] train, int[] test) {}
