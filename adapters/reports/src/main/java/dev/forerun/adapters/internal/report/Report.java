package dev.forerun.adapters.internal.report;

import java.util.ArrayList;
import java.util.List;

/**
 * What a study found, ready to be drawn: the answer in words, warnings, key figures, and sections
 * of tables and charts. All text is shown as text, never read as markup.
 *
 * <pre>{@code
 * Report.titled("Tail probabilities")
 *     .answer("The sum exceeds 500 with probability " + Numbers.brief(p) + ".")
 *     .figure("Samples", Numbers.count(n))
 *     .section("The tail",
 *         Chart.of("Tail probability", Axis.linear("threshold"), Axis.log("probability"))
 *             .add(Series.band("estimate", x, low, high))
 *             .add(Series.line("estimate", x, y))
 *             .caption("The band is two standard errors wide on each side."));
 * }</pre>
 *
 * <p>A report and its parts are built by one thread, and not changed once handed over.
 */
public final class Report {
  static final int FORMAT_VERSION = 1;

  /** With the chart library's megabyte, this keeps the page under 5 MB. */
  private static final int MAX_BYTES = 3_500_000;

  private static final double LEAST_DETAIL = 1.0 / 256;

  private record KeyFigure(String label, String value, String note) {}

  private record Section(String title, List<Block> blocks) {}

  private final String title;
  private final List<String> answer = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<KeyFigure> figures = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  private Report(String title) {
    this.title = title;
  }

  public static Report titled(String title) {
    return new Report(title);
  }

  /** Adds a paragraph to the answer. The first is set large. */
  public Report answer(String paragraph) {
    answer.add(paragraph);
    return this;
  }

  /** Adds a reason to doubt the answer, which should say what to do about it. */
  public Report warning(String text) {
    warnings.add(text);
    return this;
  }

  public Report figure(String label, String value) {
    return figure(label, value, "");
  }

  /** Adds a key figure, with a few words to go under it. */
  public Report figure(String label, String value, String note) {
    figures.add(new KeyFigure(label, value, note));
    return this;
  }

  public Report section(String title, Block... blocks) {
    return section(title, List.of(blocks));
  }

  /** Adds a section, unless it is empty. */
  public Report section(String title, List<? extends Block> blocks) {
    if (!blocks.isEmpty()) {
      sections.add(new Section(title, List.copyOf(blocks)));
    }
    return this;
  }

  public List<String> answer() {
    return List.copyOf(answer);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The stored form, with as much detail as fits. It is ASCII and safe inside a script element. */
  public String toJson() {
    double detail = 1;
    String json = toJson(detail);
    while (json.length() > MAX_BYTES && detail > LEAST_DETAIL) {
      detail *= Math.min(0.5, (double) MAX_BYTES / json.length());
      json = toJson(detail);
    }
    return json;
  }

  private String toJson(double detail) {
    return Json.write(
        Json.object()
            .put("format_version", FORMAT_VERSION)
            .put("title", title)
            .put("answer", answer)
            .put("warnings", warnings)
            .put("figures", figures.stream().map(Report::describe).toList())
            .put("sections", sections.stream().map(each -> describe(each, detail)).toList()));
  }

  private static Json describe(KeyFigure figure) {
    return Json.object()
        .put("label", figure.label)
        .put("value", figure.value)
        .put("note", figure.note);
  }

  private static Json describe(Section section, double detail) {
    return Json.object()
        .put("title", section.title)
        .put("blocks", section.blocks.stream().map(block -> block.describe(detail)).toList());
  }
}
