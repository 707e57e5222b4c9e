package dev.forerun.adapters.internal.table;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Turns a workbook's cells into text. A date stays a date, and never passes as its day count. */
final class XlsxCells {
  private static final double LAST_DAY = 2_958_465;

  private final List<String> sharedStrings = new ArrayList<>();
  private final List<Boolean> styleIsDate = new ArrayList<>();
  private final Map<String, String> formats = new HashMap<>();
  private final LocalDateTime dayZero;
  private boolean inCellStyles;

  XlsxCells(XlsxParts parts, boolean countsFrom1904) throws IOException, XMLStreamException {
    dayZero =
        countsFrom1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    parts.eachElement(
        "xl/sharedStrings.xml",
        xml -> {
          if (xml.getLocalName().equals("si")) {
            sharedStrings.add(content(xml));
          }
        });
    parts.eachElement("xl/styles.xml", this::readStyle);
  }

  private void readStyle(XMLStreamReader xml) {
    String format = XlsxParts.attribute(xml, "numFmtId");
    switch (xml.getLocalName()) {
      case "numFmt" -> formats.putIfAbsent(format, XlsxParts.attribute(xml, "formatCode"));
      case "cellXfs" -> inCellStyles = true;
      case "xf" -> {
        if (inCellStyles) {
          styleIsDate.add(isDateFormat(format));
        }
      }
      default -> {}
    }
  }

  private boolean isDateFormat(String id) {
    String code = formats.get(id);
    if (code == null) {
      return id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");
    }
    String bare = code.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|(?i)general", "");
    return bare.matches("(?is).*[ymdhs].*");
  }

  /** Reads one {@code c} element to its end. */
  String read(XMLStreamReader xml) throws XMLStreamException {
    String type = XlsxParts.attribute(xml, "t");
    String style = XlsxParts.attribute(xml, "s");
    String value = content(xml);
    if (value.isEmpty() || value.startsWith("=")) {
      return value;
    }
    return switch (type) {
      case "s" -> sharedStrings.get(Integer.parseInt(value.strip()));
      case "b" -> value.equals("1") ? "TRUE" : "FALSE";
      case "", "n" -> number(value.strip(), style.isEmpty() ? 0 : Integer.parseInt(style));
      default -> value;
    };
  }

  private String number(String value, int style) {
    if (style < styleIsDate.size() && styleIsDate.get(style)) {
      double days = Math.max(0, Math.min(LAST_DAY, Double.parseDouble(value)));
      LocalDateTime time = dayZero.plusSeconds(Math.round(days * 86_400));
      return (days == Math.rint(days) ? time.toLocalDate() : time).toString();
    }
    // A stored number always has a decimal point; the zero keeps 1.234 from looking like thousands.
    return Numeral.readingOf(value) == Numeral.Reading.EITHER ? value + "0" : value;
  }

  /** The value or text inside this element; a formula that was never calculated, as itself. */
  private static String content(XMLStreamReader xml) throws XMLStreamException {
    boolean isText = XlsxParts.attribute(xml, "t").equals("str");
    StringBuilder value = new StringBuilder();
    String formula = "";
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.END_ELEMENT) {
        phonetic &= !xml.getLocalName().equals("rPh");
        depth--;
      } else if (event == XMLStreamConstants.START_ELEMENT) {
        switch (xml.getLocalName()) {
          case "v", "t" -> {
            String text = xml.getElementText();
            value.append(phonetic ? "" : text);
          }
          case "f" -> formula = "=" + xml.getElementText();
          default -> {
            phonetic |= xml.getLocalName().equals("rPh");
            depth++;
          }
        }
      }
    }
    return value.isEmpty() && !isText ? formula : value.toString();
  }
}
