package dev.forerun.samples.taxi;

import dev.forerun.adapters.internal.io.FileProblem;
import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a road network in the format of the Transportation Networks for Research collection. */
final class Tntp {
  private static final int MOST_BYTES = 64 << 20;
  private static final int LONGEST_NUMBER = 100;
  private static final int USUAL_TIME_COLUMN = 4;
  private static final double WIDEST_CITY_DEGREES = 5;
  private static final Pattern SEPARATOR = Pattern.compile("[\\s;]+");

  private record Line(Path file, int number, List<String> cells) {
    double number(int column, String what) {
      if (column >= cells.size()) {
        throw error("the " + what + " is missing; it belongs in column " + (column + 1));
      }
      String cell = cells.get(column);
      try {
        double value =
            cell.length() > LONGEST_NUMBER ? Double.NaN : new BigDecimal(cell).doubleValue();
        if (Double.isFinite(value)) {
          return value;
        }
      } catch (NumberFormatException e) {
        // Reported below, like a number that is too large.
      }
      throw error("the %s is %s; write a number like 2.5".formatted(what, Text.quote(cell)));
    }

    long id(int column, String what) {
      double value = number(column, what);
      if (value != (long) value) {
        throw error("the %s is %s; write a whole number".formatted(what, value));
      }
      return (long) value;
    }

    InputException error(String message) {
      return new InputException(FileProblem.shown(file) + ", line " + number + ": " + message);
    }
  }

  private final Map<String, Line> metadata = new HashMap<>();
  private final List<Line> rows = new ArrayList<>();
  private int timeColumn = USUAL_TIME_COLUMN;

  private Tntp(Path file) {
    int number = 0;
    for (String text : textOf(file).lines().toList()) {
      take(file, ++number, text.strip());
    }
    if (rows.isEmpty()) {
      throw new InputException(FileProblem.shown(file) + " has no rows; name a TNTP file");
    }
  }

  static RoadNetwork read(Path linkFile, Path nodeFile) {
    Tntp network = new Tntp(linkFile);
    SortedMap<Long, double[]> nodes = new Tntp(nodeFile).nodes();
    long[] ids = nodes.keySet().stream().mapToLong(Long::longValue).toArray();
    double[] x = nodes.values().stream().mapToDouble(place -> place[0]).toArray();
    double[] y = nodes.values().stream().mapToDouble(place -> place[1]).toArray();
    squareDegrees(x, y);
    List<RoadNetwork.Link> links = network.links(ids, nodeFile);
    int zones = nodes.headMap(network.declared("NUMBER OF ZONES", 0) + 1).size();
    int[] stops = IntStream.range(0, zones >= 2 ? zones : ids.length).toArray();
    int firstThrough = nodes.headMap(network.declared("FIRST THRU NODE", 0)).size();
    return new RoadNetwork(ids, x, y, links, stops, firstThrough);
  }

  private static String textOf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InputException(
            FileProblem.shown(file) + " is over 64 MiB; use a smaller network");
      }
      return Text.decodeFile(bytes);
    } catch (IOException e) {
      throw FileProblem.reading(file, e);
    }
  }

  private void take(Path file, int number, String text) {
    int close = text.indexOf('>');
    if (text.startsWith("<") && close > 0) {
      Line value = new Line(file, number, cellsOf(text.substring(close + 1)));
      metadata.put(text.substring(1, close).strip().toUpperCase(Locale.ROOT), value);
    } else if (text.startsWith("~")) {
      List<String> header = cellsOf(text.substring(1));
      if (header.indexOf("init_node") == 0 && header.contains("free_flow_time")) {
        timeColumn = header.indexOf("free_flow_time");
      }
    } else if (!cellsOf(text).isEmpty()
        && !(rows.isEmpty() && Character.isLetter(text.charAt(0)))) {
      rows.add(new Line(file, number, cellsOf(text)));
    }
  }

  private static List<String> cellsOf(String text) {
    return SEPARATOR.splitAsStream(text).filter(cell -> !cell.isEmpty()).toList();
  }

  private long declared(String key, long fallback) {
    Line line = metadata.get(key);
    return line == null ? fallback : line.id(0, "<" + key + ">");
  }

  private SortedMap<Long, double[]> nodes() {
    SortedMap<Long, double[]> nodes = new TreeMap<>();
    for (Line row : rows) {
      double[] place = {row.number(1, "X coordinate"), row.number(2, "Y coordinate")};
      if (nodes.put(row.id(0, "node"), place) != null) {
        throw row.error("this node came before; list each once, and name the _node file as nodes");
      }
    }
    return nodes;
  }

  private List<RoadNetwork.Link> links(long[] ids, Path nodeFile) {
    long declared = declared("NUMBER OF LINKS", 0);
    if (rows.size() < declared) {
      throw rows.get(rows.size() - 1)
          .error(
              "the file ends after %s of its %s links; get the whole file, or correct <NUMBER OF LINKS>"
                  .formatted(rows.size(), declared));
    }
    List<RoadNetwork.Link> links = new ArrayList<>();
    for (Line row : rows) {
      boolean closed =
          row.cells.size() > timeColumn && row.cells.get(timeColumn).equalsIgnoreCase("inf");
      double minutes = closed ? Double.POSITIVE_INFINITY : row.number(timeColumn, "free-flow time");
      if (minutes < 0) {
        throw row.error("the free-flow time is " + minutes + "; give 0 or more");
      }
      links.add(
          new RoadNetwork.Link(node(row, 0, ids, nodeFile), node(row, 1, ids, nodeFile), minutes));
    }
    return links;
  }

  private static int node(Line row, int column, long[] ids, Path nodeFile) {
    long id = row.id(column, "node");
    int place = Arrays.binarySearch(ids, id);
    if (place < 0) {
      throw row.error(
          "node %s has no coordinates; add it to %s".formatted(id, FileProblem.shown(nodeFile)));
    }
    return place;
  }

  /** Where the coordinates are longitude and latitude, gives both the same length on the ground. */
  private static void squareDegrees(double[] x, double[] y) {
    DoubleSummaryStatistics east = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics north = Arrays.stream(y).summaryStatistics();
    if (isCitySized(east, 180) && isCitySized(north, 90)) {
      double squeeze = Math.cos(Math.toRadians(north.getAverage()));
      Arrays.setAll(x, node -> squeeze * x[node]);
    }
  }

  private static boolean isCitySized(DoubleSummaryStatistics degrees, double limit) {
    return degrees.getMin() >= -limit
        && degrees.getMax() <= limit
        && degrees.getMax() - degrees.getMin() < WIDEST_CITY_DEGREES;
  }
}
