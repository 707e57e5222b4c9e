package dev.forerun.samples.granuloma;

import dev.forerun.core.model.RandomStream;

/**
 * The bacteria in one place: inside a macrophage, or free at a site. Mutants behave as the rest.
 */
final class Bacteria {
  private int ordinary;
  private int mutants;

  Bacteria(int ordinary) {
    this.ordinary = ordinary;
  }

  int size() {
    return ordinary + mutants;
  }

  int mutants() {
    return mutants;
  }

  /** Each bacterium divides with probability 1 - exp(-hazard). Returns how many did. */
  int divide(double hazard, double mutationProbability, RandomStream random) {
    int ofOrdinary = struck(ordinary, hazard, random);
    int ofMutants = struck(mutants, hazard, random);
    mutants += ofMutants;
    for (int i = 0; i < ofOrdinary; i++) {
      if (random.nextDouble() < mutationProbability) {
        mutants++;
      } else {
        ordinary++;
      }
    }
    return ofOrdinary + ofMutants;
  }

  /** Each bacterium dies with probability 1 - exp(-hazard). Returns how many did. */
  int kill(double hazard, RandomStream random) {
    int before = size();
    ordinary -= struck(ordinary, hazard, random);
    mutants -= struck(mutants, hazard, random);
    return before - size();
  }

  /** Moves one bacterium, chosen at random. */
  void moveOneTo(Bacteria other, RandomStream random) {
    if (random.nextInt(size()) < mutants) {
      mutants--;
      other.mutants++;
    } else {
      ordinary--;
      other.ordinary++;
    }
  }

  /** A binomial draw that skips from one struck bacterium to the next. */
  private static int struck(int count, double hazard, RandomStream random) {
    int hits = 0;
    for (double passed = 0; passed < count; hits++) {
      passed += Math.floor(random.nextExponential() / hazard) + 1;
      if (!(passed <= count)) {
        break;
      }
    }
    return hits;
  }
}
