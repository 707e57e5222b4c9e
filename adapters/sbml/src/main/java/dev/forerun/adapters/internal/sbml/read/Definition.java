package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.core.internal.Spelling;
import dev.forerun.core.model.InputException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The mathematics of an SBML model, whatever its level. Formulas have no calls left, and every name
 * in them is a quantity or a reaction. A local parameter is the quantity {@code reaction.name}.
 *
 * @param displayNames by id, what editors show in its place
 */
public record Definition(
    Map<String, Quantity> quantities,
    Map<String, Expr> initialAssignments,
    Map<String, Expr> assignmentRules,
    Map<String, Expr> rateRules,
    Map<String, Reaction> reactions,
    List<Event> events,
    List<Constraint> constraints,
    Map<String, String> displayNames,
    List<String> warnings) {

  /** A compartment, species, parameter or stoichiometry, with the value it declares, if any. */
  public record Quantity(String id, @Nullable Double value, @Nullable Species species) {}

  /**
   * What is special about a species.
   *
   * @param meansAmount whether its id stands for an amount in formulas, not a concentration
   * @param declaredAsAmount whether its declared value is an amount
   */
  public record Species(String compartment, boolean meansAmount, boolean declaredAsAmount) {}

  /** The changes are net amounts per firing, with conversion factors, of the species it moves. */
  public record Reaction(String id, boolean reversible, Expr rate, Map<String, Expr> changes) {}

  public record Event(
      String label,
      Trigger trigger,
      Expr delay,
      @Nullable Expr priority,
      boolean valuesFromTriggerTime,
      Map<String, Expr> assignments) {}

  public record Trigger(Expr condition, boolean initiallyTrue, boolean persistent) {}

  public record Constraint(int line, Expr condition) {}

  /** Reads the text of an SBML file, or says on which line it is wrong or not supported. */
  public static Definition parse(String xml) {
    return new DefinitionReader(new CheckedDocument(XmlFile.parse(xml))).read();
  }

  /** An error for a name that is none of the known ones, with the nearest as a suggestion. */
  public static InputException unknown(String what, String name, Collection<String> known) {
    List<String> some = known.stream().limit(12).toList();
    String listed = String.join(", ", some) + (some.size() < known.size() ? ", ..." : "");
    String mend =
        Spelling.nearest(name.substring(0, Math.min(name.length(), 100)), known)
            .map(near -> "did you mean '" + near + "'?")
            .orElse(some.isEmpty() ? "define it" : "it has " + listed);
    return new InputException("the model has no " + what + " " + Text.quote(name) + "; " + mend);
  }

  public Quantity quantity(String id) {
    return Objects.requireNonNull(quantities.get(id), id);
  }

  /** Null for anything but a species. */
  public @Nullable Species species(String id) {
    Quantity quantity = quantities.get(id);
    return quantity == null ? null : quantity.species();
  }

  public boolean hasRule(String id) {
    return assignmentRules.containsKey(id) || rateRules.containsKey(id);
  }
}
