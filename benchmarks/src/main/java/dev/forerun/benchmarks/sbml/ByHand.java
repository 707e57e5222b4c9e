package dev.forerun.benchmarks.sbml;

import dev.forerun.core.model.RandomStream;
import dev.forerun.core.model.internal.ode.OdeSystem;

/**
 * The benchmarks' models as a careful programmer would write them in Java. The stochastic ones keep
 * their counts in local variables, check nothing, and return how many reactions fired.
 */
final class ByHand {
  private ByHand() {}

  static long lotkaVolterra(double[] k, double[] times, RandomStream random, double[] out) {
    double x = 50;
    double y = 100;
    double time = 0;
    int row = 0;
    for (long fired = 0; ; fired++) {
      double birth = k[0] * x;
      double upToPredation = birth + k[1] * x * y;
      double total = upToPredation + k[2] * y;
      time += random.nextExponential() / total;
      while (times[row] < time) {
        out[row] = x + y;
        if (++row == times.length) {
          return fired;
        }
      }
      double pick = random.nextDouble() * total;
      if (pick < birth) {
        x++;
      } else if (pick < upToPredation) {
        x--;
        y++;
      } else {
        y--;
      }
    }
  }

  static long geneExpression(double[] k, double[] times, RandomStream random, double[] out) {
    double on = 0;
    double m = 0;
    double p = 0;
    double time = 0;
    int row = 0;
    for (long fired = 0; ; fired++) {
      double translation = k[4] * m;
      double upToProteinDecay = translation + k[5] * p;
      double upToTranscription = upToProteinDecay + k[2] * on;
      double upToMessageDecay = upToTranscription + k[3] * m;
      double total = upToMessageDecay + k[0] * (1 - on) + k[1] * on;
      time += random.nextExponential() / total;
      while (times[row] < time) {
        out[row] = m + p;
        if (++row == times.length) {
          return fired;
        }
      }
      double pick = random.nextDouble() * total;
      if (pick < translation) {
        p++;
      } else if (pick < upToProteinDecay) {
        p--;
      } else if (pick < upToTranscription) {
        m++;
      } else if (pick < upToMessageDecay) {
        m--;
      } else {
        on = 1 - on;
      }
    }
  }

  static int ringStart(int species) {
    return 5 + species % 10;
  }

  /** With a tree of partial sums, as scanning a thousand rates would be no fair baseline. */
  static long ring(double[] k, double[] times, RandomStream random, double[] out) {
    int n = k.length;
    double[] counts = new double[n];
    double[] sums = new double[2 * n];
    for (int i = 0; i < n; i++) {
      counts[i] = ringStart(i);
      sums[n + i] = k[i] * counts[i];
    }
    for (int node = n - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
    double time = 0;
    int row = 0;
    for (long fired = 0; ; fired++) {
      time += random.nextExponential() / sums[1];
      while (times[row] < time) {
        out[row] = counts[0];
        if (++row == times.length) {
          return fired;
        }
      }
      double pick = random.nextDouble() * sums[1];
      int node = 1;
      while (node < n) {
        node *= 2;
        if (pick >= sums[node]) {
          pick -= sums[node++];
        }
      }
      int from = node - n;
      int to = (from + 1) % n;
      setLeaf(sums, n + from, k[from] * --counts[from]);
      setLeaf(sums, n + to, k[to] * ++counts[to]);
    }
  }

  private static void setLeaf(double[] sums, int leaf, double rate) {
    sums[leaf] = rate;
    for (int node = leaf / 2; node > 0; node /= 2) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
  }

  static OdeSystem lotkaVolterra(double[] k) {
    return (time, y, slope) -> {
      double predation = k[1] * y[0] * y[1];
      slope[0] = k[0] * y[0] - predation;
      slope[1] = predation - k[2] * y[1];
    };
  }

  static OdeSystem robertson(double[] k) {
    return (time, y, slope) -> {
      double net = k[0] * y[0] - k[2] * y[1] * y[2];
      double lost = k[1] * y[1] * y[1];
      slope[0] = -net;
      slope[1] = net - lost;
      slope[2] = lost;
    };
  }
}
