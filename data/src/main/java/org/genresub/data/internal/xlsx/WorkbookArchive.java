package org.genresub.data.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Origin;

/** Checks a workbook's zip archive against the limits before fastexcel, which has none, unpacks it. */
final class WorkbookArchive {
    /** A character can take ten bytes as an XML reference. */
    private static final int LONGEST_TEXT = 10 * Limits.CELL_CHARACTERS;

    /** Bytes of heap for a byte of the parts that fastexcel keeps whole. */
    private static final double KEPT_COST = 3;

    private final Origin origin;
    private final byte[] buffer = new byte[FileBytes.CHUNK];
    private long unpacked;

    private WorkbookArchive(Origin origin) {
        this.origin = origin;
    }

    /** Refuses an archive that is too large or is no workbook, and returns whether it has cell styles. */
    static boolean inspect(FileBytes source, Origin origin) throws IOException {
        byte[] bytes;
        try (InputStream in = source.open()) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            Memory.require(3.0 * size / Double.BYTES, "Opening " + origin.name(), "Save the table as CSV.");
        }
        try (InputStream in = source.open()) {
            bytes = in.readAllBytes();
        }
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            return new WorkbookArchive(origin).inspect(zip);
        }
    }

    private boolean inspect(ZipFile zip) throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
            throw origin.error(
                    "This is a zip archive or another kind of spreadsheet, not an xlsx workbook. Unpack it, or save the table as CSV or xlsx.");
        }
        requireWithinLimit(entries.stream()
                .mapToDouble(entry -> Math.max(0, entry.getSize()))
                .sum());
        boolean styles = false;
        for (ZipArchiveEntry entry : entries) {
            String name = entry.getName().toLowerCase(Locale.ROOT);
            styles |= name.endsWith("/styles.xml");
            if (name.contains("sharedstrings") || name.endsWith("/styles.xml")) {
                Memory.require(
                        KEPT_COST * entry.getSize() / Double.BYTES,
                        "The text of " + origin.name(),
                        "Save the table as CSV.");
            }
            try (InputStream in = zip.getInputStream(entry)) {
                measure(in, entry.getSize(), name.endsWith(".xml"));
            }
        }
        return styles;
    }

    /** The sizes that an archive declares need not be true, so each part is unpacked once and counted. */
    private void measure(InputStream in, long declared, boolean xml) throws IOException {
        long end = unpacked + declared;
        int run = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            unpacked += count;
            if (unpacked > end) {
                throw new IOException("a part is larger than the archive says");
            }
            for (int i = 0; xml && i < count; i++) {
                run = buffer[i] == '<' ? 0 : run + 1;
            }
            if (run > LONGEST_TEXT) {
                throw origin.error("A cell has more than " + Numbers.count(Limits.CELL_CHARACTERS)
                        + " characters, which is the limit. Shorten it.");
            }
        }
    }

    private void requireWithinLimit(double bytes) {
        if (bytes > Limits.UNPACKED_BYTES) {
            throw origin.error(
                    "The workbook unpacks to more than " + Memory.size((double) Limits.UNPACKED_BYTES / Double.BYTES)
                            + ", which is the limit. Save the table as CSV.");
        }
    }
}
