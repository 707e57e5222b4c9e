package dev.forerun.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, from the PATH. Starting it skips the test where there is none. */
final class Browser implements AutoCloseable {
  private static final Dimension WINDOW = new Dimension(1280, 900);

  /** Selenium warns that it lacks the DevTools protocol, which these tests do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  private Browser(ChromeDriver driver) {
    this.driver = driver;
  }

  static Browser start(Path downloads) {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "skipped: the browser tests need chromium and chromedriver on the PATH");
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=" + WINDOW.width + "," + WINDOW.height);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow()).build();
    return new Browser(new ChromeDriver(service, options));
  }

  private static Optional<File> onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(directory -> Stream.of(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  static void await(String what, BooleanSupplier condition) {
    Instant deadline = Instant.now().plusSeconds(90);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  void open(URI address) {
    driver.get(address.toString());
    awaitDrawn();
  }

  void awaitDrawn() {
    await(
        "the charts",
        () -> {
          assertNoConsoleError();
          return "true".equals(run("return document.body.dataset.drawn"));
        });
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  String text() {
    return (String) run("return document.body.innerText");
  }

  void click(String selector) {
    driver.findElement(By.cssSelector(selector)).click();
  }

  List<String> strings(String script) {
    return ((List<?>) run(script)).stream().map(String::valueOf).toList();
  }

  List<String> chartTitles() {
    return strings(
        "return [...document.querySelectorAll('figure:has(.chart) h3')].map(h => h.textContent)");
  }

  /** Every panel has labelled axes and data, and every chart has coloured pixels. */
  void assertChartsHoldData() {
    assertThat(chartTitles()).isNotEmpty();
    List<String> faulty =
        strings(
            """
            const holdsData = node => {
              const {grid, series, xAxis, yAxis} = echarts.getInstanceByDom(node).getOption();
              const canvas = node.querySelector('canvas');
              const pixels = canvas.getContext('2d').getImageData(0, 30, canvas.width, canvas.height).data;
              return [...xAxis, ...yAxis].every(axis => axis.name && axis.min < axis.max)
                && grid.every((_, i) => series.some(s =>
                    s.xAxisIndex === i && s.data.some(point => point.every(Number.isFinite))))
                && pixels.some((red, i) => i % 4 === 0 && Math.abs(red - pixels[i + 2]) > 40);
            };
            return [...document.querySelectorAll('.chart')].filter(node => !holdsData(node))
              .map(node => node.getAttribute('aria-label'));
            """);
    assertThat(faulty).as("charts without data").isEmpty();
    assertNoConsoleError();
  }

  void assertNoConsoleError() {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .filteredOn(entry -> entry.getLevel().intValue() >= Level.SEVERE.intValue())
        .isEmpty();
  }

  /** Leaves a picture of the whole page in target/screenshots, to be looked at. */
  void screenshot(String name) throws IOException {
    int height = ((Number) run("return document.documentElement.scrollHeight")).intValue();
    driver.manage().window().setSize(new Dimension(WINDOW.width, height + 150));
    awaitDrawn();
    Path directory = Files.createDirectories(Path.of("target", "screenshots"));
    Files.write(directory.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    driver.manage().window().setSize(WINDOW);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
