package dev.forerun.adapters.internal.sbml.read;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Parses XML safely, and leaves out what has no bearing on the mathematics. */
final class XmlFile {
  private static final int MAX_DEPTH = 1000;
  private static final int MAX_ELEMENTS = 2_000_000;
  private static final String MATHML = "http://www.w3.org/1998/Math/MathML";
  private static final Set<String> STAND_INS =
      Set.of("http://sbml.org/annotations/symbols", "http://sbml.org/annotations/distribution");
  private static final Set<String> SKIPPED =
      Set.of(
          "notes",
          "annotation",
          "annotation-xml",
          "message",
          "listOfUnitDefinitions",
          "listOfCompartmentTypes",
          "listOfSpeciesTypes",
          "listOfModifiers");

  /** Of a required package: its declaration, and what only offers the model to other models. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "required",
          "listOfPorts",
          "listOfModelDefinitions",
          "listOfExternalModelDefinitions",
          "listOfUncertainties");

  private final XMLStreamReader xml;
  private final Set<String> requiredPackages = new HashSet<>();
  private String coreNamespace = "";
  private int elements;

  private XmlFile(XMLStreamReader xml) {
    this.xml = xml;
  }

  static Element parse(String text) {
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(WstxInputProperties.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MAX_DEPTH + 1);
    if (!text.stripLeading().startsWith("<")) {
      throw new InputException("this is not XML; export the model as SBML Level 2 or 3");
    }
    // Blank lines before the declaration are not XML, but pasting leaves them there.
    String body = text.replaceFirst("^(\\s*+)<\\?xml\\s[^>]*+>", "$1");
    try {
      return new XmlFile(factory.createXMLStreamReader(new StringReader(body))).document();
    } catch (XMLStreamException e) {
      String place =
          e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InputException(
          place + "the XML is broken (" + cause + "); mend it, or export the model again", e);
    }
  }

  private Element document() throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.getEventType() == XMLStreamConstants.DTD) {
        throw error("a DOCTYPE and its entities are not allowed in SBML; remove the DOCTYPE");
      }
    }
    if (!xml.getLocalName().equals("sbml")) {
      throw error(
          "the document is %s, not 'sbml'; export the model as SBML Level 2 or 3"
              .formatted(Text.quote(xml.getLocalName())));
    }
    findRequiredPackages();
    coreNamespace = Objects.toString(xml.getNamespaceURI(), "");
    Element root = element(1);
    while (xml.hasNext()) {
      xml.next();
    }
    return root;
  }

  private void findRequiredPackages() {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String namespace = Objects.toString(xml.getAttributeNamespace(i), "");
      boolean required =
          xml.getAttributeLocalName(i).equals("required")
              && !Set.of("false", "0").contains(xml.getAttributeValue(i).strip());
      // That package only brings the mathematics of Level 3 Version 2 to Version 1.
      if (required && !namespace.contains("/l3v2extendedmath/")) {
        requiredPackages.add(namespace);
      }
    }
  }

  /** Exporters declare packages that the model never uses, so only a use is refused. */
  private void refuseRequiredPackage(@Nullable String namespace, String word) {
    if (requiredPackages.contains(namespace) && !WITHOUT_EFFECT.contains(word)) {
      String name =
          String.valueOf(namespace).replaceFirst("^.*/level3/version\\d/(\\w+)/.*$", "$1");
      throw error(
          "%s belongs to the required package %s, which is not supported; flatten the model to SBML core"
              .formatted(Text.quote(word), Text.quote(name)));
    }
  }

  /** An empty list of a package says nothing either. */
  private void refusePackageElement() {
    String name = xml.getLocalName();
    if (name.equals("submodel")) {
      // Their reactions would be lost, whatever the file says of the package being required.
      throw error(
          "submodels (the package 'comp') are not supported; flatten the model to SBML core");
    }
    if (!name.startsWith("listOf")) {
      refuseRequiredPackage(xml.getNamespaceURI(), name);
    }
  }

  private Element element(int depth) throws XMLStreamException {
    count(depth);
    String name = xml.getLocalName();
    int line = xml.getLocation().getLineNumber();
    Map<String, String> attributes = attributes();
    List<Element> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean isRateOf = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      } else if (xml.isStartElement() && matters()) {
        children.add(element(depth + 1));
        text.append(' ');
      } else if (xml.isStartElement()) {

        isRateOf |= skip(depth + 1, name.equals("functionDefinition"));
      }
    }
    if (isRateOf) {
      return new Element(name, line, attributes, List.of(rateOfFunction(line)), "");
    }
    return new Element(name, line, attributes, List.copyOf(children), text.toString().strip());
  }

  /** Other namespaces are packages, and those that are not required cannot change a result. */
  private boolean matters() {
    String namespace = Objects.toString(xml.getNamespaceURI(), "");
    boolean core =
        Objects.toString(xml.getPrefix(), "").isEmpty()
            ? !namespace.matches(".*/level3/version\\d/\\w+/version\\d+")
            : namespace.equals(coreNamespace) || namespace.equals(MATHML);
    return core && !SKIPPED.contains(xml.getLocalName());
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String namespace = Objects.toString(xml.getAttributeNamespace(i), "");
      if (namespace.isEmpty() || namespace.equals(coreNamespace) || namespace.equals(MATHML)) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      } else {
        refuseRequiredPackage(namespace, xml.getAttributeLocalName(i));
      }
    }
    return attributes.isEmpty() ? Map.of() : attributes;
  }

  /** Returns whether this is an annotation by which a function stands for rateOf. */
  private boolean skip(int depth, boolean inFunction) throws XMLStreamException {
    boolean isRateOf = false;
    // From this level down, what is passed over cannot bear on the model.
    int inert = Integer.MAX_VALUE;
    for (int open = 1; open > 0; ) {
      inert = open < inert ? Integer.MAX_VALUE : inert;
      if (xml.isStartElement() && open < inert) {
        refusePackageElement();
        String name = xml.getLocalName();
        inert = SKIPPED.contains(name) || WITHOUT_EFFECT.contains(name) ? open : inert;
      }
      xml.next();
      open += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
      checkDepth(depth + open - 1);
      isRateOf |= inFunction && xml.isStartElement() && standsForRateOf();
    }
    return isRateOf;
  }

  /** COPASI, Antimony and libSBML give what a level lacks a dummy function with such a mark. */
  private boolean standsForRateOf() {
    if (!STAND_INS.contains(Objects.toString(xml.getNamespaceURI(), ""))) {
      return false;
    }
    String meaning = Objects.toString(xml.getAttributeValue(null, "definition"), "");
    if (!meaning.endsWith("/wiki/Derivative")) {
      throw error(
          "a function stands for %s, and random draws in formulas are not supported; use a parameter"
              .formatted(Text.quote(meaning.substring(meaning.lastIndexOf('/') + 1))));
    }
    return true;
  }

  private static Element rateOfFunction(int line) {
    Element x = new Element("ci", line, Map.of(), List.of(), "x");
    Map<String, String> symbol = Map.of("definitionURL", MathMl.SYMBOLS + "rateOf");
    Element call = parent("apply", new Element("csymbol", line, symbol, List.of(), ""), x);
    return parent("math", parent("lambda", parent("bvar", x), call));
  }

  private static Element parent(String name, Element... children) {
    return new Element(name, children[0].line(), Map.of(), List.of(children), "");
  }

  private void count(int depth) {
    checkDepth(depth);
    if (++elements > MAX_ELEMENTS) {
      throw error("the model has more than " + MAX_ELEMENTS + " elements; make it smaller");
    }
  }

  private void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw error("elements are nested more than " + MAX_DEPTH + " deep; flatten them");
    }
  }

  private InputException error(String message) {
    return new InputException("line " + xml.getLocation().getLineNumber() + ": " + message);
  }
}
