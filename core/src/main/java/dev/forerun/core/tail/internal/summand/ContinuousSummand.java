package dev.forerun.core.tail.internal.summand;

import dev.forerun.core.tail.internal.quadrature.Curve;
import dev.forerun.core.tail.internal.quadrature.Density;
import dev.forerun.core.tail.internal.quadrature.HeldResponse;
import dev.forerun.core.tail.internal.quadrature.HeldResponse.Frontier;
import dev.forerun.core.tail.internal.quadrature.Panel;
import dev.forerun.core.tail.internal.quadrature.Quadrature;
import dev.forerun.core.tail.internal.quadrature.Response;
import dev.forerun.core.tail.internal.quadrature.TransformSurvey;
import dev.forerun.core.tail.internal.table.Accuracy;
import dev.forerun.core.tail.internal.table.Extent;
import dev.forerun.core.tail.internal.table.TiltedMoments;
import dev.forerun.core.tail.internal.table.TiltedTable;
import dev.forerun.core.tail.internal.table.UniformMixture;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** A transformed continuous variable. The variable is tilted, never the transformed one. */
final class ContinuousSummand implements Summand {
  private static final Accuracy FULL = new Accuracy(1e-13, Double.POSITIVE_INFINITY, 1, 0);

  /** Under this tilt, nothing is left of the mass where an indicator is -1. */
  private static final double INDICATOR_TILT = 1e13;

  private final TransformSurvey survey;
  private final double logConstant;
  private final Quadrature quadrature;

  private ContinuousSummand(TransformSurvey survey, double logConstant, Quadrature quadrature) {
    this.survey = survey;
    this.logConstant = logConstant;
    this.quadrature = quadrature;
  }

  static Summand of(Response response) {
    TransformSurvey survey = TransformSurvey.of(response);
    Quadrature first = Quadrature.of(survey.density(), survey.value(), survey.boundaries());
    return new ContinuousSummand(
        survey, logIntegral(survey, x -> 0, 0), first.refined(0, Accuracy.coarse(0)));
  }

  private static double logIntegral(TransformSurvey survey, Curve value, double tilt) {
    return Quadrature.of(survey.density(), value, survey.boundaries())
        .refined(tilt, FULL)
        .moments(tilt)
        .logMgf();
  }

  @Override
  public Extent extent() {
    return survey.extent();
  }

  /** A smooth peak, flat only by rounding, differs from a plateau by the mass just below it. */
  @Override
  public double logMassAtMaximum() {
    double maximum = extent().maximum();
    HeldResponse value = survey.value();
    double at = logMassWhere(x -> value.applyAsDouble(x) >= maximum - 4 * Math.ulp(maximum));
    double below = maximum - 1e-12 * Math.abs(maximum) - 1e-280;
    double near = logMassWhere(x -> value.applyAsDouble(x) >= below - 1e4 * value.rounding(x));
    if (at < -INDICATOR_TILT / 2 || near - at > 0.05) {
      return Double.NEGATIVE_INFINITY;
    }
    return near - at < 1e-3 ? Math.min(0, at) : Double.NaN;
  }

  private double logMassWhere(DoublePredicate holds) {
    return logIntegral(survey, x -> holds.test(x) ? 0 : -1, INDICATOR_TILT) - logConstant;
  }

  @Override
  public TiltedMoments moments(double tilt) {
    TiltedMoments moments = quadrature.moments(tilt);
    return new TiltedMoments(
        tilt == 0 ? 0 : moments.logMgf() - logConstant, moments.mean(), moments.sd());
  }

  @Override
  public Summand refined(double tilt, Accuracy accuracy) {
    return new ContinuousSummand(survey, logConstant, quadrature.refined(tilt, accuracy));
  }

  @Override
  public int size() {
    return quadrature.size();
  }

  @Override
  public TiltedTable table(double tilt, Accuracy accuracy) {
    double logTotal = quadrature.moments(tilt).logMgf();
    List<TiltedTable.Unseen> unseen =
        survey.value().frontiers().stream()
            .map(frontier -> beyond(frontier, tilt, logTotal, accuracy))
            .toList();
    return quadrature.table(tilt, accuracy, unseen);
  }

  private TiltedTable.Unseen beyond(
      Frontier frontier, double tilt, double logTotal, Accuracy accuracy) {
    HeldResponse value = survey.value();
    double low = Math.min(frontier.edge(), frontier.limit());
    double high = Math.max(frontier.edge(), frontier.limit());
    Predicate<Panel> held = panel -> panel.from >= low && panel.to <= high;
    double rest = Math.abs(value.destination(frontier) - value.applyAsDouble(frontier.edge()));
    double doubt = Double.isInfinite(rest) ? 1 : Math.min(1, accuracy.sensitivity() * rest);
    return new TiltedTable.Unseen(
        quadrature.logMass(0, held) - logConstant,
        doubt * Math.exp(quadrature.logMass(tilt, held) - logTotal));
  }

  @Override
  public UniformMixture untilted(double depth, int count) {
    return quadrature.followingTails(Math.exp(-depth), 1e-4 / Math.max(1, count));
  }

  @Override
  public double unresolvedMass() {
    if (extent().maximum() < Double.POSITIVE_INFINITY) {
      return 0;
    }
    HeldResponse value = survey.value();
    double[] edges = survey.boundaries();
    int top = 0;
    for (int i = 1; i < edges.length; i++) {
      top = value.applyAsDouble(edges[i]) > value.applyAsDouble(edges[top]) ? i : top;
    }
    double x = edges[top];
    boolean outward = Math.abs(x) >= Density.FARTHEST;
    if (outward || value.applyAsDouble(x) > Response.HUGE) {
      return 0;
    }
    double step = Math.max(Math.ulp(x), Double.MIN_NORMAL);
    return survey.density().mass(x - 4 * step, x + 4 * step);
  }
}
