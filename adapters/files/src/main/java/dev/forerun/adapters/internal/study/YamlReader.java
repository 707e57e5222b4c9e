package dev.forerun.adapters.internal.study;

import dev.forerun.adapters.internal.io.Text;
import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the parser's events. No tag constructs anything, and aliases are counted. */
final class YamlReader {
  static final int MAX_DEPTH = 50;
  static final int MAX_VALUES = 1_000_000;

  private record Anchored(YamlNode node, int values) {}

  private final Iterator<Event> events;
  private final IntFunction<String> placeOfLine;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;

  private YamlReader(String text, IntFunction<String> placeOfLine) {
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 2)
            .build();
    this.events = new Parse(settings).parseString(text).iterator();
    this.placeOfLine = placeOfLine;
  }

  /** Reads one YAML or JSON document. Lines count from 1. */
  static YamlNode read(String written, IntFunction<String> placeOfLine) {
    String text = YamlSyntax.tidy(written);
    try {
      return new YamlReader(text, placeOfLine).onlyDocument();
    } catch (YamlEngineException e) {
      throw YamlSyntax.explain(e, text, placeOfLine);
    }
  }

  private YamlNode onlyDocument() {
    YamlNode document = new YamlNode.Scalar(placeOfLine.apply(1), "", true, 0, 0);
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        YamlNode next = node(start, 0);
        if (document.isEmpty()) {
          document = next;
        } else if (!next.isEmpty()) {
          throw next.error("a second document starts here; remove the '---' above it");
        }
      }
    }
    return document;
  }

  private YamlNode node(Event event, int depth) {
    String place = placeOfLine.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), place);
    }
    int before = values;
    count(1, place);
    YamlNode node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, place)
            : collection((CollectionStartEvent) event, place, depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(name -> anchors.put(name.getValue(), new Anchored(node, values - before)));
    return node;
  }

  private YamlNode aliased(String name, String place) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw new InputException(
          "%s: %s refers to no finished anchor above it; put text that starts with * in quotes"
              .formatted(place, Text.quote("*" + name)));
    }
    count(anchored.values(), place);
    return anchored.node();
  }

  private void count(int more, String place) {
    values += more;
    if (values > MAX_VALUES) {
      throw new InputException(
          "%s: the study has more than %s values, aliases expanded; put long data in a table"
              .formatted(place, MAX_VALUES));
    }
  }

  private static YamlNode scalar(ScalarEvent event, String place) {
    refuseTag(event.getTag(), place);
    return new YamlNode.Scalar(
        place,
        event.isPlain() ? YamlSyntax.withoutCurlyQuotes(event.getValue()) : event.getValue(),
        event.isPlain(),
        event.getStartMark().map(Mark::getIndex).orElse(0),
        event.getEndMark().map(Mark::getIndex).orElse(0));
  }

  private static void refuseTag(Optional<String> tag, String place) {
    if (tag.isPresent() && !tag.get().matches("tag:yaml.org,2002:(str|int|float|bool|seq|map)")) {
      throw new InputException(
          "%s: the YAML tag %s means nothing here; remove it, or put the value in quotes"
              .formatted(place, Text.quote(tag.get())));
    }
  }

  private YamlNode collection(CollectionStartEvent start, String place, int depth) {
    refuseTag(start.getTag(), place);
    if (depth >= MAX_DEPTH) {
      throw new InputException(
          place + ": nested more than " + MAX_DEPTH + " levels deep; flatten the study");
    }
    List<YamlNode> items = new ArrayList<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      items.add(node(next, depth + 1));
    }
    if (start instanceof MappingStartEvent) {
      return mapping(place, start.isFlow() ? FlowCommas.mendMapping(items) : items);
    }
    return new YamlNode.Sequence(place, start.isFlow() ? FlowCommas.mendSequence(items) : items);
  }

  private static YamlNode mapping(String place, List<YamlNode> keysAndValues) {
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>();
    List<YamlNode> merged = new ArrayList<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      YamlNode value = keysAndValues.get(i + 1);
      if (!(keysAndValues.get(i) instanceof YamlNode.Scalar key)) {
        throw keysAndValues
            .get(i)
            .error(
                "a key must be a plain name; check the brackets, and put a {{placeholder}} in quotes");
      }
      if (key.plain() && key.text().equals("<<")) {
        merged.addAll(
            value instanceof YamlNode.Sequence several ? several.items() : List.of(value));
        continue;
      }
      YamlNode.Entry first =
          entries.putIfAbsent(key.text(), new YamlNode.Entry(key.place(), value));
      if (first != null) {
        throw key.error(
            "the key %s is given twice (first at %s); keep one"
                .formatted(Text.quote(key.text()), first.place()));
      }
    }
    return new YamlNode.Mapping(place, withMerged(merged, entries));
  }

  /** YAML's merge key: a map's own entries win, then those merged earlier. */
  private static Map<String, YamlNode.Entry> withMerged(
      List<YamlNode> merged, Map<String, YamlNode.Entry> own) {
    Map<String, YamlNode.Entry> all = new LinkedHashMap<>();
    for (YamlNode source : merged) {
      if (!(source instanceof YamlNode.Mapping mapping)) {
        throw source.error("'<<' merges maps only; give it the alias of a map");
      }
      mapping.entries().forEach(all::putIfAbsent);
    }
    all.putAll(own);
    return all;
  }
}
