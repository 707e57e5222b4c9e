package dev.forerun.core.internal.neural.likelihood;

import dev.forerun.core.internal.neural.network.DensityFamily;
import dev.forerun.core.internal.neural.network.Example;
import dev.forerun.core.internal.neural.network.ResidualLaw;
import dev.forerun.core.internal.neural.network.TrainedNetwork;
import dev.forerun.core.internal.neural.network.Training;
import dev.forerun.core.model.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/**
 * Chooses and trains networks. No one form suits every simulator: a rich one overfits where a plain
 * one is right. So one network of each form is trained, and those that score as well as the best on
 * the same held-out simulations are kept. For the answer, more of their forms are added.
 */
final class NetworkChoice {
  /** The joint density of so few values is within a mixture's reach, whatever its shape. */
  static final int FEW_VALUES = 4;

  private static final int MEMBERS = 5;
  private static final int HIDDEN = 48;
  private static final int MOST_COMPONENTS = 24;

  /** In the held-out loss of one example. */
  private static final double CLEAR_GAIN = 0.1;

  /** The most steps of training are this times the root of the number of examples. */
  private static final double STEPS = 25;

  /** The share of those steps for a fit that only steers the next round. */
  private static final double ROUGH = 0.35;

  private final List<Example> examples;
  private final double[][] whitening;
  private final LearningSettings learning;

  NetworkChoice(List<Example> examples, double[][] whitening, LearningSettings learning) {
    this.examples = examples;
    this.whitening = whitening;
    this.learning = learning;
  }

  /** The best of the first trained comes first. */
  List<TrainedNetwork> train() {
    List<TrainedNetwork> pilots = new ArrayList<>(train(forms(), false));
    if (learning.thorough()) {
      addLargerMixtures(pilots);
    }
    TrainedNetwork best = best(pilots);
    List<TrainedNetwork> members =
        new ArrayList<>(pilots.stream().filter(pilot -> matches(pilot, best)).toList());
    members.sort(Comparator.comparingDouble(NetworkChoice::loss));
    if (learning.thorough()) {
      int kept = members.size();
      members.addAll(
          train(
              IntStream.range(0, MEMBERS - kept)
                  .mapToObj(i -> members.get(i % kept).form())
                  .toList(),
              true));
    }
    return List.copyOf(members);
  }

  /**
   * Too few components leave lumps in the likelihood, and networks of one form share them, as when
   * an epidemic takes off on a random day. So the mixture grows for as long as that clearly pays.
   */
  private void addLargerMixtures(List<TrainedNetwork> pilots) {
    while (true) {
      TrainedNetwork best = best(pilots);
      int components = best.form().components();
      boolean paid =
          components > 1
              && pilots.stream()
                  .filter(other -> other != best)
                  .filter(
                      other ->
                          other.form().components() == 1
                              || other.form().separate() == best.form().separate())
                  .allMatch(
                      other ->
                          other.form().components() < components
                              && loss(other) > loss(best) + CLEAR_GAIN);
      if (!paid || 2 * components > MOST_COMPONENTS) {
        return;
      }
      pilots.addAll(train(List.of(best.form().withComponents(2 * components)), false));
    }
  }

  private static TrainedNetwork best(List<TrainedNetwork> networks) {
    return networks.stream().min(Comparator.comparingDouble(NetworkChoice::loss)).orElseThrow();
  }

  /** The costliest first, so that threads end together. */
  private List<DensityFamily> forms() {
    int size = whitening.length;
    int hidden = examples.size() > 30_000 ? 2 * HIDDEN : HIDDEN;
    List<DensityFamily> forms = new ArrayList<>();
    forms.add(
        new DensityFamily(
            size <= FEW_VALUES ? 6 : 3,
            true,
            size <= FEW_VALUES ? size - 1 : 1,
            ResidualLaw.NORMAL,
            hidden));
    if (size > 2 && learning.thorough()) {
      forms.add(new DensityFamily(3, false, 0, ResidualLaw.NORMAL, hidden, true));
    }
    if (size > 2) {
      forms.add(new DensityFamily(1, true, 1, ResidualLaw.NORMAL, hidden));
    }
    if (learning.thorough()) {
      forms.add(new DensityFamily(1, false, 0, ResidualLaw.STUDENT, hidden));
    }
    forms.add(new DensityFamily(1, false, 0, ResidualLaw.NORMAL, hidden));
    return forms;
  }

  private List<TrainedNetwork> train(List<DensityFamily> forms, boolean ownFolds) {
    List<Callable<TrainedNetwork>> jobs = new ArrayList<>();
    for (int i = 0; i < forms.size(); i++) {
      DensityFamily form = forms.get(i);
      int fold = ownFolds ? i + 1 : 0;
      RandomStream random = RandomStream.of(learning.seed(), fold, i);
      jobs.add(
          () ->
              Training.fit(
                  form, examples, whitening, fold, steps(examples.size(), learning), random));
    }
    return learning.runAll(jobs);
  }

  static int steps(int examples, LearningSettings learning) {
    return (int) (STEPS * Math.sqrt(examples) * (learning.thorough() ? 1 : ROUGH));
  }

  static double loss(TrainedNetwork network) {
    return Arrays.stream(network.heldOutLosses()).average().orElseThrow();
  }

  /** Whether it is behind the best by less than the standard error of that gap, or by a trifle. */
  private static boolean matches(TrainedNetwork network, TrainedNetwork best) {
    double[] gaps = network.heldOutLosses().clone();
    Arrays.setAll(gaps, i -> gaps[i] - best.heldOutLosses()[i]);
    double gap = loss(network) - loss(best);
    double squares = Arrays.stream(gaps).map(each -> (each - gap) * (each - gap)).sum();
    return gap <= 0.01 + Math.sqrt(squares) / gaps.length;
  }
}
