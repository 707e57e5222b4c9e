package dev.forerun.benchmarks.sbml;

import dev.forerun.adapters.internal.sbml.SbmlModel;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.adapters.internal.sbml.simulate.SbmlSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The benchmarks' models as SBML, the way exporters write them: concentrations in a compartment.
 */
final class MassAction {
  private final StringBuilder species = new StringBuilder();
  private final StringBuilder parameters = new StringBuilder();
  private final StringBuilder reactions = new StringBuilder();
  private final List<String> rateNames = new ArrayList<>();

  static MassAction lotkaVolterra() {
    return new MassAction()
        .species("X", 50)
        .species("Y", 100)
        .reaction(List.of("X"), List.of("X", "X"))
        .reaction(List.of("X", "Y"), List.of("Y", "Y"))
        .reaction(List.of("Y"), List.of());
  }

  static MassAction geneExpression() {
    return new MassAction()
        .species("Off", 1)
        .species("On", 0)
        .species("M", 0)
        .species("P", 0)
        .reaction(List.of("Off"), List.of("On"))
        .reaction(List.of("On"), List.of("Off"))
        .reaction(List.of("On"), List.of("On", "M"))
        .reaction(List.of("M"), List.of())
        .reaction(List.of("M"), List.of("M", "P"))
        .reaction(List.of("P"), List.of());
  }

  static MassAction robertson() {
    return new MassAction()
        .species("A", 1)
        .species("B", 0)
        .species("C", 0)
        .reaction(List.of("A"), List.of("B"))
        .reaction(List.of("B", "B"), List.of("B", "C"))
        .reaction(List.of("B", "C"), List.of("A", "C"));
  }

  /** Molecules that hop round a ring of species. */
  static MassAction ring(int size) {
    MassAction model = new MassAction();
    for (int i = 0; i < size; i++) {
      model
          .species("S" + i, ByHand.ringStart(i))
          .reaction(List.of("S" + i), List.of("S" + (i + 1) % size));
    }
    return model;
  }

  /** The rate constants are inputs, as in a fit, so none is compiled in. */
  SbmlSimulator simulator(Method method) {
    String xml =
        """
        <sbml xmlns='http://www.sbml.org/sbml/level2/version4' level='2' version='4'><model>
        <listOfCompartments><compartment id='cell' size='1'/></listOfCompartments>
        <listOfSpecies>%s</listOfSpecies><listOfParameters>%s</listOfParameters>
        <listOfReactions>%s</listOfReactions></model></sbml>
        """
            .formatted(species, parameters, reactions);
    SbmlModel model = SbmlModel.parse("benchmark", xml);
    return model.compile(Settings.forFitting(method), rateNames, model.species()).newSimulator();
  }

  private MassAction species(String id, int amount) {
    species.append("<species id='" + id + "' compartment='cell' initialAmount='" + amount + "'/>");
    return this;
  }

  private MassAction reaction(List<String> reactants, List<String> products) {
    String rate = "k" + rateNames.size();
    rateNames.add(rate);
    parameters.append("<parameter id='" + rate + "'/>");
    String reference = "<speciesReference species='%s'/>";
    reactions.append(
        """
        <reaction id='r%s' reversible='false'><listOfReactants>%s</listOfReactants>
        <listOfProducts>%s</listOfProducts><kineticLaw><math xmlns='http://www.w3.org/1998/Math/MathML'>
        <apply><times/><ci>cell</ci><ci>%1$s</ci>%s</apply></math></kineticLaw></reaction>
        """
            .formatted(
                rate,
                each(reactants, reference),
                each(products, reference),
                each(reactants, "<ci>%s</ci>")));
    return this;
  }

  private static String each(List<String> ids, String pattern) {
    return ids.stream().map(pattern::formatted).collect(Collectors.joining());
  }
}
