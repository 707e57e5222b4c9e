package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.MathContainer;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;

/**
 * A document that JSBML has read, after a check for all that it would pass over with a line in its
 * log: misspelt names, malformed numbers, repeated identifiers. In JSBML's copy each formula is
 * replaced by its number, by which {@link #math} finds the original.
 */
final class CheckedDocument {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*+");
  private static final Set<String> NAMED =
      Set.of("compartment", "species", "parameter", "reaction");

  private final StringBuilder xml = new StringBuilder("<?xml version='1.0' encoding='UTF-8'?>");
  private final List<Element> formulas = new ArrayList<>();
  private final Set<String> globalIds = new HashSet<>();
  private final Set<String> localIds = new HashSet<>();
  private final Map<String, String> displayNames = new HashMap<>();
  private final boolean level3;
  private final Model model;

  CheckedDocument(Element root) {
    String level = root.attribute("level", "");
    if (!level.equals("2") && !level.equals("3")) {
      throw root.error(
          "SBML Level %s is not supported; convert the model to Level 2 or 3"
              .formatted(level.equals("1") ? level : Text.quote(level)));
    }
    if (root.children().isEmpty()) {
      throw root.error("the document has no model; add one");
    }
    level3 = level.equals("3");
    // Within a level, later versions only add to what can be said.
    xml.append("<sbml xmlns='http://www.sbml.org/sbml/level")
        .append(
            level3
                ? "3/version2/core' level='3' version='2'>"
                : "2/version4' level='2' version='4'>");
    writeChildren(root, false);
    try {
      model = SBMLReader.read(xml.append("</sbml>").toString()).getModel();
    } catch (XMLStreamException | RuntimeException e) {
      throw new InputException("this is not valid SBML (" + e.getMessage() + "); mend it", e);
    }
  }

  Model model() {
    return model;
  }

  Map<String, String> displayNames() {
    return displayNames;
  }

  /** The MathML of a component, unless the component or its formula is absent. */
  @Nullable Element math(@Nullable MathContainer holder) {
    return holder != null && holder.isSetMath()
        ? formulas.get(holder.getMath().getInteger())
        : null;
  }

  private void writeChildren(Element parent, boolean inLaw) {
    List<String> allowed = Grammar.childrenOf(parent.name());
    Set<String> seen = new HashSet<>();
    for (Element child : parent.children()) {
      if (!allowed.contains(child.name())) {
        throw child.error(
            "unknown element %s in %s; %s"
                .formatted(Text.quote(child.name()), parent.name(), mend(child.name(), allowed)));
      }
      if (!parent.name().startsWith("listOf") && !seen.add(child.name().replace("Local", ""))) {
        throw child.error(parent.name() + " has a second " + child.name() + "; keep one");
      }
      write(child, inLaw);
    }
  }

  private void write(Element element, boolean inLaw) {
    refuseUnsupported(element);
    if (element.name().equals("math")) {
      writeFormula(element);
      return;
    }
    String name = inLaw ? localSpelling(element.name()) : element.name();
    xml.append('<').append(name);
    for (String key : element.attributes().keySet()) {
      writeAttribute(element, key, inLaw ? localIds : globalIds);
    }
    for (String key : Grammar.requiredOf(name)) {
      if (!element.attributes().containsKey(key)) {
        throw element.error("a " + name + " has no " + key + "; add that attribute");
      }
    }
    if (NAMED.contains(name) && !inLaw && element.attributes().containsKey("name")) {
      displayNames.put(element.attribute("id", ""), element.attribute("name", ""));
    }
    xml.append('>');
    writeChildren(element, inLaw || name.equals("kineticLaw"));
    if (!inLaw) {
      localIds.clear();
    }
    xml.append("</").append(name).append('>');
  }

  private void writeFormula(Element math) {
    if (!math.children().isEmpty()) {
      xml.append("<math xmlns='http://www.w3.org/1998/Math/MathML'><cn type='integer'>")
          .append(formulas.size())
          .append("</cn></math>");
      formulas.add(math);
    } else if (!math.text().isEmpty()) {
      throw math.error("math holds plain text; write the formula in MathML");
    }
  }

  private void writeAttribute(Element element, String key, Set<String> ids) {
    List<String> known = Grammar.attributesOf(element.name());
    if (known.contains(key)) {
      refuseOtherLevel(element, key);
      String value = plainValue(element, key);
      if (key.equals("id") && !ids.add(value)) {
        throw element.error("the id " + Text.quote(value) + " is used twice; rename one");
      }
      xml.append(' ').append(key).append("='").append(value).append('\'');
    } else if (!Grammar.OTHER_ATTRIBUTES.contains(key)) {
      throw element.error(
          "unknown attribute %s of %s; %s"
              .formatted(Text.quote(key), element.name(), mend(key, known)));
    }
  }

  private String plainValue(Element element, String key) {
    String value = element.attribute(key, "");
    if (Grammar.NUMBERS.contains(key)) {
      double number = XmlNumbers.parse(value, element);
      // All that matters of the dimensions is whether there are none.
      return key.equals("spatialDimensions") ? (number == 0 ? "0" : "3") : XmlNumbers.write(number);
    }
    if (Grammar.FLAGS.contains(key)) {
      return String.valueOf(flag(element, key));
    }
    if (!IDENTIFIER.matcher(value).matches()) {
      throw element.error(
          Text.quote(value) + " is not an identifier; use letters, digits and underscores");
    }
    return value;
  }

  private void refuseUnsupported(Element element) {
    refuseOtherLevel(element, element.name());
    if (element.name().equals("algebraicRule") && !element.children().isEmpty()) {
      throw element.error(
          "algebraic rules (algebraicRule) are not supported; solve it into an assignment rule");
    }
    if (element.name().equals("reaction") && flag(element, "fast")) {
      throw element.error(
          "fast reactions are not supported; remove fast=\"true\" from %s and give it a large rate"
              .formatted(Text.quote(element.attribute("id", ""))));
    }
    if (element
        .attributes()
        .keySet()
        .containsAll(List.of("initialAmount", "initialConcentration"))) {
      throw element.error("a species has both initialAmount and initialConcentration; keep one");
    }
  }

  private void refuseOtherLevel(Element element, String word) {
    if (level3 ? word.equals("stoichiometryMath") : Grammar.ONLY_LEVEL_3.contains(word)) {
      throw element.error(
          word + " is not part of Level " + (level3 ? 3 : 2) + "; convert the model properly");
    }
  }

  /** Files converted by hand often keep the other level's name for local parameters. */
  private String localSpelling(String name) {
    if (name.startsWith("listOf")) {
      return level3 ? "listOfLocalParameters" : "listOfParameters";
    }
    return level3 ? "localParameter" : "parameter";
  }

  private static boolean flag(Element element, String key) {
    String value = element.attribute(key, "false");
    return switch (value) {
      case "true", "True", "TRUE", "1" -> true;
      case "false", "False", "FALSE", "0" -> false;
      default -> throw element.error(key + " is " + Text.quote(value) + "; write true or false");
    };
  }

  private static String mend(String name, List<String> known) {
    return Spelling.nearest(name.substring(0, Math.min(name.length(), 100)), known)
        .map(near -> "did you mean '" + near + "'?")
        .orElse("remove it");
  }
}
