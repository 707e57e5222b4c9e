package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.Definition;
import dev.forerun.core.model.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** An SBML model that has been read and checked, ready to be compiled for a purpose. */
public final class SbmlModel {
  private static final int MAX_BYTES = 64 << 20;

  private final String origin;
  private final Definition definition;

  private SbmlModel(String origin, Definition definition) {
    this.origin = origin;
    this.definition = definition;
  }

  /** Reads a file, which may be gzipped. */
  public static SbmlModel read(Path file) {
    return parse(FileProblem.shown(file), Text.decodeFile(contents(file)));
  }

  /** Reads SBML text; messages call it by its origin. */
  public static SbmlModel parse(String origin, String xml) {
    return new SbmlModel(origin, naming(origin, () -> Definition.parse(xml)));
  }

  public Definition definition() {
    return definition;
  }

  /** Other mathematics under the same name. */
  public SbmlModel with(Definition changed) {
    return new SbmlModel(origin, changed);
  }

  /** All that can be reported: compartments, species, parameters, stoichiometries, reactions. */
  public List<String> ids() {
    return Stream.concat(definition.quantities().keySet().stream(), reactions().stream()).toList();
  }

  public List<String> species() {
    return ids().stream().filter(id -> definition.species(id) != null).toList();
  }

  /** In the order by which {@link FiringListener} numbers them. */
  public List<String> reactions() {
    return List.copyOf(definition.reactions().keySet());
  }

  /** The species, or in a model without any, whatever rules and events change. */
  public List<String> defaultOutputs() {
    List<String> changing = ids().stream().filter(this::isSetByRuleOrEvent).toList();
    return !species().isEmpty() ? species() : !changing.isEmpty() ? changing : ids();
  }

  /** Events of equal priority are ordered by lot, which makes even an ODE model random. */
  public boolean hasEventPriorities() {
    return definition.events().stream().anyMatch(event -> event.priority() != null);
  }

  /** Whether something other than reactions changes this quantity over time. */
  public boolean isSetByRuleOrEvent(String id) {
    return definition.hasRule(id)
        || definition.events().stream().anyMatch(event -> event.assignments().containsKey(id));
  }

  /** The net change of a species in one firing, or NaN where that is not a plain number. */
  public double change(String reaction, String species) {
    Definition.Reaction found = definition.reactions().get(reaction);
    if (found == null) {
      throw Definition.unknown("reaction", reaction, reactions());
    }
    Expr change = declaredValues(found.changes().getOrDefault(species, Expr.ZERO));
    return change.isConstant() ? change.value() : Double.NaN;
  }

  /**
   * The full id for a name. A local parameter is {@code reaction.name}, or just its name where
   * nothing else is called that.
   */
  public String resolve(String name) {
    return find(name).orElseThrow(() -> unknown(name));
  }

  /**
   * Compiles the model to bytecode.
   *
   * @param inputs parameters and initial values that each simulation is given, in this order
   * @param outputs what each simulation reports, in this order
   */
  public CompiledModel compile(Settings settings, List<String> inputs, List<String> outputs) {
    return naming(
        origin,
        () -> {
          settings.amounts().forEach(this::resolve);
          settings.concentrations().forEach(this::resolve);
          List<String> given = inputs.stream().map(this::settable).toList();
          if (Set.copyOf(given).size() < given.size()) {
            throw new InputException("two of " + inputs + " name the same quantity; keep one");
          }
          List<String> reported = outputs.stream().map(this::resolve).toList();
          return new CompiledModel(new SlotLayout(definition, settings, given), reported);
        });
  }

  public Optional<String> find(String name) {
    if (definition.quantities().containsKey(name) || definition.reactions().containsKey(name)) {
      return Optional.of(name);
    }
    List<String> locals = ids().stream().filter(id -> id.endsWith("." + name)).toList();
    if (locals.size() > 1) {
      throw new InputException(
          "%d reactions have a local parameter %s; name one, as in '%s'"
              .formatted(locals.size(), name, locals.get(0)));
    }
    return locals.stream().findFirst();
  }

  /** Editors show names and hide ids, so a name is a likely mistake for one. */
  public InputException unknown(String name) {
    List<String> named = ids().stream().filter(id -> displayName(id).equals(name)).toList();
    return named.isEmpty()
        ? Definition.unknown("species or parameter", name, ids())
        : new InputException(
            "%s is a name in the model, not an id; write %s"
                .formatted(Text.quote(name), String.join(" or ", named)));
  }

  /** The id itself where the file gives no name. */
  public String displayName(String id) {
    return definition.displayNames().getOrDefault(id, id);
  }

  /** Whether this is a species that these settings report as an amount. */
  public boolean isAmount(String id, Settings settings) {
    Definition.Species species = definition.species(id);
    return species != null && settings.asAmount(id, species);
  }

  /** Whether nothing can change this quantity once a simulation has started. */
  public boolean isConstant(String id) {
    Definition.Species species = definition.species(id);
    return !isSetByRuleOrEvent(id)
        && definition.reactions().values().stream()
            .noneMatch(reaction -> reaction.id().equals(id) || reaction.changes().containsKey(id))
        && (species == null || !isSetByRuleOrEvent(species.compartment()));
  }

  public String settable(String name) {
    String id = resolve(name);
    if (definition.reactions().containsKey(id) || definition.assignmentRules().containsKey(id)) {
      throw new InputException(
          id + " is computed by a formula, so it cannot be set; set what the formula uses");
    }
    return id;
  }

  private Expr declaredValues(Expr expr) {
    Definition.Quantity named =
        expr.op() == Op.NAME ? definition.quantities().get(expr.id()) : null;
    if (named == null) {
      return expr.mapArgs(this::declaredValues);
    }
    Double value = named.value();
    boolean plain =
        named.species() == null && !definition.initialAssignments().containsKey(named.id());
    return value != null && plain && !isSetByRuleOrEvent(named.id()) ? Expr.constant(value) : expr;
  }

  private static byte[] contents(Path file) {
    try (InputStream plain = new BufferedInputStream(Files.newInputStream(file))) {
      plain.mark(2);
      boolean gzip = plain.read() == 0x1f && plain.read() == 0x8b;
      plain.reset();
      try (InputStream in = gzip ? new GZIPInputStream(plain) : plain) {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
          throw new InputException(
              FileProblem.shown(file) + " is larger than 64 MiB; remove its notes and annotations");
        }
        return bytes;
      }
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  private static <T> T naming(String origin, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(origin + ": " + e.getMessage(), e);
    }
  }
}
