package dev.forerun.core.tail.internal.quadrature;

import dev.forerun.core.tail.internal.table.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * A continuous variable's response, with a value everywhere. Doubles give out at the ends of the
 * support, and wherever a formula overflows or meets 0/0; across such a gap the last good value is
 * held. A gap that is a real mistake in the transform is refused.
 */
public final class HeldResponse implements Curve {
  /**
   * One side of a gap.
   *
   * @param edge the last x with a good value
   * @param limit where x is heading beyond the edge: an end of the support, or a singular point
   * @param undefined whether the transform is NaN somewhere beyond
   */
  public record Frontier(double edge, double limit, boolean undefined) {
    boolean isOutward() {
      return Math.abs(limit) > Density.FARTHEST;
    }

    boolean covers(double x) {
      return edge < limit ? x > edge && x <= limit : x < edge && x >= limit;
    }
  }

  private static final double SETTLED = 1e-12;
  private static final double NEVER = 1e-300;
  private static final int MAX_FRONTIERS = 200;

  private final Response response;
  private final Density density;
  private final double low;
  private final double high;
  private final double spread;
  private final List<Frontier> frontiers = new ArrayList<>();

  /** The mesh begins and ends with the ends of the support. */
  HeldResponse(Response response, Density density, double[] mesh) {
    this.response = response;
    this.density = density;
    low = outermost(density.low(), density.high());
    high = outermost(density.high(), density.low());
    double[] body =
        Arrays.stream(density.body()).map(response).filter(Response::isUsable).toArray();
    spread = body.length == 0 ? 0 : Doubles.max(body) - Doubles.min(body);
    int gapStart = 0;
    for (int i = 1; i < mesh.length; i++) {
      if (isGood(mesh[i])) {
        if (gapStart < i) {
          addGap(mesh, gapStart, i - 1);
        }
        gapStart = i + 1;
      }
    }
    addGap(mesh, gapStart, mesh.length - 1);
  }

  /**
   * A step that rounding has moved from an end to just inside it, as in floor(x + 1), is not one.
   */
  private double outermost(double end, double other) {
    double first = Density.inside(end, other);
    double step = first - end;
    boolean flat =
        end != 0
            && Math.abs(end) < Density.FARTHEST
            && Math.abs(step * 0x1p30) < Math.abs(other - end)
            && response.applyAsDouble(end + 16 * step)
                == response.applyAsDouble(end + 0x1p20 * step);
    return flat ? end + 16 * step : Math.max(-Density.FARTHEST, Math.min(Density.FARTHEST, first));
  }

  private boolean isEvaluated(double x) {
    return x >= low && x <= high && (x == 0 || Math.abs(x) >= Double.MIN_NORMAL);
  }

  private boolean isGood(double x) {
    return isEvaluated(x) && Response.isUsable(response.applyAsDouble(x));
  }

  private void addGap(double[] mesh, int first, int last) {
    boolean fromEnd = first == 0;
    boolean toEnd = last == mesh.length - 1;
    double[] bad = Arrays.stream(mesh, first, last + 1).filter(this::isEvaluated).toArray();
    if (fromEnd && toEnd) {
      throw response.unusableAt(density.median());
    }
    double from = fromEnd ? mesh[0] : Doubles.lastWhere(mesh[first - 1], mesh[first], this::isGood);
    double to = toEnd ? mesh[last] : Doubles.lastWhere(mesh[last + 1], mesh[last], this::isGood);
    double limit = fromEnd ? from : toEnd ? to : from < 0 && to > 0 ? 0 : from + (to - from) / 2;
    boolean undefined = Arrays.stream(bad).map(response).anyMatch(Double::isNaN);
    List<Frontier> sides = new ArrayList<>();
    if (!fromEnd) {
      sides.add(new Frontier(from, limit, undefined));
    }
    if (!toEnd) {
      sides.add(new Frontier(to, limit, undefined));
    }
    if (bad.length > 0 && (frontiers.size() >= MAX_FRONTIERS || !isHarmless(from, to, sides))) {
      throw response.unusableAt(typical(bad, undefined));
    }
    sides.forEach(side -> frontiers.add(drawnIn(side)));
  }

  /**
   * Where x never goes, a transform may be undefined, as log(x) is for normal(100, 1). Its values
   * on the way there must not govern the tilt either.
   */
  private Frontier drawnIn(Frontier side) {
    if (!side.undefined() || !side.isOutward() || overflows(side) || hasSettled(side)) {
      return side;
    }
    double end = side.limit();
    DoublePredicate reached = x -> density.mass(Math.min(x, end), Math.max(x, end)) >= NEVER;
    return new Frontier(Doubles.lastWhere(density.median(), side.edge(), reached), end, true);
  }

  private boolean isHarmless(double from, double to, List<Frontier> sides) {
    double[] body = density.body();
    double pointLike = 1e-15 * Math.min(1, body[body.length - 1] - body[0]);
    if (to - from <= Math.max(pointLike, 20 * Math.ulp(from))
        || sides.stream().allMatch(this::overflows)) {
      return true;
    }
    double mass = density.mass(from, to);
    return mass < NEVER || (mass < 1e-15 && sides.stream().allMatch(this::hasSettled));
  }

  /** The x to name in a message: near the mass, and short to read. */
  private double typical(double[] bad, boolean undefined) {
    DoublePredicate fails =
        x -> isEvaluated(x) && (undefined ? Double.isNaN(response.applyAsDouble(x)) : !isGood(x));
    double median = density.median();
    double x =
        Arrays.stream(bad)
            .filter(fails)
            .reduce((a, b) -> Math.abs(b - median) <= Math.abs(a - median) ? b : a)
            .orElseThrow();
    for (double scale = 1; scale < 1e15; scale *= 10) {
      for (double whole : new double[] {Math.floor(x * scale), Math.ceil(x * scale)}) {
        if (fails.test(whole / scale)) {
          return whole / scale;
        }
      }
    }
    return x;
  }

  @Override
  public double rounding(double x) {
    return response.rounding(x);
  }

  @Override
  public double applyAsDouble(double x) {
    double at = x != 0 && Math.abs(x) < Double.MIN_NORMAL ? Math.copySign(Double.MIN_NORMAL, x) : x;
    for (Frontier frontier : frontiers) {
      if (frontier.covers(at)) {
        return response.applyAsDouble(frontier.edge());
      }
    }
    double value = response.applyAsDouble(at);
    if (Double.isNaN(value)) {
      value = response.applyAsDouble(Math.nextUp(at));
    }
    if (Double.isNaN(value)) {
      throw response.unusableAt(at);
    }
    return Math.max(-Response.LIMIT, Math.min(Response.LIMIT, value));
  }

  public List<Frontier> frontiers() {
    return List.copyOf(frontiers);
  }

  /** The range of the values over the middle nine tenths of the variable. */
  double spread() {
    return spread;
  }

  boolean overflows(Frontier frontier) {
    return Math.abs(response.applyAsDouble(frontier.edge())) > Response.HUGE;
  }

  /** How far the value moved over the last halving or doubling of the distance. */
  double lastMove(Frontier frontier) {
    double edge = frontier.edge();
    double inner =
        frontier.isOutward()
            ? density.median() + (edge - density.median()) / 2
            : edge + (edge - frontier.limit());
    double before = response.applyAsDouble(Math.max(low, Math.min(high, inner)));
    return Response.isUsable(before) ? response.applyAsDouble(edge) - before : 0;
  }

  private boolean hasSettled(Frontier frontier) {
    double size = Math.abs(response.applyAsDouble(frontier.edge()));
    return Math.abs(lastMove(frontier)) <= SETTLED * Math.max(size, spread);
  }

  /** The value that is approached beyond the edge: infinite where it moves on without a bound. */
  public double destination(Frontier frontier) {
    double value = response.applyAsDouble(frontier.edge());
    double move = lastMove(frontier);
    if (overflows(frontier)) {
      return value * Double.POSITIVE_INFINITY;
    }
    double atLimit = frontier.isOutward() ? Double.NaN : response.applyAsDouble(frontier.limit());
    if (Math.abs(atLimit - value) <= 1e4 * Math.abs(move)) {
      return atLimit;
    }
    boolean bounded = Double.isFinite(atLimit) || hasSettled(frontier);
    return bounded ? value : move * Double.POSITIVE_INFINITY;
  }
}
