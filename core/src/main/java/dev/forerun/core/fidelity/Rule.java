package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Condition;
import dev.forerun.core.fidelity.internal.Names;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A switching rule checked against one model's variants and variables, and made quick to test. */
final class Rule {
  private final List<Predicate<double[]>> entering = new ArrayList<>();
  private final List<Predicate<double[]>> staying = new ArrayList<>();
  private final boolean[] used;

  Rule(String path, Switching switching, List<String> variants, List<String> variables) {
    Map<String, Region> regions = switching.variantRegions();
    for (String variant : regions.keySet()) {
      Names.find(path, "lower variant", variant, variants.subList(1, variants.size()));
    }
    used = new boolean[variables.size()];
    for (Condition.Bound bound : switching.bounds().list()) {
      used[Names.find(path, "variable", bound.variable(), variables)] = true;
    }
    Map<String, Double> margins = switching.margins();
    margins.keySet().forEach(variable -> Names.find(path, "variable", variable, variables));
    regions.put(variants.get(0), switching.region());
    for (String variant : variants.subList(0, variants.size() - 1)) {
      Condition region = regions.getOrDefault(variant, Region.nothing()).condition();
      entering.add(region.compile(variables::indexOf));
      staying.add(
          region
              .map(bound -> bound.widened(margins.getOrDefault(bound.variable(), 0.0)))
              .compile(variables::indexOf));
    }
    String last = variants.get(variants.size() - 1);
    if (regions.containsKey(last)) {
      throw new InputException(
          "%s runs its last variant, '%s', wherever no other applies; remove that variant's region"
              .formatted(path, last));
    }
  }

  boolean uses(int variable) {
    return used[variable];
  }

  /** The variant that these values call for, where {@code current} runs now (-1 for none). */
  int choose(double[] values, int current) {
    int variant = 0;
    while (variant < entering.size()
        && !(variant == current ? staying : entering).get(variant).test(values)) {
      variant++;
    }
    return variant;
  }
}
