package dev.forerun.adapters.internal.table;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** Finds the sheet with the data in an xlsx file (ECMA-376), and gives it as tab-separated text. */
final class Workbook {
  private final XlsxParts parts;
  private final String name;
  private final Map<String, String> visibleSheets = new LinkedHashMap<>();
  private boolean countsFrom1904;

  private Workbook(ZipFile zip, String name) {
    this.parts = new XlsxParts(zip, name);
    this.name = name;
  }

  static byte[] tableOf(InputStream in, String name, List<String> expected) throws IOException {
    // Only a zip's directory, at its end, is reliable; so a stream is first copied to a file.
    Path copy = Files.createTempFile("forerun", ".xlsx");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        new XlsxParts.Budget(name).limit(in).transferTo(out);
      }
      try (ZipFile zip = new ZipFile(copy.toFile())) {
        return new Workbook(zip, name).dataSheet(expected).text();
      }
    } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
      throw new InputException(name + " is a damaged workbook; save it again, or as CSV", e);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private Sheet dataSheet(List<String> expected) throws IOException, XMLStreamException {
    if (!parts.has("xl/workbook.xml")) {
      throw new InputException(
          name + " is a zip file but no xlsx workbook; unpack it, or save it as xlsx or CSV");
    }
    findSheets();
    XlsxCells cells = new XlsxCells(parts, countsFrom1904);
    List<Sheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> sheet : visibleSheets.entrySet()) {
      sheets.add(new Sheet(sheet.getKey(), sheet.getValue(), parts, cells, expected));
    }
    sheets = narrow(sheets, sheet -> sheet.numbers() > 0);
    sheets = narrow(sheets, Sheet::hasExpectedName);
    sheets = narrow(sheets, sheet -> sheet.numbers() > 2);
    if (sheets.isEmpty() || sheets.get(0).numbers() == 0) {
      throw new InputException(name + " has no visible sheet with numbers; add the data");
    }
    if (sheets.size() > 1) {
      throw new InputException(
          "%s has data on several sheets (%s); hide the others, or save the one to read as CSV"
              .formatted(
                  name,
                  sheets.stream()
                      .map(s -> Text.quote(s.title()))
                      .collect(Collectors.joining(", "))));
    }
    return sheets.get(0);
  }

  private static List<Sheet> narrow(List<Sheet> sheets, Predicate<Sheet> wanted) {
    List<Sheet> kept = sheets.stream().filter(wanted).toList();
    return kept.isEmpty() ? sheets : kept;
  }

  private void findSheets() throws IOException, XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    parts.eachElement(
        "xl/_rels/workbook.xml.rels",
        xml -> {
          String target = XlsxParts.attribute(xml, "Target");
          targets.put(
              XlsxParts.attribute(xml, "Id"),
              target.startsWith("/") ? target.substring(1) : "xl/" + target);
        });
    parts.eachElement(
        "xl/workbook.xml",
        xml -> {
          if (xml.getLocalName().equals("workbookPr")) {
            countsFrom1904 |= XlsxParts.attribute(xml, "date1904").matches("1|true");
          } else if (xml.getLocalName().equals("sheet")
              && XlsxParts.attribute(xml, "state").matches("|visible")) {
            visibleSheets.put(
                XlsxParts.attribute(xml, "name"),
                targets.getOrDefault(XlsxParts.attribute(xml, "id"), ""));
          }
        });
  }
}
