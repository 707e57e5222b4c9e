package dev.forerun.core.fidelity.internal;

import dev.forerun.core.fidelity.FidelityResult.Setting;
import dev.forerun.core.model.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Chooses the settings that a search tries. Half are spread over the whole box of bounds, and two
 * further rounds close in on the best so far. Error need not fall as a region grows, so nothing
 * here assumes that it does.
 */
final class Explorer {
  static final int ROUNDS = 3;
  private static final int MOST_BOUNDS = 100;

  record Trial(double[] bounds, Setting outcome) {
    double speedup() {
      return outcome.speedup().value();
    }

    double worstError() {
      return outcome.error().high();
    }
  }

  private record Axis(int place, boolean upper, SearchSpace.Range range) {}

  private final SearchSpace search;
  private final double[] start;
  private final List<Axis> axes = new ArrayList<>();
  private final List<Trial> trials = new ArrayList<>();
  private final Set<String> proposed = new HashSet<>();
  private final SobolSequenceGenerator points;

  Explorer(SearchSpace search, List<Condition.Bound> bounds) {
    this.search = search;
    start = bounds.stream().mapToDouble(Condition.Bound::value).toArray();
    List<String> bounded = new ArrayList<>();
    for (int i = 0; i < start.length; i++) {
      Condition.Bound bound = bounds.get(i);
      SearchSpace.Range range = search.ranges().get(bound.variable());
      if (Double.isFinite(start[i])) {
        bounded.add(bound.variable());
        if (range != null) {
          axes.add(new Axis(i, bound.upper(), range));
        }
      }
    }
    List<String> known = bounded.stream().distinct().toList();
    search.ranges().keySet().forEach(name -> Names.find("the region", "bound on", name, known));
    if (axes.isEmpty() || axes.size() > MOST_BOUNDS) {
      throw new InputException(
          "a search varies from 1 to 100 bounds, not %s; give a range for a variable of the region"
              .formatted(axes.size()));
    }
    points = new SobolSequenceGenerator(axes.size());
  }

  /** The bounds to try in this round, from 0. None has been tried before. */
  List<double[]> propose(int round) {
    int total = search.settings();
    int wanted = round == 0 ? total - 2 * (total / 4) : total / 4;
    List<double[]> settings = new ArrayList<>();
    double[] centre = start;
    double reach = Double.POSITIVE_INFINITY;
    if (round == 0) {
      offer(widest(), settings);
      offer(start, settings);
    } else if (!trials.isEmpty()) {
      centre = fastestBelow(Double.POSITIVE_INFINITY).orElseGet(this::mostAccurate).bounds;
      double spacing = Math.pow(total / 2.0, -1.0 / axes.size());
      reach = 1.5 * spacing / Math.pow(2.5, round - 1);
    }
    for (int draws = 0; settings.size() < wanted && draws < 10 * total; draws++) {
      offer(around(centre, reach), settings);
    }
    return settings;
  }

  private void offer(double[] bounds, List<double[]> settings) {
    if (proposed.add(Arrays.toString(bounds))) {
      settings.add(bounds);
    }
  }

  private double[] widest() {
    double[] bounds = start.clone();
    axes.forEach(axis -> bounds[axis.place] = axis.upper ? axis.range.high() : axis.range.low());
    return bounds;
  }

  /** The next quasi-random point within this share of each range's width from the centre. */
  private double[] around(double[] centre, double reach) {
    double[] unit = points.nextVector();
    double[] bounds = start.clone();
    for (int i = 0; i < unit.length; i++) {
      Axis axis = axes.get(i);
      double width = axis.range.high() - axis.range.low();
      double middle = within(axis.range, centre[axis.place]);
      double low = within(axis.range, middle - reach * width);
      double high = within(axis.range, middle + reach * width);
      int decimals = 2 - (int) Math.floor(Math.log10(width));
      BigDecimal value = BigDecimal.valueOf(low + unit[i] * (high - low));
      bounds[axis.place] =
          within(axis.range, value.setScale(decimals, RoundingMode.HALF_EVEN).doubleValue());
    }
    return bounds;
  }

  private static double within(SearchSpace.Range range, double value) {
    return Math.max(range.low(), Math.min(range.high(), value));
  }

  void learn(double[] bounds, Setting outcome) {
    trials.add(new Trial(bounds, outcome));
  }

  List<Setting> tried() {
    return trials.stream().map(Trial::outcome).toList();
  }

  /**
   * What to confirm, in order: the fastest within the budget, the fastest with room to spare, and
   * the most accurate. The fastest was picked partly for its luck, so it may not hold.
   */
  List<double[]> finalists() {
    if (trials.isEmpty()) {
      return List.of(start);
    }
    Trial safest = mostAccurate();
    Trial fastest = fastestBelow(Double.POSITIVE_INFINITY).orElse(safest);
    Trial careful = fastestBelow((fastest.worstError() + safest.worstError()) / 2).orElse(safest);
    return Stream.of(fastest, careful, safest).distinct().map(Trial::bounds).toList();
  }

  private Optional<Trial> fastestBelow(double error) {
    return trials.stream()
        .filter(trial -> trial.worstError() <= Math.min(error, search.errorBudget()))
        .max(Comparator.comparingDouble(Trial::speedup));
  }

  private Trial mostAccurate() {
    return trials.stream().min(Comparator.comparingDouble(Trial::worstError)).orElseThrow();
  }
}
