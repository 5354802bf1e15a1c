package org.genresub.data.internal.xlsx;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.genresub.core.internal.io.Memory;
import org.genresub.core.internal.text.Numbers;
import org.genresub.data.internal.source.FileBytes;
import org.genresub.data.internal.source.Limits;
import org.genresub.data.internal.source.Origin;

/** Checks a workbook's zip archive against the limits before fastexcel, which has none, unpacks it. */
final class WorkbookArchive {
    /** The part that says which part holds each sheet. */
    static final String LINKS = "xl/_rels/workbook.xml.rels";

    /** A character can take ten bytes as an XML reference. */
    private static final int LONGEST_TEXT = 10 * Limits.CELL_CHARACTERS;

    /** Bytes of heap for a byte of the parts that fastexcel keeps whole. */
    private static final double KEPT_COST = 3;

    private final Origin origin;
    private final byte[] buffer = new byte[FileBytes.CHUNK];
    private final byte[] bytes;
    private final ZipFile zip;
    private long unpacked;

    WorkbookArchive(FileBytes source, Origin origin) throws IOException {
        this.origin = origin;
        try (InputStream in = source.open()) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            Memory.require(3.0 * size / Double.BYTES, "Opening " + origin.name(), "Save the table as CSV.");
        }
        try (InputStream in = source.open()) {
            bytes = in.readAllBytes();
        }
        // The channel is an array, so there is nothing to close.
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }

    /** Opens the workbook, unless the archive is too large or is none. */
    ReadableWorkbook open() throws IOException {
        // Formats alone tell dates from numbers, but fastexcel fails if it is asked for them and finds none.
        ReadingOptions options = new ReadingOptions(inspect(), false);
        return new ReadableWorkbook(new ByteArrayInputStream(withoutLooseLinks()), options);
    }

    /** The part with this name, which is empty if there is none. */
    InputStream part(String name) throws IOException {
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (entry.getName().equalsIgnoreCase(name)) {
                return zip.getInputStream(entry);
            }
        }
        return InputStream.nullInputStream();
    }

    /** fastexcel gives up the whole workbook for one sheet whose link names no part. */
    private byte[] withoutLooseLinks() throws IOException {
        String links;
        try (InputStream in = part(LINKS)) {
            links = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
        String sound = links.replaceAll("<Relationship\\s(?![^<>]*Target\\s*=)[^<>]*/>", "");
        if (sound.equals(links)) {
            return bytes;
        }
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(copy)) {
            zip.copyRawEntries(out, entry -> !entry.getName().equalsIgnoreCase(LINKS));
            out.putArchiveEntry(new ZipArchiveEntry(LINKS));
            out.write(sound.getBytes(StandardCharsets.ISO_8859_1));
            out.closeArchiveEntry();
        }
        return copy.toByteArray();
    }

    /** Checks the limits, and returns whether there are cell styles. */
    private boolean inspect() throws IOException {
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
