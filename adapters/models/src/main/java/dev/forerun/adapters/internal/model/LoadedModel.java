package dev.forerun.adapters.internal.model;

import dev.forerun.core.model.NamedModelFactory;
import java.util.List;
import java.util.function.Supplier;

/**
 * A simulator that a study has named.
 *
 * @param outputs its outputs' names; empty if only a simulation tells
 * @param warnings what is doubtful in the study's text
 * @param laterWarnings what this node's simulations have shown so far; ask once they have run
 */
public record LoadedModel(
    NamedModelFactory factory,
    List<String> outputs,
    List<String> warnings,
    Supplier<List<String>> laterWarnings) {

  public LoadedModel(NamedModelFactory factory, List<String> outputs, List<String> warnings) {
    this(factory, outputs, warnings, List::of);
  }
}
