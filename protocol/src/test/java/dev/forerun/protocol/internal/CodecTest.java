package dev.forerun.protocol.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.forerun.core.model.RunFailedException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

public class CodecTest {
  private sealed interface Tree {}

  private record Leaf(double value, String label) implements Tree {}

  private record Fork(Tree left, List<Tree> others) implements Tree {}

  private enum Stump implements Tree {
    BARE,
    MOSSY {}
  }

  private record Everything(
      double[][] matrix,
      int[] counts,
      long[] seeds,
      boolean[] flags,
      Leaf[] leaves,
      Long boxed,
      Map<String, Double> map,
      Set<Integer> set,
      List<Tree> trees,
      Tree[] grove,
      Stump stump,
      Nothing nothing,
      float single) {}

  private record Nothing() {}

  /** Methods and constructors that Jackson would take for properties and creators. */
  public record Wrapper(double[] values) {
    Wrapper(String text) {
      this(new double[text.length()]);
    }

    public boolean isEmpty() {
      return values.length == 0;
    }

    public int getSize() {
      return values.length;
    }

    @Override
    public double[] values() {
      throw new AssertionError();
    }
  }

  private record Open(Runnable code) {}

  private static <V> V copy(Class<V> type, V value) {
    return Codec.of(type).decode(Codec.of(type).encode(value));
  }

  @Test
  void aRecordIsACborArray() {
    // RFC 8949: an array, the double 1.1, the text "a", the end.
    assertThat(HexFormat.of().formatHex(Codec.of(Leaf.class).encode(new Leaf(1.1, "a"))))
        .isEqualTo("9f" + "fb3ff199999999999a" + "6161" + "ff");
  }

  @Test
  void sealedAndRecursiveTypesKeepTheirNullsAndSpecialNumbers() {
    Tree tree =
        new Fork(
            new Leaf(Double.NaN, null),
            Arrays.asList(
                null,
                Stump.MOSSY,
                new Leaf(-0.0, "µ\uD83E\uDDA0"),
                new Fork(new Leaf(Double.NEGATIVE_INFINITY, ""), null)));
    assertThat(copy(Tree.class, tree)).isEqualTo(tree);
  }

  @Test
  void arraysAndCollectionsSurvive() {
    Everything all =
        new Everything(
            new double[][] {{1, Double.POSITIVE_INFINITY}, null, {}},
            new int[] {-1, Integer.MAX_VALUE},
            new long[] {Long.MIN_VALUE},
            new boolean[] {true, false},
            new Leaf[] {new Leaf(2, "b"), null},
            null,
            Map.of("a", 0.1),
            new LinkedHashSet<>(List.of(30, 2, 17)),
            List.of(Stump.BARE, new Leaf(1, "c")),
            new Tree[] {new Leaf(3, "d")},
            Stump.MOSSY,
            new Nothing(),
            Float.NEGATIVE_INFINITY);
    assertThat(copy(Everything.class, all)).usingRecursiveComparison().isEqualTo(all);
    assertThat(copy(Everything.class, all).set()).containsExactly(30, 2, 17);
  }

  @Test
  void onlyARecordsComponentsTravel() {
    Wrapper copy = copy(Wrapper.class, new Wrapper("abc"));
    assertThat(List.of(copy.getSize(), copy.isEmpty())).isEqualTo(List.of(3, false));
  }

  @Test
  void halfACharacterDoesNotStopAnErrorsText() {
    assertThat(copy(String.class, "cut \uD83E")).isEqualTo("cut \uFFFD");
  }

  @Test
  void anOpenTypeIsRefusedByName() {
    assertThatThrownBy(() -> Codec.of(Open.class))
        .hasMessageStartingWith("java.lang.Runnable cannot pass between nodes");
  }

  @Test
  void typesThatDifferHaveDifferentSignatures() {
    assertThat(Codec.of(Tree.class).signature())
        .isEqualTo(Codec.of(Tree.class).signature())
        .isNotEqualTo(Codec.of(Leaf.class).signature());
  }

  @Test
  void everyTruncationIsAClearError() {
    Codec<Tree> codec = Codec.of(Tree.class);
    byte[] whole = codec.encode(new Fork(new Leaf(1, "x"), List.of(Stump.BARE)));
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> codec.decode(cut)).isInstanceOf(RunFailedException.class);
    }
  }

  @Property(seed = "3", tries = 200)
  void doublesKeepTheirBits(@ForAll long[] bits) {
    double[] values = Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
    assertThat(copy(double[].class, values)).isEqualTo(values);
    for (double value : values) {
      assertThat(copy(Leaf.class, new Leaf(value, ""))).isEqualTo(new Leaf(value, ""));
    }
  }
}
