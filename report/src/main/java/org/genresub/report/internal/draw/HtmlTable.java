package org.genresub.report.internal.draw;

import java.util.Arrays;
import java.util.List;
import org.genresub.core.internal.text.Escape;

/** A table for a {@link Page}. All text is escaped. */
public final class HtmlTable {
    private final String alignments;
    private final List<String> headings;
    private final StringBuilder body = new StringBuilder();

    /**
     * One cell.
     *
     * @param text what it says
     * @param aside a fainter addition, such as an error; may be empty
     * @param marked whether it stands out as the best or the recommended
     */
    public record Cell(String text, String aside, boolean marked) {
        public static Cell of(String text) {
            return new Cell(text, "", false);
        }
    }

    /** {@code alignments} has an l or an r for each column. */
    public HtmlTable(String alignments, List<String> headings) {
        this.alignments = alignments;
        this.headings = List.copyOf(headings);
    }

    public HtmlTable row(String... texts) {
        return row(Arrays.stream(texts).map(Cell::of).toList());
    }

    public HtmlTable row(List<Cell> cells) {
        body.append("<tr>");
        for (int c = 0; c < cells.size(); c++) {
            Cell cell = cells.get(c);
            body.append("<td").append(alignment(c)).append('>');
            body.append(cell.marked() ? "<mark>" : "")
                    .append(Escape.markup(cell.text()))
                    .append(cell.marked() ? "</mark>" : "");
            if (!cell.aside().isEmpty()) {
                body.append(" <small>").append(Escape.markup(cell.aside())).append("</small>");
            }
            body.append("</td>");
        }
        body.append("</tr>\n");
        return this;
    }

    void appendTo(StringBuilder html) {
        html.append("<div class=\"scroll\"><table").append(headings.size() > 7 ? " class=\"wide\"" : "");
        html.append(">\n<thead><tr>");
        for (int c = 0; c < headings.size(); c++) {
            html.append("<th")
                    .append(alignment(c))
                    .append('>')
                    .append(Escape.markup(headings.get(c)))
                    .append("</th>");
        }
        html.append("</tr></thead>\n<tbody>\n").append(body).append("</tbody></table></div>\n");
    }

    private String alignment(int column) {
        return alignments.charAt(column) == 'r' ? " class=\"r\"" : "";
    }
}
