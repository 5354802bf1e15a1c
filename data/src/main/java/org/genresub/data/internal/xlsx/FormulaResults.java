package org.genresub.data.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Finds the columns of a sheet whose formulas were computed. Libraries that write workbooks compute nothing: openpyxl
 * saves no result, and XlsxWriter saves 0 and asks the next program to compute all. fastexcel shows neither that
 * request nor the difference between no result and the empty text, so the XML is read here.
 */
final class FormulaResults {
    private interface Visitor {
        void visit(String element, XMLStreamReader xml) throws XMLStreamException;
    }

    private final WorkbookArchive archive;
    private final BitSet computed = new BitSet();
    private boolean zeroIsNoResult;
    private String part = "";
    private int column;
    private boolean formula;
    private boolean text;

    /** Goes through the whole sheet. */
    FormulaResults(WorkbookArchive archive, String sheetId) throws IOException {
        this.archive = archive;
        read(
                "xl/workbook.xml",
                (element, xml) -> zeroIsNoResult |= element.equals("calcPr")
                        && attribute(xml, "fullCalcOnLoad").matches("1|true"));
        read(
                WorkbookArchive.LINKS,
                (element, xml) -> part = attribute(xml, "Id").equals(sheetId) ? attribute(xml, "Target") : part);
        read(part.startsWith("/") ? part.substring(1) : "xl/" + part, this::inSheet);
    }

    /** Whether some formula in a column has a result that a program computed. */
    boolean areSaved(int index) {
        return computed.get(index);
    }

    private void inSheet(String element, XMLStreamReader xml) throws XMLStreamException {
        switch (element) {
            case "row" -> column = -1;
            case "c" -> {
                String address = attribute(xml, "r");
                column = address.isEmpty() ? column + 1 : new CellAddress(address).getColumn();
                text = attribute(xml, "t").equals("str");
                formula = false;
            }
            case "f" -> formula = true;
            case "v" -> {
                if (formula && isResult(xml.getElementText())) {
                    computed.set(column);
                }
            }
            default -> {}
        }
    }

    private boolean isResult(String saved) {
        return text || !(saved.isEmpty() || (zeroIsNoResult && saved.equals("0")));
    }

    private void read(String name, Visitor visitor) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (InputStream in = archive.part(name)) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    visitor.visit(xml.getLocalName(), xml);
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }
}
