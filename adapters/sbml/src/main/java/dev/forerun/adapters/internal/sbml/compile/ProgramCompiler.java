package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.compile.Program.Query;
import dev.forerun.adapters.internal.sbml.equations.Binder;
import dev.forerun.adapters.internal.sbml.equations.Dependencies;
import dev.forerun.adapters.internal.sbml.equations.Discontinuities;
import dev.forerun.adapters.internal.sbml.equations.InitialValues;
import dev.forerun.adapters.internal.sbml.equations.RightHandSide;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.math.CodeBuilder;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.read.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles a model's equations into a {@link Program}. */
public final class ProgramCompiler {
  private final SlotLayout layout;
  private final Binder binder;
  private final CodeBuilder code;
  private final List<String> warnings = new ArrayList<>();

  public ProgramCompiler(SlotLayout layout) {
    this.layout = layout;
    binder = new Binder(layout, false);
    code = new CodeBuilder(layout.states().size());
  }

  public Program compile(InitialValues initial, List<String> outputIds) {
    int initialise = code.add(initial.statements());
    for (String id : outputIds) {
      layout
          .missingValue(id)
          .ifPresent(missing -> warnings.add(missing + ", so it is reported as NaN"));
    }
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
      switches.add(Expr.of(Op.LEQ, Expr.ZERO, layout.read(SlotLayout.HAZARD)));
      // A stop checks the rates, so none can go below 0 and come back unseen.
      Expr least = Expr.fold(Op.MIN, movingRates(jumps), Expr.ZERO);
      switches.add(Expr.of(Op.LT, least.plus(layout.read(SlotLayout.RATE_ERROR)), Expr.ZERO));
    }
    if (jumps.hasFleetingEquality()) {
      warnOfEqualities(events.conditions(), dependencies);
    }
    int refresh = code.add(dependencies.all());
    Query outputQuery = new Query(code.add(dependencies.computing(outputs)), outputs.size());
    Query switchQuery = new Query(code.add(dependencies.computing(switches)), switches.size());
    Program.Events compiledEvents = events.compile(code, dependencies);
    Program.Reactions reactions = new Firings(layout, dependencies, changes).compile(code);
    int[] inputSlots = layout.inputSlots();
    return new Program(
        code.build(),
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

  public List<String> warnings() {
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
    if (!state.equals(SlotLayout.HAZARD)) {
      return binder.bind(layout.rateOfStored(state));
    }
    List<Expr> rates = layout.definition().reactions().keySet().stream().map(layout::read).toList();
    return Expr.fold(Op.ADD, rates, Expr.ZERO);
  }

  private Program.Continuous continuous(
      List<Expr> derivatives, Discontinuities jumps, Dependencies dependencies) {
    List<Expr> integrated = new ArrayList<>(derivatives);
    integrated.addAll(jumps.probes());
    RightHandSide equations = new RightHandSide(integrated, dependencies, jumps, layout);
    List<Expr> sizes =
        layout.states().stream()
            .map(id -> layout.needsConversion(id) ? binder.sizeAround(id) : Expr.ONE)
            .toList();
    boolean ratesMove = !movingRates(jumps).isEmpty();
    boolean solved = !layout.settings().stochastic() || integrated.size() > 1 || ratesMove;
    return new Program.Continuous(
        layout.states(),
        new Query(code.add(equations.derivatives()), integrated.size()),
        code.add(equations.constants()),
        code.add(equations.jacobian()),
        equations,
        code.add(Dependencies.asResults(sizes)),
        solved,
        jumps.forced(),
        jumps.scheduled() && !layout.settings().stochastic(),
        layout.definition().rateRules().size(),
        layout.slot(SlotLayout.RATE_ERROR));
  }
}
