package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The selection model's CHECK phase: follows the variables and says which variant should run. */
final class Selector {
  static final String TIME = "time";

  /** A number read from a port's messages or, without a port, from the state. */
  record Variable(
      String name, @Nullable Port<?> port, ToDoubleFunction<Object> read, double initial) {}

  private final List<Variable> variables;
  private final Rule rule;
  private final double dwell;
  private final double[] values;
  private final int[] stateVariables;
  private final List<Watched> watched = new ArrayList<>();
  private final boolean usesTime;
  private double lastSwitch = Double.NEGATIVE_INFINITY;

  /** The last choice may not suit the latest values, so the next transition checks again. */
  private boolean provisional;

  /** A port, and the variables of the rule that read it. */
  private record Watched(Port<?> port, int[] variables) {}

  Selector(String path, Switchboard board, List<Variable> variables) {
    this.variables = variables;
    List<String> names = new ArrayList<>(variables.stream().map(Variable::name).toList());
    names.add(TIME);
    rule = board.ruleFor(path, names);
    dwell = board.switching().dwellTime();
    usesTime = rule.uses(variables.size());
    values = new double[names.size()];
    for (int i = 0; i < variables.size(); i++) {
      values[i] = variables.get(i).initial();
      Port<?> port = variables.get(i).port();
      if (port != null && rule.uses(i) && watched.stream().noneMatch(w -> w.port.equals(port))) {
        watched.add(new Watched(port, usedVariablesOf(port)));
      }
    }
    stateVariables = usedVariablesOf(null);
  }

  private int[] usedVariablesOf(@Nullable Port<?> port) {
    return IntStream.range(0, variables.size())
        .filter(i -> rule.uses(i) && Objects.equals(variables.get(i).port(), port))
        .toArray();
  }

  boolean usesState() {
    return stateVariables.length > 0;
  }

  void see(Object state) {
    read(stateVariables, state);
  }

  int first() {
    return rule.choose(values, -1);
  }

  /** The variant for a transition with these inputs. Of several messages, the most demanding. */
  int beforeTransition(Inputs inputs, int current, double now) {
    boolean changed = usesTime || provisional;
    boolean several = false;
    for (int i = 0; i < watched.size(); i++) {
      Inputs.Bag bag = inputs.bag(watched.get(i).port);
      if (bag.size() > 0) {
        read(watched.get(i).variables, bag.get(bag.size() - 1));
        changed = true;
        several |= bag.size() > 1;
      }
    }
    if (!changed) {
      return current;
    }
    values[variables.size()] = now;
    int wanted = several ? highestFor(inputs, current) : rule.choose(values, current);
    int next = afterDwell(wanted, current, now);
    provisional |= several;
    return next;
  }

  private int highestFor(Inputs inputs, int current) {
    int highest = Integer.MAX_VALUE;
    for (Watched each : watched) {
      Inputs.Bag bag = inputs.bag(each.port);
      for (int i = 0; i < bag.size(); i++) {
        read(each.variables, bag.get(i));
        highest = Math.min(highest, rule.choose(values, current));
      }
    }
    return highest;
  }

  int afterTransition(Object state, int current, double now) {
    see(state);
    values[variables.size()] = now;
    return afterDwell(rule.choose(values, current), current, now);
  }

  private int afterDwell(int wanted, int current, double now) {
    provisional = wanted > current && now - lastSwitch < dwell;
    if (provisional || wanted == current) {
      return current;
    }
    lastSwitch = now;
    return wanted;
  }

  private void read(int[] which, Object source) {
    for (int i : which) {
      values[i] = variables.get(i).read().applyAsDouble(source);
      if (Double.isNaN(values[i])) {
        throw new InputException(
            "the variable '%s' is NaN, so no region can be checked; make it a number"
                .formatted(variables.get(i).name()));
      }
    }
  }
}
