package dev.forerun.core.fidelity;

import java.util.Arrays;

/** A binary heap of nodes by event time. Nodes know their place, so any can move in O(log n). */
final class EventHeap {
  private Node[] nodes = new Node[16];
  private double[] times = new double[16];
  private int size;

  double earliest() {
    return size == 0 ? Double.POSITIVE_INFINITY : times[0];
  }

  Node removeEarliest() {
    Node first = nodes[0];
    remove(first);
    return first;
  }

  void put(Node node) {
    if (node.heapPlace >= 0) {
      settle(node, node.next, node.heapPlace);
      return;
    }
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    settle(node, node.next, size++);
  }

  void remove(Node node) {
    int place = node.heapPlace;
    if (place < 0) {
      return;
    }
    node.heapPlace = -1;
    size--;
    if (place < size) {
      settle(nodes[size], times[size], place);
    }
  }

  private void settle(Node node, double time, int start) {
    int place = start;
    while (place > 0 && times[(place - 1) / 2] > time) {
      place = fill(place, (place - 1) / 2);
    }
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      int earlier = child + 1 < size && times[child + 1] < times[child] ? child + 1 : child;
      if (times[earlier] >= time) {
        break;
      }
      place = fill(place, earlier);
    }
    nodes[place] = node;
    times[place] = time;
    node.heapPlace = place;
  }

  /** Moves an entry into the hole, and returns where the hole is now. */
  private int fill(int hole, int from) {
    nodes[hole] = nodes[from];
    times[hole] = times[from];
    nodes[hole].heapPlace = hole;
    return from;
  }
}
