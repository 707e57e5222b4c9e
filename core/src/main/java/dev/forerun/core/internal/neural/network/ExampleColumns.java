package dev.forerun.core.internal.neural.network;

import java.util.Arrays;

/** Examples side by side: a row for each input and each value, a column for each example. */
final class ExampleColumns {
  /** Stands for an interval's infinite end. */
  private static final float FAR = 1e9f;

  final float[][] inputs;
  final float[][] values;
  final float[][] below;
  final float[][] above;
  final boolean[] hasIntervals;
  int size;

  ExampleColumns(int inputCount, int valueCount, int capacity) {
    inputs = new float[inputCount][capacity];
    values = new float[valueCount][capacity];
    below = new float[valueCount][capacity];
    above = new float[valueCount][capacity];
    hasIntervals = new boolean[valueCount];
  }

  void clear() {
    size = 0;
    Arrays.fill(hasIntervals, false);
  }

  void add(Example example) {
    for (int i = 0; i < inputs.length; i++) {
      inputs[i][size] = example.inputs()[i];
    }
    for (int j = 0; j < values.length; j++) {
      float low = example.below()[j];
      float high = example.above()[j];
      values[j][size] = example.values()[j];
      below[j][size] = low < -FAR ? -FAR : low;
      above[j][size] = high > FAR ? FAR : high;
      hasIntervals[j] |= high > low;
    }
    size++;
  }
}
