package dev.forerun.adapters.internal.sbml.read;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;

/** What each element of SBML core may hold, as far as it bears on a simulation. */
final class Grammar {
  private static final Map<String, String> CHILDREN =
      Map.ofEntries(
          entry("sbml", "model"),
          entry(
              "model",
              "listOfFunctionDefinitions listOfCompartments listOfSpecies listOfParameters"
                  + " listOfInitialAssignments listOfRules listOfConstraints listOfReactions"
                  + " listOfEvents"),
          entry("listOfFunctionDefinitions", "functionDefinition"),
          entry("listOfCompartments", "compartment"),
          entry("listOfSpecies", "species"),
          entry("listOfParameters", "parameter"),
          entry("listOfLocalParameters", "localParameter"),
          entry("listOfInitialAssignments", "initialAssignment"),
          entry("listOfRules", "assignmentRule rateRule algebraicRule"),
          entry("listOfConstraints", "constraint"),
          entry("listOfReactions", "reaction"),
          entry("listOfReactants", "speciesReference"),
          entry("listOfProducts", "speciesReference"),
          entry("listOfEvents", "event"),
          entry("listOfEventAssignments", "eventAssignment"),
          entry("reaction", "listOfReactants listOfProducts kineticLaw"),
          entry("speciesReference", "stoichiometryMath"),
          entry("kineticLaw", "math listOfParameters listOfLocalParameters"),
          entry("event", "trigger priority delay listOfEventAssignments"),
          entry("compartment", ""),
          entry("species", ""),
          entry("parameter", ""),
          entry("localParameter", ""));

  private static final Map<String, String> ATTRIBUTES =
      Map.ofEntries(
          entry("model", "conversionFactor"),
          entry("functionDefinition", "id"),
          entry("compartment", "id size spatialDimensions"),
          entry(
              "species",
              "id compartment initialAmount initialConcentration hasOnlySubstanceUnits"
                  + " boundaryCondition constant conversionFactor"),
          entry("parameter", "id value"),
          entry("localParameter", "id value"),
          entry("initialAssignment", "symbol"),
          entry("assignmentRule", "variable"),
          entry("rateRule", "variable"),
          entry("reaction", "id reversible"),
          entry("speciesReference", "id species stoichiometry"),
          entry("event", "id useValuesFromTriggerTime"),
          entry("trigger", "initialValue persistent"),
          entry("eventAssignment", "variable"));

  /** Allowed anywhere, and dropped unless the element's own list has them. */
  static final List<String> OTHER_ATTRIBUTES =
      words(
          "id name metaid sboTerm level version constant fast compartment outside charge units"
              + " compartmentType speciesType substanceUnits timeUnits volumeUnits areaUnits"
              + " lengthUnits extentUnits spatialSizeUnits");

  static final List<String> NUMBERS =
      words("size spatialDimensions initialAmount initialConcentration value stoichiometry");
  static final List<String> FLAGS =
      words(
          "hasOnlySubstanceUnits boundaryCondition constant reversible fast"
              + " useValuesFromTriggerTime initialValue persistent");
  static final List<String> ONLY_LEVEL_3 =
      words("priority conversionFactor initialValue persistent");

  private Grammar() {}

  static List<String> childrenOf(String element) {
    return words(CHILDREN.getOrDefault(element, "math"));
  }

  static List<String> attributesOf(String element) {
    return words(ATTRIBUTES.getOrDefault(element, ""));
  }

  static List<String> requiredOf(String element) {
    return switch (element) {
      case "species" -> List.of("id", "compartment");
      case "speciesReference" -> List.of("species");
      case "model", "event", "trigger" -> List.of();
      default -> attributesOf(element).stream().limit(1).toList();
    };
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }
}
