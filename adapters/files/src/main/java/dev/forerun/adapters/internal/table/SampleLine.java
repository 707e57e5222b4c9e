package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One of a table's first lines, split with a delimiter that is being tried. */
record SampleLine(
    long number,
    List<String> cells,
    List<Numeral.Reading> readings,
    boolean comment,
    boolean onlyFirstQuoted) {
  private static final int MAX_LINES = 200;

  /** The first lines that are not blank. Of comments, only the last before each other line. */
  static List<SampleLine> read(TextWindow sample, char delimiter) throws IOException {
    List<SampleLine> lines = new ArrayList<>();
    Splitter splitter = new Splitter(sample, delimiter);
    String comment = "";
    long commentLine = 0;
    while (lines.size() < MAX_LINES && splitter.next()) {
      if (splitter.isComment()) {
        comment = splitter.text(0);
        commentLine = splitter.line();
      } else if (!splitter.isBlankLine()) {
        lines.addAll(ofComment(comment, commentLine, delimiter));
        lines.add(of(splitter, splitter.line(), false));
        comment = "";
      }
    }
    lines.addAll(ofComment(comment, commentLine, delimiter));
    return lines;
  }

  private static List<SampleLine> ofComment(String comment, long number, char delimiter)
      throws IOException {
    if (comment.isEmpty()) {
      return List.of();
    }
    byte[] bare = comment.replaceFirst("^[#%/ ]+", "").getBytes(UTF_8);
    Splitter splitter = new Splitter(new TextWindow(new ByteArrayInputStream(bare), ""), delimiter);
    return splitter.next() ? List.of(of(splitter, number, true)) : List.of();
  }

  private static SampleLine of(Splitter splitter, long number, boolean comment) {
    List<String> cells = new ArrayList<>();
    List<Numeral.Reading> readings = new ArrayList<>();
    boolean onlyFirstQuoted = splitter.isQuoted(0);
    for (int i = 0; i < splitter.filledCount(); i++) {
      cells.add(splitter.text(i));
      readings.add(Numeral.readingOf(cells.get(i)));
      onlyFirstQuoted &=
          i == 0 || !splitter.isQuoted(i) || readings.get(i) == Numeral.Reading.NOT_A_NUMBER;
    }
    return new SampleLine(number, cells, readings, comment, onlyFirstQuoted);
  }

  /** Up to the last cell that is not empty. */
  int width() {
    return cells.size();
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean isNumber(int column) {
    return column < cells.size() && readings.get(column) != Numeral.Reading.NOT_A_NUMBER;
  }

  boolean isText(int column) {
    return !isNumber(column) && !Cells.isMissing(cell(column));
  }

  int numbers() {
    return readings.size() - Collections.frequency(readings, Numeral.Reading.NOT_A_NUMBER);
  }

  int names() {
    return numbers() == width() ? 0 : (int) cells.stream().filter(Cells::isName).count();
  }

  /** How many of the expected column names stand in this line. */
  int matches(List<String> expected) {
    if (expected.isEmpty() || names() == 0) {
      return 0;
    }
    List<String> loose = cells.stream().map(Cells::looseName).toList();
    return (int) expected.stream().map(Cells::looseName).filter(loose::contains).count();
  }
}
