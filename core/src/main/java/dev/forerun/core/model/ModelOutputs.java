package dev.forerun.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/**
 * What one simulation gave: arrays of numbers, each with a name. An array may have any length, and
 * another in the next simulation. The arrays are not copied.
 *
 * <pre>{@code
 * return ModelOutputs.of("ill", ill).and("recovered", recovered).and("peak", peak);
 * }</pre>
 */
public final class ModelOutputs {
  /** The name of the only output of a model that names none. */
  public static final String UNNAMED = "";

  private static final List<String> ONLY_UNNAMED = List.of(UNNAMED);

  private final List<String> names;
  private final double[][] values;
  private final int[][] shapes;

  private ModelOutputs(List<String> names, double[][] values, int[][] shapes) {
    this.names = names;
    this.values = values;
    this.shapes = shapes;
  }

  public static ModelOutputs unnamed(double... values) {
    return new ModelOutputs(ONLY_UNNAMED, new double[][] {values}, new int[][] {{values.length}});
  }

  public static ModelOutputs of(String name, double... values) {
    return new ModelOutputs(List.of(name), new double[][] {values}, new int[][] {{values.length}});
  }

  /**
   * Outputs that may be nested.
   *
   * @param names all different
   * @param values for each name its numbers, row after row
   * @param shapes for each name as {@link #shape} gives it
   */
  public static ModelOutputs of(List<String> names, double[][] values, int[][] shapes) {
    if (names.size() != values.length || names.size() != shapes.length) {
      throw new InputException("each output needs one name, one array and one shape");
    }
    return new ModelOutputs(List.copyOf(names), values, shapes);
  }

  /** These outputs and one more. */
  public ModelOutputs and(String name, double... more) {
    if (names.contains(name)) {
      throw new InputException("two outputs are called '" + name + "'; rename one");
    }
    int count = names.size();
    List<String> allNames = new ArrayList<>(names);
    allNames.add(name);
    double[][] allValues = Arrays.copyOf(values, count + 1);
    allValues[count] = more;
    int[][] allShapes = Arrays.copyOf(shapes, count + 1);
    allShapes[count] = new int[] {more.length};
    return of(allNames, allValues, allShapes);
  }

  /** In the model's own order, which may differ between simulations. */
  public List<String> names() {
    return names;
  }

  public boolean isNamed() {
    return names.size() != 1 || !names.get(0).isEmpty();
  }

  /** The numbers of the output at this place in {@link #names}, row after row if it is nested. */
  public double[] values(int output) {
    return values[output];
  }

  /**
   * The lengths of an output's nested lists, outermost first: none for a bare number, and {6, 2}
   * for six rows of two. Rows of unequal length count as one flat list.
   */
  public int[] shape(int output) {
    return shapes[output];
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < values.length; i++) {
      text.add((isNamed() ? names.get(i) + " = " : "") + Arrays.toString(values[i]));
    }
    return text.toString();
  }
}
