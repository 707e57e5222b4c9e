package dev.forerun.adapters.internal.table;

import dev.forerun.core.model.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The XML files inside a workbook, read with no entities and within one limit on their size. */
final class XlsxParts {
  /** Called at the start of each element; it may read on to that element's end. */
  @FunctionalInterface
  interface Visitor {
    void visit(XMLStreamReader xml) throws XMLStreamException;
  }

  /** Counts bytes, since the sizes that a zip declares may be false. */
  static final class Budget {
    private static final long MAX_BYTES = 256L << 20;

    private final String name;
    private long spent;

    Budget(String name) {
      this.name = name;
    }

    void check(long more) {
      if (spent + more > MAX_BYTES) {
        throw new InputException(
            name + ": a workbook may unpack to at most 256 MiB; save the sheet as CSV");
      }
    }

    void spend(long bytes) {
      check(bytes);
      spent += bytes;
    }

    InputStream limit(InputStream source) {
      return new FilterInputStream(source) {
        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
          int count = super.read(into, offset, length);
          spend(Math.max(count, 0));
          return count;
        }
      };
    }
  }

  private final ZipFile zip;
  private final String name;
  private final Budget unpacked;
  private final Budget produced;
  private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();

  XlsxParts(ZipFile zip, String name) {
    this.zip = zip;
    this.name = name;
    this.unpacked = new Budget(name);
    this.produced = new Budget(name);
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", "100");
    // With no DTD these count only &amp; and its like, of which newer JDKs allow too few.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
  }

  boolean has(String part) {
    return zip.getEntry(part) != null;
  }

  /** One shared string can fill many cells, so the text made from the parts has a limit too. */
  void countText(long bytes) {
    produced.spend(bytes);
  }

  /** A part that is absent has no elements. */
  void eachElement(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    unpacked.check(entry.getSize());
    try (InputStream in = unpacked.limit(zip.getInputStream(entry))) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
          throw new InputException(
              name + " declares XML entities, as no spreadsheet does; save it again, or as CSV");
        }
        if (event == XMLStreamConstants.START_ELEMENT) {
          visitor.visit(xml);
        }
      }
    }
  }

  /** In any namespace; empty where it is absent. */
  static String attribute(XMLStreamReader xml, String localName) {
    String value = xml.getAttributeValue(null, localName);
    return value == null ? "" : value;
  }
}
