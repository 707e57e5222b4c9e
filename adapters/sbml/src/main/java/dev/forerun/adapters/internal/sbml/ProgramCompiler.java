package dev.forerun.adapters.internal.sbml;

import dev.forerun.adapters.internal.sbml.Discontinuities.Shape;
import dev.forerun.adapters.internal.sbml.Program.Query;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.KernelBuilder;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.adapters.internal.sbml.read.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles a model's equations into a {@link Program}. */
final class ProgramCompiler {
  private final Layout layout;
  private final Binder binder;
  private final KernelBuilder kernel;
  private final List<String> warnings = new ArrayList<>();

  ProgramCompiler(Layout layout) {
    this.layout = layout;
    binder = new Binder(layout, false);
    kernel = new KernelBuilder(layout.states().size());
  }

  Program compile(InitialValues initial, List<String> outputIds) {
    int initialise = kernel.add(initial.statements());
    // Everything is bound first, because a rateOf anywhere adds a derived slot.
    List<Expr> outputs = outputIds.stream().map(binder::output).toList();
    List<Expr> derivatives = layout.states().stream().map(this::derivative).toList();
    EventCompiler events = new EventCompiler(layout, binder);
    List<Map<Integer, Expr>> changes = Firings.bindChanges(layout, binder);
    Dependencies dependencies = new Dependencies(binder.derivedSlots(), layout);

    List<Expr> watched = new ArrayList<>(derivatives);
    watched.addAll(events.conditions());
    Discontinuities jumps = new Discontinuities(layout.states().size(), dependencies, watched);
    Program.Continuous continuous = continuous(derivatives, jumps, dependencies);
    List<Expr> switches = new ArrayList<>(jumps.switches());
    if (layout.settings().stochastic() && continuous.solved()) {
      switches.add(Expr.of(Op.LEQ, Expr.ZERO, layout.read(Layout.HAZARD)));
      // A stop checks the rates, so none can go below 0 and come back unseen.
      Expr least = Expr.fold(Op.MIN, movingRates(jumps), Expr.ZERO);
      switches.add(Expr.of(Op.LT, least.plus(layout.read(Layout.SLACK)), Expr.ZERO));
    }
    if (jumps.hasFleetingEquality()) {
      warnOfEqualities(events.conditions(), dependencies);
    }
    int refresh = kernel.add(dependencies.all());
    Query outputQuery = new Query(kernel.add(dependencies.computing(outputs)), outputs.size());
    Query switchQuery = new Query(kernel.add(dependencies.computing(switches)), switches.size());
    Program.Events compiledEvents = events.compile(kernel, dependencies);
    Program.Reactions reactions = new Firings(layout, dependencies, changes).compile(kernel);
    int[] inputSlots = layout.inputSlots();
    return new Program(
        kernel.build(),
        layout.size(),
        inputSlots,
        initialise,
        refresh,
        outputQuery,
        switchQuery,
        continuous,
        compiledEvents,
        reactions);
  }

  List<String> warnings() {
    return warnings;
  }

  private void warnOfEqualities(List<Expr> triggers, Dependencies dependencies) {
    List<Definition.Event> events = layout.definition().events();
    for (int e = 0; e < events.size(); e++) {
      if (new Discontinuities(layout.states().size(), dependencies, List.of(triggers.get(e)))
          .hasFleetingEquality()) {
        warnings.add(
            ("the event %s waits for a continuously changing value to equal another exactly,"
                    + " which rounding can skip; write >= or <=")
                .formatted(events.get(e).label()));
      }
    }
  }

  private List<Expr> movingRates(Discontinuities jumps) {
    return layout.definition().reactions().keySet().stream()
        .map(layout::read)
        .filter(rate -> jumps.shapeOf(rate.index()).moves())
        .toList();
  }

  private Expr derivative(String state) {
    if (!state.equals(Layout.HAZARD)) {
      return binder.bind(layout.rateOfStored(state));
    }
    List<Expr> rates = layout.definition().reactions().keySet().stream().map(layout::read).toList();
    return Expr.fold(Op.ADD, rates, Expr.ZERO);
  }

  private Program.Continuous continuous(
      List<Expr> derivatives, Discontinuities jumps, Dependencies dependencies) {
    List<Expr> integrated = new ArrayList<>(derivatives);
    integrated.addAll(jumps.probes());
    List<Statement> block = new ArrayList<>(dependencies.neededBy(integrated));
    block.removeIf(statement -> jumps.shapeOf(statement.index()) == Shape.FIXED);
    block.addAll(Dependencies.asResults(integrated));
    List<Expr> sizes =
        layout.states().stream()
            .map(id -> layout.needsConversion(id) ? binder.sizeAround(id) : Expr.ONE)
            .toList();
    boolean ratesMove = !movingRates(jumps).isEmpty();
    boolean solved = !layout.settings().stochastic() || integrated.size() > 1 || ratesMove;
    return new Program.Continuous(
        layout.states(),
        new Query(kernel.add(block), integrated.size()),
        kernel.add(Dependencies.asResults(sizes)),
        solved,
        jumps.forced(),
        layout.definition().rateRules().size(),
        layout.slot(Layout.SLACK));
  }
}
