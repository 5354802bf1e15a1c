package org.genresub.data.internal.source;

import java.nio.charset.StandardCharsets;

/** Tells kinds of file apart by their first bytes, whatever their names. */
public final class Signatures {
    private static final String SAVE = " Save the table as CSV or xlsx.";
    private static final String UNPACK = " Unpack it first, or pipe it in with - for the file's name.";

    /** First bytes, as Latin-1, and what to say about them. */
    private static final String[][] FOREIGN = {
        {
            "\320\317\021\340",
            "This is an old xls workbook, or one with a password. Save it as xlsx or CSV with no password."
        },
        {"\037\213", "This file is compressed with gzip." + UNPACK},
        {"BZh91AY", "This file is compressed with bzip2." + UNPACK},
        {"\3757zXZ", "This file is compressed with xz." + UNPACK},
        {"(\265/\375", "This file is compressed with zstd." + UNPACK},
        {"PAR1\025", "This is a Parquet file." + SAVE},
        {"ARROW1\0", "This is an Arrow file." + SAVE},
        {"\223NUMPY", "This is a NumPy array." + SAVE},
        {"SQLite format 3", "This is an SQLite database." + SAVE},
        {"%PDF-", "This is a PDF document." + SAVE},
        {"{\\rtf", "This is a rich text document." + SAVE},
        {"<?xml", "This is an XML document." + SAVE},
        {"<!DOCTYPE", "This is a web page." + SAVE},
        {"<!doctype", "This is a web page." + SAVE},
        {"<html", "This is a web page." + SAVE},
        {"{\"", "This is JSON." + SAVE},
        {"{\n", "This is JSON." + SAVE},
        {"[{", "This is JSON." + SAVE},
        {"[\n", "This is JSON." + SAVE},
        {"version https://git-lfs", "This is a Git LFS pointer. Fetch the table with git lfs pull."}
    };

    private Signatures() {}

    public static boolean isZip(byte[] start) {
        return begins(start, "PK\003\004");
    }

    public static void refuseForeign(byte[] start, Origin origin) {
        for (String[] kind : FOREIGN) {
            if (begins(start, kind[0])) {
                throw origin.error(kind[1]);
            }
        }
    }

    /** Refuses decoded text that is full of control characters. A few NULs are padding, as some exports leave. */
    public static void refuseBinary(String start, Origin origin) {
        int controls = 0;
        int nuls = 0;
        for (int i = 0; i < start.length(); i++) {
            char c = start.charAt(i);
            nuls += c == 0 ? 1 : 0;
            controls += c > 0 && c < ' ' && "\t\n\r\f\033\032".indexOf(c) < 0 ? 1 : 0;
        }
        if (controls > 2 + start.length() / 25 || nuls > 0.9 * start.length()) {
            throw origin.error("This is not text or an xlsx workbook." + SAVE);
        }
    }

    public static boolean begins(byte[] start, String signature) {
        return start.length >= signature.length()
                && new String(start, 0, signature.length(), StandardCharsets.ISO_8859_1).equals(signature);
    }
}
