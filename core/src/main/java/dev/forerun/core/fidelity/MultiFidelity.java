package dev.forerun.core.fidelity;

import dev.forerun.core.model.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A costly model and its cheaper variants behind the costly model's name and ports (Choi, Seo and
 * Kim 2017). One variant runs at a time, chosen by the run's {@link Switching}.
 *
 * <p>The choice is checked before inputs are passed on, and against the state after each
 * transition. On a switch the running variant is stopped and its state saved, and the next is
 * restored from that state and activated. The pending event keeps its time.
 *
 * @param <S> the state that variants hand each other. Each maps its own state to and from it.
 */
public final class MultiFidelity<S> extends Leaf {
  static final int MOST_VARIANTS = 32;

  private record Variant<S>(Leaf model, Supplier<S> save, Consumer<S> restore) {}

  private final List<String> names;
  private final List<Supplier<Variant<S>>> recipes;
  private final List<Selector.Variable> variables;
  private final List<Variant<S>> variants = new ArrayList<>();
  private Variant<S> running;
  private int chosen;
  private @Nullable Selector selector;
  private @Nullable Switchboard switchboard;
  private @Nullable Meter meter;

  private MultiFidelity(Builder<?, S> builder) {
    super(builder.target.model.name(), builder.target.model.ports());
    names = List.copyOf(builder.names);
    recipes = List.copyOf(builder.recipes);
    variables = List.copyOf(builder.variables);
    running = builder.target;
    variants.add(running);
  }

  /**
   * Starts from the target, an {@link Atomic} or {@link DiscreteTime} model, which stays as it is.
   *
   * @param variant the target's name among the variants
   * @param save reads all that another variant needs to carry on, also before {@code start()}
   * @param restore makes a model carry on from a saved state
   */
  public static <M extends Component, S> Builder<M, S> of(
      String variant, M target, Function<M, S> save, BiConsumer<M, S> restore) {
    return new Builder<>(variant, target, save, restore);
  }

  /** The state of whichever variant is running, for measures and traces. */
  public S state() {
    return running.save.get();
  }

  Leaf target() {
    return variants.get(0).model;
  }

  List<String> variantNames() {
    return names;
  }

  void follow(String path, Switchboard board) {
    switchboard = board;
    meter = board.meter();
    if (meter != null) {
      meter.chargeTo(Meter.SELECTION);
    }
    selector = new Selector(path, board, variables);
    for (int i = 0; i < recipes.size(); i++) {
      variants.add(recipes.get(i).get());
      requireDropIn(path, names.get(i + 1), variants.get(i + 1).model);
    }
    charge(Meter.KERNEL);
  }

  private void requireDropIn(String path, String name, Leaf variant) {
    if (!variant.ports().equals(ports())
        && !Set.copyOf(variant.ports()).equals(Set.copyOf(ports()))) {
      throw new InputException(
          "%s: the variant '%s' has the ports %s; give it the target's, %s"
              .formatted(path, name, variant.ports(), ports()));
    }
    if (!formalismOf(variant).equals(formalismOf(target()))) {
      throw new InputException(
          "%s: the variant '%s' is %s; make it %s, like the target"
              .formatted(path, name, formalismOf(variant), formalismOf(target())));
    }
  }

  private static String formalismOf(Leaf model) {
    return model instanceof DiscreteTime stepped
        ? "a DiscreteTime model of period " + stepped.period()
        : "an Atomic model";
  }

  @Override
  void attach(Node place) {
    super.attach(place);
    variants.forEach(variant -> variant.model.attach(place));
  }

  @Override
  boolean wakesOnInput() {
    return target().wakesOnInput();
  }

  @Override
  void begin() {
    Selector check = Objects.requireNonNull(selector);
    if (check.usesState()) {
      check.see(state());
    }
    chosen = check.first();
    Switchboard board = Objects.requireNonNull(switchboard);
    board.begin(chosen);
    if (!board.shadows()) {
      running = variants.get(chosen);
    }
    charge(Meter.variant(chosen));
    running.model.begin();
    checkState(check);
  }

  @Override
  void emit(Outputs outputs) {
    charge(Meter.variant(chosen));
    running.model.emit(outputs);
  }

  @Override
  void transition(boolean due, Inputs inputs) {
    Selector check = Objects.requireNonNull(selector);
    changeTo(check.beforeTransition(inputs, chosen, now()));
    Objects.requireNonNull(switchboard).countTransition(chosen);
    charge(Meter.variant(chosen));
    running.model.transition(due, inputs);
    checkState(check);
  }

  private void checkState(Selector check) {
    if (check.usesState()) {
      charge(Meter.SELECTION);
      changeTo(check.afterTransition(state(), chosen, now()));
    }
  }

  private void changeTo(int next) {
    if (next == chosen) {
      return;
    }
    charge(Meter.EXCHANGE);
    Switchboard board = Objects.requireNonNull(switchboard);
    board.countSwitch(node(), chosen, next);
    chosen = next;
    if (!board.shadows()) {
      S state = state();
      double pending = node().next;
      running = variants.get(next);
      running.restore.accept(state);
      node().next = pending;
    }
  }

  private void charge(int account) {
    if (meter != null) {
      meter.chargeTo(account);
    }
  }

  /** Collects the variants, from the most faithful to the cheapest, and the region's variables. */
  public static final class Builder<M extends Component, S> {
    private final Variant<S> target;
    private final Function<M, S> save;
    private final BiConsumer<M, S> restore;
    private final List<String> names = new ArrayList<>();
    private final List<Supplier<Variant<S>>> recipes = new ArrayList<>();
    private final List<Selector.Variable> variables = new ArrayList<>();

    private Builder(String name, M model, Function<M, S> save, BiConsumer<M, S> restore) {
      this.save = save;
      this.restore = restore;
      target = variantOf(model, save, restore);
      names.add(name);
    }

    /** A variant of the target's class. An all-high run does not even make it. */
    public Builder<M, S> variant(String name, Supplier<? extends M> model) {
      return this.<M>variant(name, model::get, save, restore);
    }

    /** A variant of another class, with its own mapping of the state. */
    public <V extends Component> Builder<M, S> variant(
        String name, Supplier<V> model, Function<V, S> itsSave, BiConsumer<V, S> itsRestore) {
      require(!names.contains(name), "has two variants named '" + name + "'; rename one");
      require(names.size() < MOST_VARIANTS, "has more than 32 variants; leave some out");
      names.add(name);
      recipes.add(() -> variantOf(model.get(), itsSave, itsRestore));
      return this;
    }

    /** A variable for regions, read from the latest message on one of the target's inputs. */
    public <T> Builder<M, S> input(
        String name, Port<T> port, ToDoubleFunction<T> read, double beforeTheFirst) {
      require(
          port.isInput() && target.model.ports().contains(port),
          "cannot read '%s' from the %s; use one of its inputs".formatted(name, port));
      require(!Double.isNaN(beforeTheFirst), "needs a number, not NaN, as the first " + name);
      ToDoubleFunction<Object> fromMessage = each -> read.applyAsDouble(port.type().cast(each));
      return variable(new Selector.Variable(name, port, fromMessage, beforeTheFirst));
    }

    /** A variable for regions, read from the saved state. */
    @SuppressWarnings("unchecked") // The selector passes only what save returned.
    public Builder<M, S> state(String name, ToDoubleFunction<S> read) {
      return variable(new Selector.Variable(name, null, each -> read.applyAsDouble((S) each), 0));
    }

    public MultiFidelity<S> build() {
      require(!recipes.isEmpty(), "has nothing to switch to; add a variant");
      return new MultiFidelity<>(this);
    }

    private Builder<M, S> variable(Selector.Variable variable) {
      String name = variable.name();
      require(
          RegionParser.isVariable(name),
          "cannot call a variable '" + name + "'; use letters, digits and underscores");
      require(
          !name.equals(Selector.TIME) && variables.stream().noneMatch(v -> v.name().equals(name)),
          "already has a variable '" + name + "'; choose another name");
      variables.add(variable);
      return this;
    }

    private void require(boolean holds, String otherwise) {
      if (!holds) {
        throw new InputException("'" + target.model.name() + "' " + otherwise);
      }
    }

    private static <V extends Component, S> Variant<S> variantOf(
        V model, Function<V, S> save, BiConsumer<V, S> restore) {
      if (!(model instanceof Atomic || model instanceof DiscreteTime)) {
        throw new InputException(
            "'%s' cannot be a variant; wrap an Atomic or DiscreteTime model inside it instead"
                .formatted(model.name()));
      }
      return new Variant<>(
          (Leaf) model, () -> save.apply(model), state -> restore.accept(model, state));
    }
  }
}
