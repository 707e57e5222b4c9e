package dev.forerun.adapters.internal.study;

import java.util.ArrayList;
import java.util.List;

/**
 * Inside brackets YAML splits at every comma, also at those of {@code gamma(2, 3)} and {@code 0,5}.
 * This joins a call up again, and keeps a number with a comma from passing as two.
 */
final class FlowCommas {
  private static final int MAX_PIECES = 200;

  private FlowCommas() {}

  static List<YamlNode> mendSequence(List<YamlNode> items) {
    refuseCommasInNumbers(items);
    List<YamlNode> mended = new ArrayList<>();
    int next = 0;
    while (next < items.size()) {
      int last = endOfCall(items, next, false);
      mended.add(join(items.subList(next, last + 1)));
      next = last + 1;
    }
    return mended;
  }

  /** Takes and gives keys and values in turn. A stray piece arrives as a key with no value. */
  static List<YamlNode> mendMapping(List<YamlNode> items) {
    List<YamlNode> mended = new ArrayList<>();
    int key = 0;
    while (key < items.size()) {
      int last = Math.max(endOfCall(items, key + 1, true), endOfNumber(items, key + 1));
      mended.add(items.get(key));
      mended.add(join(items.subList(key + 1, last + 1)));
      key = last + 1;
    }
    return mended;
  }

  /** The item that closes the parentheses which the first leaves open, or else the first. */
  private static int endOfCall(List<YamlNode> items, int first, boolean inMapping) {
    long open = 0;
    for (int i = first; i < Math.min(items.size(), first + MAX_PIECES); i++) {
      boolean isValue = inMapping && (i - first) % 2 == 0;
      if (!(items.get(i) instanceof YamlNode.Scalar piece && piece.plain())
          || (isValue && i > first && !piece.text().isEmpty())) {
        break;
      }
      open += piece.text().chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
      if (open <= 0 && (isValue || !inMapping)) {
        return i;
      }
    }
    return first;
  }

  private static int endOfNumber(List<YamlNode> items, int first) {
    int last = first;
    YamlNode previous = items.get(first);
    while (last + 2 < items.size()
        && splitsNumber(previous, items.get(last + 1))
        && items.get(last + 2).isEmpty()) {
      previous = items.get(last + 1);
      last += 2;
    }
    return last;
  }

  private static YamlNode join(List<YamlNode> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    YamlNode.Scalar first = (YamlNode.Scalar) pieces.get(0);
    StringBuilder text = new StringBuilder(first.text());
    int end = first.end();
    for (YamlNode node : pieces.subList(1, pieces.size())) {
      if (node instanceof YamlNode.Scalar piece && !piece.text().isEmpty()) {
        text.append(piece.start() == end + 1 ? "," : ", ").append(piece.text());
        end = piece.end();
      }
    }
    return new YamlNode.Scalar(first.place(), text.toString(), true, first.start(), end);
  }

  /** [1,2,3] and [1, 2, 3] are plain; [0,5, 0,7] and [1,000] are not what they seem. */
  private static void refuseCommasInNumbers(List<YamlNode> items) {
    boolean spaced = false;
    boolean points = false;
    for (int i = 0; i < items.size(); i++) {
      if (!(items.get(i) instanceof YamlNode.Scalar item) || item.text().indexOf('(') >= 0) {
        return;
      }
      points |= item.text().indexOf('.') >= 0;
      spaced |=
          i > 0
              && items.get(i - 1) instanceof YamlNode.Scalar before
              && item.start() > before.end() + 1
              && item.place().equals(before.place());
    }
    for (int i = 1; i < items.size(); i++) {
      YamlNode.Scalar before = (YamlNode.Scalar) items.get(i - 1);
      YamlNode.Scalar item = (YamlNode.Scalar) items.get(i);
      if (splitsNumber(before, item) && ((spaced && !points) || item.text().matches("0\\d.*"))) {
        throw item.error(
            ("'%s,%s' could be one number or two; write decimals with a point, thousands without"
                    + " a separator, and a space after each comma of a list")
                .formatted(before.text(), item.text()));
      }
    }
  }

  private static boolean splitsNumber(YamlNode first, YamlNode second) {
    return first instanceof YamlNode.Scalar a
        && second instanceof YamlNode.Scalar b
        && a.plain()
        && b.plain()
        && b.start() == a.end() + 1
        && a.text().matches("[-+]?\\d+")
        && b.text().matches("\\d[\\d.]*([eE][-+]?\\d+)?");
  }
}
