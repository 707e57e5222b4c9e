package dev.forerun.cli.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.table.Table;
import dev.forerun.cli.internal.CliRun;
import dev.forerun.core.model.Model;
import dev.forerun.core.model.ModelOutputs;
import dev.forerun.core.model.NamedModel;
import dev.forerun.core.model.Parameters;
import dev.forerun.core.model.RandomStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code forerun check} makes of data as people write them, and of their mistakes. */
class ObservedDataTest {
  @TempDir Path folder;

  /** A model that knows only position: 1, 2, 3 and so on, {@code count} of them. */
  public static final class Counting implements Model {
    @Override
    public double[] simulate(Parameters parameters, RandomStream random) {
      return IntStream.rangeClosed(1, (int) parameters.get("count")).asDoubleStream().toArray();
    }
  }

  /** A model with times of its own, 0 to 2 in steps of 0.1 as they add up. */
  public static final class Stepping implements NamedModel {
    @Override
    public ModelOutputs simulate(Parameters parameters, double[] times, RandomStream random) {
      double[] own = DoubleStream.iterate(0, t -> t + 0.1).limit(21).toArray();
      return ModelOutputs.of("Time", own).and("y", Arrays.stream(own).map(t -> 10 * t).toArray());
    }
  }

  /** A number stands for so many values by position, and a slash for the end of a line. */
  private Path study(String model, String table, String keys) throws IOException {
    Runs runs = new Runs(folder);
    runs.write("d.csv", table.replace('/', '\n') + "\n");
    String kind =
        switch (model) {
          case "named" -> "formula: {ill: 10 * t + 0 * k, well: 100 * t, peak: 7}";
          case "dosed" -> "formula: {ill: dose * t + 0 * k}";
          case "stepping" -> "class: " + Stepping.class.getName();
          default -> "class: " + Counting.class.getName() + ", parameters: {count: " + model + "}";
        };
    return runs.write(
        "study.yaml",
        "study: infer\nseed: 1\nmodel: {%s}\npriors: {k: 'uniform(1, 2)'}\n%s%s\n"
            .formatted(
                kind,
                keys.contains("observed") ? "" : "observed: d.csv\n",
                keys.replace(";", "\n")));
  }

  /** Each table holds what the model gives where the two are matched rightly. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      3        | day,n/3,3/1,1/2,2                    | ""  | do not rise
      3        | day,y/1,1/2,2/2,2/3,3                | ""  | ""
      3        | hour,y/0,1/1,2/8,3                   | ""  | uneven
      6        | day,y/2,2/4,4/6,6                    | ""  | times 1 to 6
      3        | date,y/1 Feb,1/2 Feb,2/9 Feb,3       | ""  | whatever their gaps
      3        | date,y/2020-03-03,3/2020-03-01,1/2020-03-02,2 | "" | do not rise
      4        | group,day,y/a,1,1/a,2,2/b,1,3/b,2,4  | observed: {table: d.csv, match: position} | ""
      4        | b,a/3,1/4,2                          | observed: {table: d.csv, columns: [a, b]} | ""
      4        | name,value/a,1/b,2/a,3/b,4           | ""  | ""
      named    | species,time_h,ill/mouse,4,40/mouse,1,10 | "" | ""
      named    | ill,Days post infection/40,4/10,1    | ""  | ""
      5        | y/3/3                                | distance: {kind: wasserstein, weights: {y: 0}} | twice as long
      3        | min,max,mean/1,2,3                   | ""  | ""
      2        | statistic,value/sd,1/mean,2          | ""  | ""
      3        | x/1                                  | observed: {values: {z: [1, 2], a: 3}} | ""
      named    | Time (h),ILL (boys),Well/2,20,200/1,10, | "" | ""
      named    | t,ill,ill_sd,replicate/1,10,3,1/1,10,4,2 | "" | 'ill_sd' holds no measurement
      named    | t,ill,peak/1,10,NA/2,20,7            | ""  | ""
      named    | t,a,b/1,10,10/2,20,20                | observed: {table: d.csv, columns: {a: ill, b: ill}} | ""
      named    | when,what,n/1,ill,10/1,well,100      | observed: {table: d.csv, time: when, name: what, value: n} | ""
      named    | t,variable,value/1,ill,10/1,dead,5   | observed: {table: d.csv, ignore: [dead]} | ""
      named    | site,t,ill/a,1,10/b,1,10             | observed: {table: d.csv, ignore: [site]} | ""
      named    | x/1                                  | observed: {values: {ill: [30, 10], peak: 7}, times: [3, 1]} | ""
      named    | t,drug,ill/1,100,10/2,200,20         | observed: {table: d.csv, columns: {drug: well}} | ""
      stepping | time,y/0.3,3/1.7,17/0,0              | ""  | ""
      dosed    | arm,dose,t,ill/A,1,2,2/b,5,2,10      | conditions: {a: {dose: 1}, b: {dose: 5}} | ""
      dosed    | x/1                                  | conditions: {a: {dose: 0 * k + 3}, c: {dose: 1}};observed: {values: {a: {ill: [6]}}, times: [2]} | condition c
      """)
  void valuesMeet(String model, String table, String keys, String warning) throws IOException {
    CliRun check = Runs.succeed(CliRun.of("check", study(model, table, keys)));
    assertThat(check.out()).containsPattern("distance of (0\\.\\n|\\S+e-1[0-9])");
    assertThat(check.err().contains("warning")).as(check.err()).isEqualTo(!warning.isEmpty());
    assertThat(check.err()).contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      4        | day,y/1,1/1,2/2,3/2,4                | ""  | match: position
      7        | day,y/2,2/4,4/6,6                    | ""  | 3 distinct times
      4        | group,day,y/a,1,1/a,2,2/b,1,3/b,2,4  | ""  | 'group' splits the rows
      4        | flask,day,y/a,1,1/a,2,2/b,1,3/b,2,4  | ""  | 'flask' splits the rows
      4        | exp,day,y/1,1,1/1,3,2/2,2,3/2,4,4    | ""  | 'exp' splits the rows
      2        | ph,day,y/6,1,1/6,2,2/7,1,3/7,2,4     | observed: {table: d.csv, columns: [y]} | 'ph' splits the rows
      4        | a,b/1,3/2,4                          | ""  | columns: [a, b]
      named    | t,drug,ill/1,9,10/2,4,20             | ""  | have 'drug'
      named    | t,il/1,10/2,20                       | ""  | did you mean 'ill'?
      named    | t,ill (mean),ill (max)/1,10,11/2,1,1 | ""  | could be the model's 'ill'
      named    | t,name,value/1,ill,10/1,,3           | ""  | line 3
      named    | t,ill,well/1,10,100/2,20,200         | noise: {ill: normal(1)} | 'well' has no noise
      named    | t,ill/1,10                           | noise: {il: normal(1)} | did you mean 'ill'?
      named    | t,ill/1,0                            | noise: log-normal(1) | above 0
      named    | t,ill/1,10                           | noise: normal(kk) | did you mean 'k'?
      named    | t,ill/1,10                           | distance: {weights: {sick: 2}} | not in the data
      named    | t,ill/1,10                           | constraints: [k] | compares nothing
      named    | t,ill/1,10                           | constraints: [k > j] | unknown name 'j'
      named    | t,ill/1,10                           | posterior: nowhere | run the inference first
      named    | x/1                                  | observed: {values: {ill: [1, 2]}, times: [1, 2, 3]} | 2 values for 3 times
      stepping | time,y/0.25,3/1,10                   | ""  | no row at it
      dosed    | experiment,t,ill/a,2,2/hihg,2,10     | conditions: {a: {dose: 1}, high: {dose: 5}} | did you mean 'high'?
      dosed    | arm,dose,t,ill/a,2,1,2/a,2,2,2       | conditions: {a: {dose: 1}} | sets another value
      dosed    | arm,t,ill/a,2,2                      | conditions: {a: {dose: 1, k: 2}} | has a prior
      dosed    | x/1                                  | conditions: {a: {dose: 1}};observed: [1] | which it belongs to
      """)
  void aMistakeIsNamed(String model, String table, String keys, String message) throws IOException {
    Runs.refused(CliRun.of("check", study(model, table, keys)), 2, message);
  }

  @Test
  void aRunWhoseRepliesNeverMeetTheDataBlamesTheStudy() throws IOException {
    Runs runs = new Runs(folder);
    Runs.refused(runs.attempt(runs.next(), study("stepping", "time,z/1,1/2,2", "")), 2, "'z'");
  }

  @Test
  void aModelThatIgnoresTimesCannotForecastAtOthers() throws IOException {
    Runs runs = new Runs(folder);
    Path run = runs.run(study("2", "day,y/1,1/2,2", "population: 5;thresholds: [1]"));
    Path later = runs.write("later.csv", "day,y\n8,\n9,\n");
    Runs.refused(CliRun.of("predict", run, "--set", "observed=" + later), 2, "does not take times");
  }

  /** Ill is 10 t and well 100 t, so the residuals are 2 for ill and 30 for well. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      distance: {kind: l1, weights: {Well: 0.1}}                | 5
      distance: {kind: max, weights: {ill: 20}}                 | 40
      noise: {ill: normal(ill_sd), well: laplace(0.1 * well)}   | 8.4260
      noise: {ill: poisson, well: normal(3 * ill * time)}       | 7.1763
      noise: log-normal(0.5)                                    | 8.0082
      noise: {normal: [4, 10]}                                  | 10.152
      """)
  void weightsAndWidthsGoByName(String keys, double expected) throws IOException {
    String out =
        Runs.succeed(CliRun.of("check", study("named", "t,ill,well,ill_sd/1,12,130,4/2,,,", keys)))
            .out();
    String distance = out.replaceFirst("(?s).*?distance of ([\\d.]*\\d).*", "$1");
    assertThat(Double.parseDouble(distance)).isCloseTo(expected, within(0.005));
  }

  /** The first run measures a + b well, and each measures a - b with a deviation of 1. */
  @Test
  void anEarlierPosteriorIsAPriorWithItsCorrelation() throws IOException {
    Runs runs = new Runs(folder);
    String text =
        """
        study: infer
        seed: 2
        model: {formula: {sum: a + b, difference: a - b}}
        noise: {sum: normal(0.1), difference: normal(1)}
        population: 1000
        scheduling: dynamic
        """;
    Path first =
        runs.run(
            runs.write(
                "first.yaml",
                text
                    + "priors: {a: 'uniform(-3, 4)', b: 'uniform(-3, 4)'}\nobserved: {values: {sum: 1, difference: 0}}"));
    Path second =
        runs.run(
            runs.write(
                "second.yaml",
                text.replace("normal(0.1)", "normal(100)")
                    + "posterior: "
                    + first.getFileName()
                    + "\nobserved: {values: {sum: 1, difference: 1}}"));
    // Only the correlation carries the first run's sum, which these data leave alone.
    Runs.succeed(CliRun.of("predict", second, "--set", "noise=normal(1e-9)"));
    Table table = Table.read(second.resolve("predictive.csv"));
    DescriptiveStatistics sum = new DescriptiveStatistics(table.numbersOrNaN(table.column("sum")));
    assertThat(sum.getMean()).isCloseTo(1, within(0.025));
    assertThat(sum.getStandardDeviation()).isCloseTo(0.1, within(0.02));
    assertThat(Runs.figure(second, "/posterior/a/mean")).isCloseTo(0.75, within(0.08));
    assertThat(Runs.figure(second, "/posterior/a/sd")).isCloseTo(0.357, within(0.06));
  }

  /** Ten thousand values, as a field or an image has. */
  public static final class Field implements Model {
    @Override
    public double[] simulate(Parameters parameters, RandomStream random) {
      double[] field = new double[10_000];
      Arrays.setAll(field, i -> parameters.get("k") + 0.1 * random.nextDouble());
      return field;
    }
  }

  /** Every output of all four generations would take 64 MB, and a hundred particles' take 8. */
  @Test
  void manyOutputsLeaveASmallStoreThatResumesToTheSameBytes() throws IOException {
    Runs runs = new Runs(folder);
    runs.write("field.csv", "1.5\n".repeat(10_000));
    Path study =
        runs.write(
            "field.yaml",
            "{study: infer, seed: 1, model: {class: %s}, priors: {k: 'uniform(1, 2)'}, observed: field.csv, population: 200, scheduling: dynamic}"
                .formatted(Field.class.getName()));
    Path whole = runs.run(study, "stop.generations=3");
    assertThat(Files.size(whole.resolve("run.db"))).isLessThan(20_000_000);
    assertThat(Files.readString(whole.resolve("report.json"))).contains("against the data");
    Path halves = runs.run(study, "stop.generations=2");
    Runs.succeed(CliRun.of("resume", halves, "--set", "stop.generations=3"));
    assertThat(Runs.posterior(halves)).isEqualTo(Runs.posterior(whole));
  }
}
