package dev.forerun.adapters.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.adapters.internal.process.Lines;
import dev.forerun.core.model.ModelOutputs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class JsonLinesTest {
  private static Reply reply(String line) {
    return JsonLines.reply(line.getBytes(UTF_8));
  }

  @Test
  void whatIsNotFiniteBecomesNaN() {
    double[] outputs =
        reply("{\"outputs\": [NaN, Infinity, -Infinity, null, 1e999]}\r").outputs().values(0);
    assertThat(Arrays.stream(outputs)).hasSize(5).allMatch(value -> value.isNaN());
  }

  @Test
  void nestedListsAndLoneNumbersAreOutputsToo() {
    assertThat(reply("{\"outputs\": [[1, 2], [3]], \"error\": null, \"x\": {\"y\": []}}"))
        .satisfies(reply -> assertThat(reply.outputs().values(0)).containsExactly(1, 2, 3))
        .satisfies(reply -> assertThat(reply.error()).isNull());
    assertThat(reply("\uFEFF{\"outputs\": 4}").outputs().values(0)).containsExactly(4);
  }

  @Test
  void anOutputThatIsNoNumberIsNamed() {
    assertThat(reply("{\"outputs\": [1, \"2\"]}").error()).contains("item 2 is '2'");
    assertThat(reply("{\"outputs\": [1, {\"a\": 1}]}").error()).contains("item 2 is an object");
    assertThat(reply("{\"outputs\": {\"a\": [1, \"NA\"]}}").error()).contains("\"a\" must");
  }

  @Test
  void namesAndShapesAreKept() {
    ModelOutputs outputs =
        reply(
                "{'outputs': {'n': 1, 'by': {'age': [[1, 2], [3, 4], [5, 6]]}, 'none': [], 'state': 'ok', 'uneven': [[1], [2, 3]]}}"
                    .replace('\'', '"'))
            .outputs();

    assertThat(outputs.names()).containsExactly("n", "by.age", "none", "uneven");
    assertThat(IntStream.range(0, 4).mapToObj(outputs::shape))
        .containsExactly(new int[0], new int[] {3, 2}, new int[] {0}, new int[] {3});
    assertThat(outputs.values(1)).containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aListOfObjectsIsATableWhoseLeftOutCellsAreMissing() {
    String rows = "{'outputs': [{'t': 1}, {'x': 5, 't': 2}, {'t': 3}]}".replace('\'', '"');

    assertThat(reply(rows).outputs()).hasToString("t = [1.0, 2.0, 3.0], x = [NaN, 5.0, NaN]");
  }

  @Test
  void otherLinesAreNoReplies() {
    assertThat(
            List.of("", "[1]", "{}", "{\"error\": 0.01}", "{\"outputs\": [1", "{\"outputs\": 1} 2"))
        .allSatisfy(line -> assertThat(reply(line)).isNull());
    assertThat(reply("{\"outputs\": " + "[".repeat(100_000))).isNull();
  }

  @Property(seed = "1", tries = 200)
  void finiteOutputsAreReadExactly(@ForAll long[] bits) {
    double[] values =
        Arrays.stream(bits)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    assertThat(reply("{\"outputs\": " + Arrays.toString(values) + "}").outputs().values(0))
        .isEqualTo(values);
  }

  @Property(seed = "2", tries = 50)
  void linesComeBackAsTheyWent(
      @ForAll @Size(max = 8) List<@AlphaChars @StringLength(max = 20_000) String> sent)
      throws IOException {
    byte[] text = String.join("", sent.stream().map(line -> line + "\n").toList()).getBytes(UTF_8);
    Lines lines = new Lines(new ByteArrayInputStream(text), 1 << 20);
    for (String line : sent) {
      assertThat(new String(lines.next(), UTF_8)).isEqualTo(line);
    }
    assertThat(lines.next()).isNull();
  }
}
