package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityResult;
import dev.forerun.core.fidelity.SpeedupIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Turns metered runs into a profile and the speed-up index. In the high runs the target does all
 * the work, and its time is charged to the variant that the rule would have chosen.
 */
public record Profiles(List<Costs> high, List<Costs> switching) {
  private static final String KERNEL = "(simulator and set-up)";

  public List<FidelityResult.Share> shares() {
    Map<String, Double> nanos = nanosByComponent();
    double total = nanos.values().stream().mapToDouble(Double::doubleValue).sum();
    return nanos.entrySet().stream()
        .map(each -> new FidelityResult.Share(each.getKey(), over(each.getValue(), total)))
        .sorted(Comparator.comparingDouble(FidelityResult.Share::share).reversed())
        .toList();
  }

  public SpeedupIndex index(List<String> names) {
    double target = sum(high, Profiles::variantsNanos);
    if (target == 0 || sum(switching, Profiles::transitions) == 0) {
      return new SpeedupIndex(0, List.of(), 1, 0);
    }
    double meanCost = over(target, sum(high, Profiles::transitions));
    List<SpeedupIndex.Variant> variants = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int variant = i;
      double share = sum(high, costs -> costs.variantNanos()[variant]) / target;
      double replaced = share > 0 ? unitCost(high, variant) : meanCost;
      double relativeCost = variant == 0 ? 1 : over(unitCost(switching, variant), replaced);
      variants.add(new SpeedupIndex.Variant(names.get(variant), share, relativeCost));
    }
    double selection = sum(switching, Costs::selectionNanos);
    return new SpeedupIndex(
        targetShare(target),
        List.copyOf(variants),
        1 + over(selection, sum(switching, Profiles::variantsNanos)),
        sum(switching, Costs::exchangeNanos) / target);
  }

  /**
   * A costly target also slows the rest of the model, by evicting it from the caches. That counts
   * as the target's, so the rest is priced at its cost per transition in the switching runs.
   */
  private double targetShare(double target) {
    double total = target + sum(high, Profiles::restNanos);
    double restPerTransition =
        over(sum(switching, Profiles::restNanos), sum(switching, Profiles::transitions));
    return Math.max(0, 1 - restPerTransition * sum(high, Profiles::transitions) / total);
  }

  private static double restNanos(Costs costs) {
    return costs.kernelNanos() + Arrays.stream(costs.componentNanos()).sum();
  }

  private static double transitions(Costs costs) {
    return (double) Arrays.stream(costs.transitions()).sum();
  }

  private Map<String, Double> nanosByComponent() {
    Map<String, Double> nanos = new HashMap<>();
    for (Costs costs : high) {
      nanos.merge(KERNEL, costs.kernelNanos(), Double::sum);
      if (!costs.target().isEmpty()) {
        nanos.merge(costs.target(), variantsNanos(costs), Double::sum);
      }
      for (int i = 0; i < costs.components().size(); i++) {
        nanos.merge(costs.components().get(i), costs.componentNanos()[i], Double::sum);
      }
    }
    return nanos;
  }

  private static double unitCost(List<Costs> runs, int variant) {
    return over(
        sum(runs, costs -> costs.variantNanos()[variant]),
        sum(runs, costs -> (double) costs.transitions()[variant]));
  }

  private static double variantsNanos(Costs costs) {
    return Arrays.stream(costs.variantNanos()).sum();
  }

  private static double sum(List<Costs> runs, ToDoubleFunction<Costs> part) {
    return runs.stream().mapToDouble(part).sum();
  }

  private static double over(double top, double bottom) {
    return bottom == 0 ? 0 : top / bottom;
  }
}
