package dev.forerun.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.forerun.adapters.internal.report.ActivityChart;
import dev.forerun.adapters.internal.report.Axis;
import dev.forerun.adapters.internal.report.Chart;
import dev.forerun.adapters.internal.report.LiveView;
import dev.forerun.adapters.internal.report.Panels;
import dev.forerun.adapters.internal.report.Report;
import dev.forerun.adapters.internal.report.ReportFiles;
import dev.forerun.adapters.internal.report.ReportTable;
import dev.forerun.adapters.internal.report.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The renderer, in a real browser. */
class PageTest {
  private static final String CHART = "echarts.getInstanceByDom(document.querySelector('.chart'))";

  @TempDir static Path directory;
  private static Browser browser;

  @BeforeAll
  static void start() {
    browser = Browser.start(directory);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(Report report) {
    browser.open(ReportFiles.write(report, directory).toUri());
  }

  private static List<String> drawnText() {
    return browser.strings(
        "return " + CHART + ".getZr().storage.getDisplayList().map(s => s.style.text ?? '')");
  }

  private static Path saved(String format, String name) {
    Path file = directory.resolve(name + "." + format);
    browser.click("button." + format);
    Browser.await("the saved chart", () -> file.toFile().length() > 0);
    return file;
  }

  private static Report line(String name, int points) {
    double[] x = Gallery.grid(1, points, points);
    return Report.titled(name)
        .answer(name)
        .warning(name)
        .figure(name, name, name)
        .section(
            name,
            Chart.of("Line", Axis.linear(name), Axis.linear(name))
                .add(Series.line(name, x, x))
                .caption(name),
            ReportTable.of(name, name).row(name));
  }

  @Test
  void everyKindOfChartIsDrawnWithoutTheNetwork() throws IOException {
    open(Gallery.report());
    browser.screenshot("gallery");
    browser.assertChartsHoldData();
    assertThat(browser.chartTitles()).hasSize(8);
    assertThat(drawnText()).contains("10⁻³⁰⁰", "threshold", "probability");
    assertThat(browser.strings("return performance.getEntriesByType('resource')")).isEmpty();
  }

  @Test
  void aChartIsSavedAtThreeTimesItsSize() throws IOException {
    open(Gallery.report());
    Number width = (Number) browser.run("return " + CHART + ".getWidth()");
    assertThat(ImageIO.read(saved("png", "far-tail").toFile()).getWidth())
        .isEqualTo(3 * width.intValue());
  }

  @ParameterizedTest
  @ValueSource(strings = {"</script><b>", "{a|x} {b} &amp; θ", "__proto__"})
  void usersTextStaysText(String name) throws Exception {
    open(line(name, 5));
    browser.run(CHART + ".dispatchAction({type: 'showTip', x: 300, y: 150})");
    Browser.await("the tooltip", () -> browser.text().contains(name + ": "));
    assertThat(browser.run("return document.querySelector('h1').textContent")).isEqualTo(name);
    assertThat(browser.run("return document.querySelector('b')")).isNull();
    assertThat(drawnText()).filteredOn(text -> text.startsWith(name)).hasSize(3);
    Path svg = saved("svg", "line");
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getDocumentElement()
            .getTextContent();
    Files.delete(svg);
    assertThat(text).contains(name);
    browser.assertChartsHoldData();
  }

  @Test
  void emptyAndDegenerateChartsCauseNoError() {
    double[] none = {};
    double[] odd = {0, Double.NaN, Double.NEGATIVE_INFINITY};
    double[] one = {5};
    open(
        Report.titled("Odd")
            .section(
                "Odd",
                Chart.of("nothing", Axis.log("x"), Axis.linear("y")),
                Chart.of("no place", Axis.log("x"), Axis.log("y"))
                    .add(Series.line("a", odd, odd))
                    .add(Series.band("b", odd, odd, odd))
                    .add(Series.bars("c", odd, odd))
                    .add(Series.errorBars("d", odd, odd, odd, odd))
                    .add(Series.histogram("e", one, none)),
                Chart.of("one", Axis.integer("x"), Axis.log("y")).add(Series.line("a", one, one)),
                Chart.of("cell", Axis.linear("x"), Axis.log("y"))
                    .heatMap(Axis.linear("z"), one, one, new double[][] {one}),
                Panels.of("no panels", List.of()),
                new ActivityChart().chart("idle", "seconds")));
    assertThat(browser.chartTitles()).hasSize(6);
    browser.assertNoConsoleError();
  }

  @Test
  void theLiveViewFollowsTheRunToItsEnd() {
    String points = "return " + CHART + ".getOption().series[0].data.length";
    try (LiveView view = LiveView.start(0, "s", () -> List.of(new LiveView.Node("node-a", 3)))) {
      browser.open(view.address());
      assertThat(browser.text()).contains("Running", "starting", "node-a");
      view.publish(() -> line("halfway", 4));
      Browser.await("progress", () -> browser.text().contains("halfway"));
      browser.awaitDrawn();
      assertThat(browser.run(points)).isEqualTo(4L);
      view.finish(line("complete", 9));
    }
    Browser.await("the end", () -> browser.text().contains("Finished"));
    browser.awaitDrawn();
    assertThat(browser.run(points)).isEqualTo(9L);
    browser.assertChartsHoldData();
  }
}
