package dev.forerun.core.fidelity;

import dev.forerun.core.model.RandomStream;
import org.jspecify.annotations.Nullable;

/** A leaf's place in a running simulation. */
final class Node {
  final String path;
  final Leaf leaf;
  final Inputs inputs;
  final Outputs outputs;
  final boolean wakesOnInput;

  double last;
  double next = Double.POSITIVE_INFINITY;
  long steps;

  /** What a profile charges this leaf's time to. */
  int account;

  int heapPlace = -1;
  boolean inRound;

  private final Agenda agenda;
  private final long seed;
  private @Nullable RandomStream random;

  Node(String path, Leaf leaf, Agenda agenda, long seed) {
    this.path = path;
    this.leaf = leaf;
    this.agenda = agenda;
    this.seed = seed;
    inputs = new Inputs(leaf);
    outputs = new Outputs(leaf, agenda);
    wakesOnInput = leaf.wakesOnInput();
  }

  double now() {
    return agenda.now();
  }

  RandomStream random() {
    if (random == null) {
      // FNV-1a, because String.hashCode collides for names as plain as "Aa" and "BB".
      long hash = 0xcbf29ce484222325L;
      for (int i = 0; i < path.length(); i++) {
        hash = (hash ^ path.charAt(i)) * 0x100000001b3L;
      }
      random = RandomStream.of(seed, hash, 0);
    }
    return random;
  }
}
