package dev.forerun.core.fidelity;

import java.util.Arrays;

/**
 * The clock, and who acts when. A round is one simultaneous set of transitions: the nodes that are
 * due, then those that their messages wake. Events with no delay bypass the heap.
 */
final class Agenda {
  private final EventHeap heap = new EventHeap();
  private Node[] round = new Node[16];
  private Node[] nextRound = new Node[16];
  private int roundSize;
  private int nextRoundSize;
  private double now;
  private boolean takesMessages;

  double now() {
    return now;
  }

  double nextTime() {
    return nextRoundSize > 0 ? now : heap.earliest();
  }

  void idleUntil(double time) {
    now = time;
  }

  /** Moves to the next event, which must exist, and returns how many nodes are due. */
  int openRound() {
    Node[] spare = round;
    round = nextRound;
    roundSize = nextRoundSize;
    nextRound = spare;
    nextRoundSize = 0;
    if (roundSize == 0) {
      now = heap.earliest();
      while (heap.earliest() == now) {
        join(heap.removeEarliest());
      }
    }
    takesMessages = true;
    return roundSize;
  }

  boolean takesMessages() {
    return takesMessages;
  }

  void wake(Node node) {
    if (!node.inRound && node.wakesOnInput) {
      join(node);
    }
  }

  /** Ends the sending of messages, and returns how many nodes are due or woken. */
  int closeRound() {
    takesMessages = false;
    return roundSize;
  }

  Node member(int index) {
    return round[index];
  }

  void schedule(Node node) {
    node.inRound = node.next == now;
    if (node.inRound) {
      heap.remove(node);
      if (nextRoundSize == nextRound.length) {
        nextRound = Arrays.copyOf(nextRound, 2 * nextRoundSize);
      }
      nextRound[nextRoundSize++] = node;
    } else if (node.next == Double.POSITIVE_INFINITY) {
      heap.remove(node);
    } else {
      heap.put(node);
    }
  }

  private void join(Node node) {
    if (roundSize == round.length) {
      round = Arrays.copyOf(round, 2 * roundSize);
    }
    round[roundSize++] = node;
    node.inRound = true;
  }
}
