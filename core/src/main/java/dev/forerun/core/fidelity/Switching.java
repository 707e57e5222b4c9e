package dev.forerun.core.fidelity;

import dev.forerun.core.fidelity.internal.Bounds;
import dev.forerun.core.fidelity.internal.Condition;
import dev.forerun.core.model.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The fidelity change condition. The target runs inside the interest region. Elsewhere the most
 * faithful variant runs whose own region holds, and failing that the last variant. Immutable.
 */
public final class Switching {
  private static final Switching ALL_HIGH =
      new Switching(Region.everything(), Map.of(), Map.of(), 0);

  private final Region region;
  private final Map<String, Region> variantRegions;
  private final Map<String, Double> margins;
  private final double dwell;

  private Switching(
      Region region,
      Map<String, Region> variantRegions,
      Map<String, Double> margins,
      double dwell) {
    this.region = region;
    this.variantRegions = variantRegions;
    this.margins = margins;
    this.dwell = dwell;
  }

  /** The original model: each target runs alone, without a selection model. */
  public static Switching allHigh() {
    return ALL_HIGH;
  }

  public static Switching highIn(Region region) {
    return new Switching(region, Map.of(), Map.of(), 0);
  }

  /** The region in the spelling of {@link Region#parse}. */
  public static Switching highIn(String region) {
    return highIn(Region.parse(region));
  }

  /** Gives an intermediate variant its region. */
  public Switching variantIn(String variant, Region itsRegion) {
    return new Switching(region, with(variantRegions, variant, itsRegion), margins, dwell);
  }

  /** A variant is kept until this variable is more than the margin outside its region. */
  public Switching hysteresis(String variable, double margin) {
    requireSize(margin, "the hysteresis of '" + variable + "'");
    return new Switching(region, variantRegions, with(margins, variable, margin), dwell);
  }

  /** After a switch, fidelity is not lowered for this long. Raising it is never delayed. */
  public Switching dwell(double time) {
    requireSize(time, "the dwell time");
    return new Switching(region, variantRegions, margins, time);
  }

  public boolean isAllHigh() {
    return this == ALL_HIGH;
  }

  /** The interest region. */
  public Region region() {
    return region;
  }

  public Map<String, Region> variantRegions() {
    return new LinkedHashMap<>(variantRegions);
  }

  private static void requireSize(double value, String what) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InputException("%s is %s; give a finite number, 0 or more".formatted(what, value));
    }
  }

  private static <V> Map<String, V> with(Map<String, V> map, String key, V value) {
    Map<String, V> copy = new LinkedHashMap<>(map);
    copy.put(key, value);
    return copy;
  }

  Map<String, Double> margins() {
    return margins;
  }

  double dwellTime() {
    return dwell;
  }

  Bounds bounds() {
    List<Condition.Bound> list =
        Stream.concat(Stream.of(region), variantRegions.values().stream())
            .flatMap(each -> each.condition().bounds())
            .toList();
    return new Bounds(this, list, this::withBounds);
  }

  private Switching withBounds(double[] values) {
    PrimitiveIterator.OfDouble next = Arrays.stream(values).iterator();
    return isAllHigh() ? this : map(bound -> bound.at(next.nextDouble()));
  }

  private Switching map(UnaryOperator<Condition.Bound> change) {
    Region moved = new Region(region.condition().map(change));
    Map<String, Region> others = new LinkedHashMap<>(variantRegions);
    others.replaceAll((variant, each) -> new Region(each.condition().map(change)));
    return new Switching(moved, others, margins, dwell);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("; ").add(region.toString());
    variantRegions.forEach((variant, each) -> text.add(variant + ": " + each));
    return text.toString();
  }
}
