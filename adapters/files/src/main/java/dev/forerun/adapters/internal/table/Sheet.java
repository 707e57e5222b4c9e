package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One worksheet as tab-separated text, in which each line has its row's number. */
final class Sheet {
  private static final int MAX_ROWS = 1 << 20;
  private static final int MAX_COLUMNS = 1 << 14;
  private static final int HEADING_ROWS = 50;

  private final String title;
  private final XlsxParts parts;
  private final XlsxCells cells;
  private final List<String> expected;
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private final List<RowEnd> rowEnds = new ArrayList<>();
  private int row;
  private int nextColumn;
  private int tabs;
  private int widest;
  private int numbers;
  private boolean hasExpectedName;

  Sheet(String title, String part, XlsxParts parts, XlsxCells cells, List<String> expected)
      throws IOException, XMLStreamException {
    this.title = title;
    this.parts = parts;
    this.cells = cells;
    this.expected = expected.stream().map(Cells::looseName).toList();
    parts.eachElement(part, this::visit);
    endRow();
  }

  private void visit(XMLStreamReader xml) throws XMLStreamException {
    String reference = XlsxParts.attribute(xml, "r");
    if (xml.getLocalName().equals("row")) {
      int number = reference.isEmpty() ? row + 1 : Integer.parseInt(reference);
      if (number <= row || number > MAX_ROWS) {
        throw new XMLStreamException("row " + number + " is out of order");
      }
      for (; row < number; row++) {
        if (row > 0) {
          endRow();
        }
      }
    } else if (xml.getLocalName().equals("c")) {
      int column = reference.isEmpty() ? nextColumn : columnOf(reference);
      if (column < nextColumn || column >= MAX_COLUMNS) {
        throw new XMLStreamException("cell " + reference + " is out of order");
      }
      nextColumn = column + 1;
      add(column, cells.read(xml));
    }
  }

  private static int columnOf(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column - 1;
  }

  private void add(int column, String value) {
    if (value.isBlank()) {
      return;
    }
    numbers += Numeral.isNumber(value.strip()) ? 1 : 0;
    hasExpectedName |= row <= HEADING_ROWS && expected.contains(Cells.looseName(value));
    String cell = value.replace('\t', ' ').replace('\n', ' ').replace('\r', ' ');
    boolean needsQuotes = cell.contains("\"") || cell.indexOf('#') > 0;
    String written = needsQuotes ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    parts.countText(column - tabs + (long) written.length());
    text.writeBytes(("\t".repeat(column - tabs) + written).getBytes(UTF_8));
    tabs = column;
    widest = Math.max(widest, column);
  }

  private void endRow() {
    rowEnds.add(new RowEnd(text.size(), tabs));
    tabs = 0;
    nextColumn = 0;
  }

  String title() {
    return title;
  }

  int numbers() {
    return numbers;
  }

  boolean hasExpectedName() {
    return hasExpectedName;
  }

  /** A sheet stores no empty cells, so each row is filled out to the widest. */
  byte[] text() {
    byte[] unpadded = text.toByteArray();
    ByteArrayOutputStream padded = new ByteArrayOutputStream();
    int start = 0;
    for (RowEnd end : rowEnds) {
      int missing = end.offset() == start ? 0 : widest - end.tabs();
      parts.countText(missing);
      padded.write(unpadded, start, end.offset() - start);
      padded.writeBytes(("\t".repeat(missing) + "\n").getBytes(UTF_8));
      start = end.offset();
    }
    return padded.toByteArray();
  }

  private record RowEnd(int offset, int tabs) {}
}
