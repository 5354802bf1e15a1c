package org.genresub.core.internal.text;

import com.google.common.html.HtmlEscapers;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Keeps names from a user's file as plain text wherever they are shown. */
public final class Escape {
    private Escape() {}

    /** For HTML and SVG, in content or in a quoted attribute. */
    public static String markup(String text) {
        return HtmlEscapers.htmlEscaper().escape(terminal(text));
    }

    /** For one line on a terminal: control and direction-changing characters are spelled out. */
    public static String terminal(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || reorders || c >= 0xfffe) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** One line of CSV, with its line end. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    public static String csvLine(List<String> cells) {
        return cells.stream().map(Escape::csvCell).collect(Collectors.joining(",", "", "\n"));
    }

    private static String csvCell(String text) {
        String cell = terminal(text);
        String start = cell.stripLeading();
        if (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 && !Numbers.isNumber(cell)) {
            cell = "'" + cell;
        }
        // A semicolon is quoted too, since some spreadsheets split at it.
        return cell.contains(",") || cell.contains("\"") || cell.contains(";")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    }
}
