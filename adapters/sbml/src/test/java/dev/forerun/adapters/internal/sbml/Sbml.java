package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small Level 3 models. Formulas are in prefix form, as in {@code (times k X)}. */
public final class Sbml {
  private final Map<String, StringBuilder> lists = new LinkedHashMap<>();

  public Sbml raw(String list, String xml) {
    lists.computeIfAbsent(list, key -> new StringBuilder()).append(xml).append('\n');
    return this;
  }

  public Sbml compartment(String id, double size) {
    return raw(
        "Compartments", "<compartment id='%s' size='%s' constant='false'/>".formatted(id, size));
  }

  /** An amount, in a compartment of size 1 that is added with the first. */
  public Sbml species(String id, double amount) {
    if (!lists.containsKey("Compartments")) {
      compartment("cell", 1);
    }
    return raw(
        "Species",
        "<species id='%s' compartment='cell' initialAmount='%s' hasOnlySubstanceUnits='true'/>"
            .formatted(id, amount));
  }

  public Sbml concentration(String id, String compartment, double value) {
    return raw(
        "Species",
        "<species id='%s' compartment='%s' initialConcentration='%s'/>"
            .formatted(id, compartment, value));
  }

  public Sbml parameter(String id, double value) {
    return raw(
        "Parameters", "<parameter id='%s' value='%s' constant='false'/>".formatted(id, value));
  }

  public Sbml function(String id, String parameters, String body) {
    String variables = each(parameters, "<bvar><ci>%s</ci></bvar>");
    String lambda =
        math(body)
            .replaceFirst(">", "><lambda>" + variables)
            .replace("</math>", "</lambda></math>");
    return raw(
        "FunctionDefinitions",
        "<functionDefinition id='%s'>%s</functionDefinition>".formatted(id, lambda));
  }

  public Sbml initially(String id, String formula) {
    return raw(
        "InitialAssignments",
        "<initialAssignment symbol='%s'>%s</initialAssignment>".formatted(id, math(formula)));
  }

  public Sbml rule(String id, String formula) {
    return raw(
        "Rules", "<assignmentRule variable='%s'>%s</assignmentRule>".formatted(id, math(formula)));
  }

  /** A new parameter with an assignment rule. */
  public Sbml computed(String id, String formula) {
    return parameter(id, 0).rule(id, formula);
  }

  public Sbml rate(String id, String formula) {
    return raw("Rules", "<rateRule variable='%s'>%s</rateRule>".formatted(id, math(formula)));
  }

  public Sbml reaction(String id, String reactants, String products, String law) {
    String reference = "<speciesReference species='%s' stoichiometry='1'/>";
    return raw(
        "Reactions",
        ("<reaction id='%s' reversible='false'><listOfReactants>%s</listOfReactants>"
                + "<listOfProducts>%s</listOfProducts><kineticLaw>%s</kineticLaw></reaction>")
            .formatted(id, each(reactants, reference), each(products, reference), math(law)));
  }

  /** Options are {@code delay=F}, {@code priority=F}, and the attributes to turn off. */
  public Sbml event(String trigger, String variable, String value, String... options) {
    List<String> given = List.of(options);
    StringBuilder xml = new StringBuilder();
    xml.append(
        "<event useValuesFromTriggerTime='%s'>"
            .formatted(!given.contains("useValuesFromTriggerTime")));
    xml.append(
        "<trigger initialValue='%s' persistent='%s'>%s</trigger>"
            .formatted(
                !given.contains("initialValue"), !given.contains("persistent"), math(trigger)));
    for (String option : options) {
      String[] pair = option.split("=", 2);
      xml.append(pair.length == 2 ? "<%s>%s</%1$s>".formatted(pair[0], math(pair[1])) : "");
    }
    xml.append(
        "<listOfEventAssignments><eventAssignment variable='%s'>%s"
            .formatted(variable, math(value)));
    return raw("Events", xml + "</eventAssignment></listOfEventAssignments></event>");
  }

  public String xml() {
    StringBuilder xml = new StringBuilder("<?xml version='1.0' encoding='UTF-8'?>\n");
    xml.append(
        "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>\n<model>\n");
    lists.forEach(
        (name, items) -> xml.append("<listOf%s>\n%s</listOf%1$s>\n".formatted(name, items)));
    return xml + "</model>\n</sbml>\n";
  }

  SbmlSimulator simulator(Method method, String... outputs) {
    return simulator(xml(), Settings.of(method), outputs);
  }

  static SbmlSimulator simulator(String xml, Settings settings, String... outputs) {
    return SbmlModel.parse("m.xml", xml)
        .compile(settings, List.of(), List.of(outputs))
        .newSimulator();
  }

  /** One quantity of the deterministic solution, at these times. */
  double[] solve(String id, double... times) {
    return solve(xml(), id, times);
  }

  static double[] solve(String xml, String id, double... times) {
    double[][] table =
        simulator(xml, Settings.of(Method.ODE), id).table(new double[0], times, RandomStream.of(1));
    return Arrays.stream(table).mapToDouble(row -> row[0]).toArray();
  }

  /** One quantity at one time, in each of many seeded runs. */
  double[] sample(Method method, String id, double time, int runs) {
    SbmlSimulator simulator = simulator(method, id);
    return IntStream.range(0, runs)
        .mapToDouble(
            run ->
                simulator
                    .table(new double[0], new double[] {time}, RandomStream.of(7, 0, run))[0][0])
        .toArray();
  }

  /** A token that starts with @ calls a function definition. */
  static String math(String formula) {
    StringBuilder xml = new StringBuilder("<math xmlns='http://www.w3.org/1998/Math/MathML'>");
    Deque<String> open = new ArrayDeque<>();
    Matcher token = Pattern.compile("\\(([^\\s()]+)|\\)|[^\\s()]+").matcher(formula);
    while (token.find()) {
      String head = token.group(1);
      if (head == null) {
        xml.append(token.group().equals(")") ? "</" + open.pop() + ">" : leaf(token.group()));
      } else if (head.matches("piece.*|otherwise|degree|logbase")) {
        xml.append('<').append(head).append('>');
        open.push(head);
      } else {
        xml.append("<apply>")
            .append(head.matches("@.*|rateOf|delay") ? leaf(head) : "<" + head + "/>");
        open.push("apply");
      }
    }
    return xml + "</math>";
  }

  private static String leaf(String token) {
    return switch (token) {
      case "time", "avogadro", "rateOf", "delay" ->
          "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/%s'>s</csymbol>"
              .formatted(token);
      case "true", "false", "pi", "infinity", "notanumber" -> "<" + token + "/>";
      default ->
          (Character.isDigit(token.charAt(0)) || token.startsWith("-")
                  ? "<cn>%s</cn>"
                  : "<ci>%s</ci>")
              .formatted(token.replace("@", ""));
    };
  }

  private static String each(String words, String pattern) {
    return Arrays.stream(words.split(" ", -1))
        .filter(w -> !w.isEmpty())
        .map(pattern::formatted)
        .collect(Collectors.joining());
  }
}
