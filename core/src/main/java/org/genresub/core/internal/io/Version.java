package org.genresub.core.internal.io;

import java.util.Objects;

/** The release of genresub that is running. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
