package dev.forerun.core.tail.internal.conditional;

import dev.forerun.core.internal.particles.LogSpace;
import dev.forerun.core.model.RandomStream;
import dev.forerun.core.tail.internal.table.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.jspecify.annotations.Nullable;

/**
 * Draws from a {@link ConditionalProposal}. Many threads may share it.
 *
 * <p>A sample picks the term of the largest summand and a stratum, and draws the other summands.
 * Its weight is the chance that one more summand is the largest and brings the sum to the level,
 * over the whole mixture's density (the balance heuristic of Veach and Guibas 1995).
 */
public final class ConditionalSampler {
  /** Kept for drawing the rest as it is, so that every outcome can be drawn. */
  private static final double DEFENSIVE_SHARE = 0.02;

  private static final double NEGLIGIBLE_SHARE = 1e-7;
  private static final int NONE = -1;

  private final ConditionalProposal proposal;
  private final List<TabulatedTerm> terms;
  private final List<Stratum> strata;

  /** For each term and stratum: the log of its share over its moment generating function. */
  private final double[][] logDensities;

  /** For each stratum, three for each term: its summand, its count, its count of others. */
  private final @Nullable SharedStateDiscreteSampler[][] samplers;

  private final SharedStateDiscreteSampler choices;
  private final double weightOfNone;

  public ConditionalSampler(ConditionalProposal proposal) {
    this.proposal = proposal;
    terms = proposal.terms();
    strata = proposal.strata().isEmpty() ? List.of(Stratum.above(terms, 0)) : proposal.strata();
    weightOfNone = Math.exp(proposal.logReachedByNone() - proposal.logScale());
    double[] shares = shares();
    choices = sampler(shares);
    logDensities = new double[terms.size()][strata.size()];
    samplers = new SharedStateDiscreteSampler[strata.size()][3 * terms.size()];
    for (int k = 0; k < strata.size(); k++) {
      TiltedRest rest = new TiltedRest(terms, strata.get(k).cap(), strata.get(k).tilt());
      for (int j = 0; j < terms.size(); j++) {
        double share = shares[k * terms.size() + j];
        logDensities[j][k] =
            share > 0 ? Math.log(share) - rest.logMgf(j) : Double.NEGATIVE_INFINITY;
        TiltedMasses[] parts = {rest.summand(j), rest.count(j, NONE), rest.count(j, j)};
        for (int part = 0; part < parts.length; part++) {
          double[] weights = parts[part].weights();
          samplers[k][3 * j + part] = weights.length == 0 ? null : sampler(weights);
        }
      }
    }
  }

  private double[] shares() {
    double[] shares = new double[strata.size() * terms.size()];
    for (int i = 0; i < shares.length; i++) {
      double log = strata.get(i / terms.size()).logShares()[i % terms.size()];
      double share = Math.exp(log - proposal.logScale());
      shares[i] = share < NEGLIGIBLE_SHARE ? 0 : share;
      shares[i] += i >= shares.length - terms.size() ? DEFENSIVE_SHARE / terms.size() : 0;
    }
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> share / total).toArray();
  }

  private static SharedStateDiscreteSampler sampler(double[] weights) {
    return GuideTableDiscreteSampler.of(RandomStream.of(0, 0, 0).provider(), weights);
  }

  public Drawer drawer(RandomStream random) {
    return new Drawer(random);
  }

  /** One thread's samples, from one stream. */
  public final class Drawer {
    private final RandomStream random;
    private final SharedStateDiscreteSampler choice;
    private final @Nullable SharedStateDiscreteSampler[][] bound;
    private final double[] logs = new double[strata.size()];

    // Of the summands drawn for the present sample.
    private double middles;
    private double sizes;
    private long drawn;
    private double largest;
    private double largestTie;
    private double highestCellStart;

    private Drawer(RandomStream random) {
      this.random = random;
      choice = choices.withUniformRandomProvider(random.provider());
      bound = new SharedStateDiscreteSampler[strata.size()][3 * terms.size()];
    }

    /** Fills in each term's sum, and returns the sample's weight. */
    public double draw(double[] sums) {
      if (proposal.strata().isEmpty()) {
        return drawRest(0, NONE, sums) + slack() >= proposal.level() ? 1 : 0;
      }
      int chosen = choice.sample();
      int term = chosen % terms.size();
      double rest = drawRest(chosen / terms.size(), term, sums);
      QuantileTable summand = terms.get(term).summand();
      double toBeLargest =
          largestTie * summand.greaterThan(largest) + (1 - largestTie) * summand.atLeast(largest);
      sizes += Math.abs(summand.centre());
      double toReach = summand.atLeast(proposal.level() - rest - summand.centre() - slack());
      double chance = Math.min(toBeLargest, toReach);
      double weight =
          Math.exp(
              Math.log(terms.get(term).meanCount() * chance)
                  - proposal.logScale()
                  - logDensity(term));
      sums[term] += summand.centre() + summand.valueAt(chance * (1 - random.nextDouble()));
      if (random.nextDouble() * (weight + weightOfNone) < weightOfNone) {
        Arrays.fill(sums, 0);
      }
      return weight + weightOfNone;
    }

    /** A sum this little short of the level has reached it, but for rounding. */
    public double slack() {
      return (16 + drawn) * Doubles.EPSILON * sizes;
    }

    private double logDensity(int term) {
      for (int k = 0; k < logs.length; k++) {
        Stratum stratum = strata.get(k);
        logs[k] =
            highestCellStart <= stratum.cap()
                ? logDensities[term][k] + stratum.tilt() * middles
                : Double.NEGATIVE_INFINITY;
      }
      return LogSpace.logSumExp(logs);
    }

    private double drawRest(int stratum, int termOfLargest, double[] sums) {
      middles = 0;
      sizes = Math.abs(proposal.level());
      drawn = 0;
      largest = -Double.MAX_VALUE;
      largestTie = 0;
      highestCellStart = Double.NEGATIVE_INFINITY;
      double total = 0;
      for (int j = 0; j < sums.length; j++) {
        TabulatedTerm term = terms.get(j);
        int count =
            j == termOfLargest
                ? term.others().first() + sampler(stratum, 3 * j + 2).sample()
                : term.count().first() + sampler(stratum, 3 * j + 1).sample();
        sums[j] = count == 0 ? 0 : drawSum(term.summand(), sampler(stratum, 3 * j), count);
        total += sums[j];
      }
      return total;
    }

    private double drawSum(QuantileTable summand, SharedStateDiscreteSampler cells, int count) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        int cell = cells.sample();
        // The place in a cell also breaks ties between equal atoms.
        double place = random.nextDouble();
        double start = summand.low()[cell];
        double value = start + place * (summand.high()[cell] - start);
        if (value > largest || (value == largest && place > largestTie)) {
          largest = value;
          largestTie = place;
        }
        highestCellStart = Math.max(highestCellStart, start);
        middles += summand.middle(cell);
        sizes += Math.abs(value);
        sum += value;
      }
      drawn += count;
      sizes += count * Math.abs(summand.centre());
      return sum + count * summand.centre();
    }

    private SharedStateDiscreteSampler sampler(int stratum, int place) {
      SharedStateDiscreteSampler sampler = bound[stratum][place];
      if (sampler == null) {
        sampler =
            Objects.requireNonNull(samplers[stratum][place])
                .withUniformRandomProvider(random.provider());
        bound[stratum][place] = sampler;
      }
      return sampler;
    }
  }
}
