package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the multi-fidelity models of one run share: the rule, and the record of what they did. */
final class Switchboard {
  private static final int LONGEST_TIMELINE = 2000;

  private final Switching switching;
  private @Nullable Meter meter;
  private boolean shadows;
  private boolean keepsTimeline;
  private final List<Switch> timeline = new ArrayList<>();
  private final Map<List<String>, Rule> rules = new HashMap<>();
  private List<String> variants = List.of();
  private long[] transitions = {};
  private long switches;
  private boolean beganHigh = true;

  Switchboard(Switching switching) {
    this.switching = switching;
  }

  Switchboard metered(Meter newMeter) {
    meter = newMeter;
    return this;
  }

  /** The rule is evaluated and its choices are counted, but the target does all the work. */
  Switchboard shadowing() {
    shadows = true;
    return this;
  }

  Switchboard keepingTimeline() {
    keepsTimeline = true;
    return this;
  }

  Node place(String path, Leaf leaf, Agenda agenda, long seed) {
    Leaf running = leaf;
    if (leaf instanceof MultiFidelity<?> multi) {
      if (switching.isAllHigh()) {
        // The baseline is the original model, with no selection model to slow it.
        running = multi.target();
      } else {
        enrol(path, multi.variantNames());
        multi.follow(path, this);
      }
    }
    Node node = new Node(path, running, agenda, seed);
    running.attach(node);
    if (meter != null) {
      node.account =
          running instanceof MultiFidelity<?> ? meter.accountOfTarget(path) : meter.accountOf(path);
    }
    return node;
  }

  private void enrol(String path, List<String> names) {
    if (variants.isEmpty()) {
      variants = names;
      transitions = new long[names.size()];
    } else if (!variants.equals(names)) {
      throw new InputException(
          "%s has the variants %s, but another component has %s; one rule serves them all, so name them alike"
              .formatted(path, names, variants));
    }
  }

  /** Compiled once for a whole fleet of like components. */
  Rule ruleFor(String path, List<String> variables) {
    return rules.computeIfAbsent(variables, names -> new Rule(path, switching, variants, names));
  }

  void requireTarget(Component model) {
    if (variants.isEmpty() && !switching.isAllHigh()) {
      throw new InputException(
          "'%s' has no multi-fidelity component for the region to act on; wrap the costly one with MultiFidelity.of"
              .formatted(model.name()));
    }
  }

  void begin(int variant) {
    beganHigh &= variant == 0;
  }

  boolean beganHigh() {
    return beganHigh;
  }

  void countTransition(int variant) {
    transitions[variant]++;
  }

  void countSwitch(Node node, int from, int to) {
    switches++;
    if (keepsTimeline && timeline.size() < LONGEST_TIMELINE) {
      timeline.add(new Switch(node.now(), node.path, variants.get(from), variants.get(to)));
    }
  }

  Switching switching() {
    return switching;
  }

  @Nullable Meter meter() {
    return meter;
  }

  boolean shadows() {
    return shadows;
  }

  List<String> variants() {
    return variants;
  }

  long[] transitions() {
    return transitions;
  }

  long switches() {
    return switches;
  }

  List<Switch> timeline() {
    return timeline;
  }
}
