package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.forerun.adapters.internal.data.DataNeeds;
import dev.forerun.adapters.internal.data.ObservedKey;
import dev.forerun.adapters.internal.data.WrittenData;
import dev.forerun.adapters.internal.model.ModelKinds;
import dev.forerun.adapters.internal.model.ModelRequest;
import dev.forerun.adapters.internal.sbml.fit.SbmlFit;
import dev.forerun.adapters.internal.sbml.fit.SbmlKind;
import dev.forerun.adapters.internal.study.Section;
import dev.forerun.adapters.internal.study.StudyFile;
import dev.forerun.adapters.internal.study.StudySource;
import dev.forerun.core.internal.matching.ArrangedData;
import dev.forerun.core.internal.matching.MatchedModels;
import dev.forerun.core.model.InputException;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelFactory;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SbmlFitTest {
  /** Prey = 100 exp(-k t), and Eaten is the rest. The rate is local to its reaction. */
  private static final String DECAY =
      new Sbml()
          .species("Prey", 100)
          .species("Eaten", 0)
          .computed("total", "(plus Prey Eaten)")
          .computed("LN", "0")
          .parameter("dose", 1)
          .parameter("n", 2)
          .reaction("eat", "Prey", "Eaten", "(times k Prey)")
          .xml()
          .replace("id='Prey'", "id='Prey' name='Snowshoe hare (wild)'")
          .replace("id='Eaten'", "id='Eaten' name='Kill-1'")
          .replace("id='dose'", "id='dose' name='bait'")
          .replace(
              "</kineticLaw>",
              "<listOfLocalParameters><localParameter id='k' value='1'/></listOfLocalParameters></kineticLaw>");

  private static final double HALVING = Math.log(2);

  @TempDir Path folder;

  @Test
  void emptyCellsAreDroppedAndTimesMayRepeatInAnyOrder() throws Exception {
    Fitted fit = fit("", "time,Prey,Eaten\n2,24,NA\n0,,1\n1,51,49\n2,26,\n,,\n", "k");
    assertThat(fit.observations())
        .containsExactly(
            new Observation("Eaten", 0, 1),
            new Observation("Eaten", 1, 49),
            new Observation("Prey", 1, 51),
            new Observation("Prey", 2, 24),
            new Observation("Prey", 2, 26));
    assertThat(simulate(fit, Map.of("k", HALVING), 1))
        .containsExactly(new double[] {0, 50, 50, 25, 25}, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Eaten,time,Prey\n49.5,1,51\n74,2,24\n",
        " TIME ; prey ; EATEN \r\n1;51;49,5\r\n2;24;74\r\n",
        "Time (h),Prey (count),Eaten [n],notes,replicate\n1,51,49.5,fine,1\n2,24,74,,1\n",
        "time,Snowshoe hare (wild),kill-1 (count),n\n1,51,49.5,3\n2,24,74,4\n",
        "Time （h）,Prey （count）,Eaten\n1,51,49.5\n2,24,74\n",
        ",t,Prey,Eaten,humidity\n0,1,51,49.5,70\n1,2,24,74,71\n"
      })
  void aTableAsPeopleSaveItGivesTheSameFit(String table) throws Exception {
    Fitted clean = fit("noise: 2", "time,Prey,Eaten\n1,51,49.5\n2,24,74\n", "k");
    Fitted saved = fit("noise: 2", table, "k");
    assertThat(saved.observations()).isEqualTo(clean.observations());
    assertThat(simulate(saved, Map.of("k", 1.0), 1))
        .isEqualTo(simulate(clean, Map.of("k", 1.0), 1));
  }

  @Test
  void columnsMayBeFormulasOfTheModelThePriorsAndTheTime() throws Exception {
    Fitted fit =
        fit(
            "columns: {GFP: scale * Prey + time, od: ignore}, parameters: {eat.k: " + HALVING + "}",
            "time,prey / total,GFP,od\n1,0,0,0\n",
            "Prey",
            "scale");
    assertThat(simulate(fit, Map.of("Prey", 40.0, "scale", 3.0), 1))
        .containsExactly(new double[] {0.5, 61}, within(1e-5));
  }

  @Test
  void aHeaderMayBeAFunctionOrAConcentrationInBrackets() throws Exception {
    Fitted fit = fit("concentrations: [Eaten]", "time,ln(Prey),[Eaten] (mM)\n1,0,0\n", "k");
    assertThat(simulate(fit, Map.of("k", HALVING), 1))
        .containsExactly(new double[] {50, Math.log(50)}, within(1e-4));
  }

  @Test
  void replicatesUnderAMergedHeadingCanBeNamed() throws Exception {
    Fitted fit = fit("columns: {column 3: Prey}", "time,Prey,,total\n1,51,48,99\n", "k");
    assertThat(fit.observed()).containsExactly(48, 51, 99);
  }

  @Test
  void labelsThatDoNotRecurAreSaidToBeLeftOut() throws Exception {
    Fitted fit = fit("", "time,Prey,colour,lab,notes\n1,51,wild,A,ok\n1,9,mutant,A,odd\n", "k");
    assertThat(fit.warnings()).singleElement().asString().contains("'colour' holds labels");
  }

  @Test
  void aTimeHeadingOfSeveralWordsDoesNotMakeBlanksTheDelimiter() throws Exception {
    assertThat(
            fit("time: time in min", "time in min,Prey,Eaten\n1,51,49.5\n2,24,74\n", "k")
                .observed())
        .containsExactly(49.5, 74, 51, 24);
  }

  /** The tolerances are four standard errors of 4,000 draws. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noise: 'normal(0, 3)' | 100 | 9",
        "noise: normal(0, 0.02 * Prey) | 100 | 4",
        "noise: {prey: log-normal(0, 0.1)} | 100.501 | 101.51",
        "noise: poisson | 100 | 100"
      })
  void noiseHasItsStatedMoments(String keys, double mean, double variance) throws Exception {
    double[] draws =
        simulate(fit(keys, "time,Prey\n" + "0,1\n".repeat(4000), "k"), Map.of("k", 1.0), 3);
    assertThat(StochasticTest.mean(draws)).isCloseTo(mean, within(4 * Math.sqrt(variance / 4000)));
    assertThat(StochasticTest.variance(draws)).isCloseTo(variance, withinPercentage(9.5));
  }

  @Test
  void theStochasticMethodGivesBinomialCounts() throws Exception {
    Fitted fit = fit("method: ssa", "time,Prey\n1,50\n", "k");
    double[] counts = new double[2000];
    for (int run = 0; run < counts.length; run++) {
      counts[run] = simulate(fit, Map.of("k", HALVING), run)[0];
    }
    assertThat(StochasticTest.mean(counts)).isCloseTo(50, within(4 * 5 / Math.sqrt(2000)));
    assertThat(StochasticTest.variance(counts)).isCloseTo(25, withinPercentage(13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ""                   | time,Pray/1,2          | k     | did you mean 'Prey'?
      ""                   | time,Prey,GFP/1,2,3    | k     | column 'GFP'
      ""                   | time,Prey+Eten/1,2     | k     | did you mean 'Eaten'?
      ""                   | time,Prey (mean),Prey (sd)/1,2,3 | k | could be Prey
      ""                   | time,Prey-1,Prey-2/1,2,3 | k   | a name or a difference
      ""                   | time,dose,Prey/1,5,2   | k     | dose never changes
      ""                   | time,[Prey]/1,2        | k     | Prey is an amount
      ""                   | time,Prey,,total/1,2,3,4 | k   | column 'column 3'
      ""                   | time,Prey/1,2          | bait  | not an id; write dose
      ""                   | when,Prey/1,2          | k     | no column 'time'
      ""                   | time,Prey/-1,2         | k     | negative
      ""                   | time,Prey/NA,2         | k     | missing
      ""                   | time,Prey/1,NA         | k     | no values to fit
      ""                   | time,Prey/1,2          | Preys | did you mean 'Prey'?
      ""                   | time,Prey/1,2          | total | computed by a formula
      parameters: {k: 1}   | time,Prey/1,2          | k     | keep one of the two
      noise: normal(1, 2)  | time,Prey/1,2          | k     | is not a noise
      noise: -1            | time,Prey/1,2          | k     | give 0 or more
      noise: normal(0, sg) | time,Prey/1,2          | k     | 'sg'
      methd: ssa           | time,Prey/1,2          | k     | did you mean 'method'?
      """)
  void aMistakeIsNamed(String keys, String table, String prior, String message) {
    assertThatThrownBy(() -> fit(keys, table.replace('/', '\n') + "\n", prior))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private record Observation(String output, double time, double value) {}

  private record Fitted(ArrangedData data, ModelFactory factory, List<String> warnings) {
    List<Observation> observations() {
      return data.data().stream()
          .map(d -> new Observation(d.place().output(), d.place().time(), d.value()))
          .toList();
    }

    double[] observed() {
      return data.values();
    }
  }

  private Fitted fit(String keys, String table, String... priors) throws IOException {
    Files.writeString(folder.resolve("m.xml"), DECAY);
    Files.writeString(folder.resolve("o.csv"), table);
    String text = "study: infer\nobserved: o.csv\nmodel: {sbml: m.xml, " + keys + "}\n";
    Section root =
        StudyFile.of(new StudySource("study.yaml", text, folder, List.of()))
            .root("model", "observed");
    ModelRequest request = ModelRequest.of(List.of(priors));
    SbmlFit fit =
        new SbmlFit(
            new ModelKinds(List.of(new SbmlKind())).keysOf(root.get("model"), request), request);
    WrittenData written =
        ObservedKey.read(
            root.get("observed"),
            new DataNeeds(fit.vocabulary(), Map.of(), Set.of(), false, false, false));
    ArrangedData data = new ArrangedData(written.data(), List.of(), written.form());
    return new Fitted(
        data,
        new MatchedModels(fit.load(written.outputOf()).factory(), data, false, warning -> {}),
        written.warnings());
  }

  private static double[] simulate(Fitted fit, Map<String, Double> values, long seed)
      throws Exception {
    try (Model model = fit.factory().open()) {
      return model.simulate(Parameters.of(values), RandomStream.of(seed));
    }
  }
}
