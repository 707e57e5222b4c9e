package dev.forerun.adapters.internal.sbml.compile;

import dev.forerun.adapters.internal.sbml.compile.Program.Query;
import dev.forerun.adapters.internal.sbml.equations.Binder;
import dev.forerun.adapters.internal.sbml.equations.Dependencies;
import dev.forerun.adapters.internal.sbml.equations.SlotLayout;
import dev.forerun.adapters.internal.sbml.math.CodeBuilder;
import dev.forerun.adapters.internal.sbml.math.Expr;
import dev.forerun.adapters.internal.sbml.math.Op;
import dev.forerun.adapters.internal.sbml.math.Statement;
import dev.forerun.adapters.internal.sbml.read.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compiles events and constraints. */
final class EventCompiler {
  private final SlotLayout layout;
  private final Binder binder;
  private final Definition definition;
  private final List<Expr> conditions = new ArrayList<>();
  private final List<List<Expr>> queries = new ArrayList<>();

  EventCompiler(SlotLayout layout, Binder binder) {
    this.layout = layout;
    this.binder = binder;
    definition = layout.definition();
    for (Definition.Event event : definition.events()) {
      conditions.add(binder.bind(event.trigger().condition()));
      Stream<Expr> timing =
          Stream.of(event.delay(), Objects.requireNonNullElse(event.priority(), Expr.NAN));
      queries.add(
          Stream.concat(timing, event.assignments().values().stream()).map(binder::bind).toList());
    }
    definition.constraints().forEach(one -> conditions.add(binder.bind(one.condition())));
  }

  List<Expr> conditions() {
    return conditions;
  }

  Program.Events compile(CodeBuilder code, Dependencies dependencies) {
    List<Program.Event> events = new ArrayList<>();
    int mostValues = 0;
    for (Definition.Event event : definition.events()) {
      List<Expr> query = queries.get(events.size());
      int block = code.add(Dependencies.asResults(query));
      events.add(new Program.Event(event, new Query(block, query.size()), code.add(assign(event))));
      mostValues = Math.max(mostValues, event.assignments().size());
    }
    List<String> diluted =
        definition.rateRules().keySet().stream().filter(this::isConcentration).toList();
    return new Program.Events(
        events,
        definition.constraints().stream().mapToInt(Definition.Constraint::line).toArray(),
        new Query(code.add(dependencies.computing(conditions)), conditions.size()),
        IntStream.range(0, mostValues).map(this::valueSlot).toArray(),
        code.add(
            diluted.stream()
                .map(id -> Statement.toSlot(oldSizeSlot(id), binder.sizeAround(id)))
                .toList()),
        code.add(conserveAmounts(diluted, dependencies)));
  }

  /** A concentration becomes an amount at the size that its compartment had before the event. */
  private List<Statement> assign(Definition.Event event) {
    List<Statement> conversions = new ArrayList<>();
    List<Statement> stores = new ArrayList<>();
    for (String id : event.assignments().keySet()) {
      int slot = valueSlot(stores.size());
      Expr value = Expr.slot(slot);
      if (layout.needsConversion(id)) {
        conversions.add(Statement.toSlot(slot, value.times(binder.sizeAround(id))));
      }
      stores.add(
          Statement.toSlot(
              layout.slot(id), layout.isCounted(id) ? Expr.of(Op.RINT, value) : value));
    }
    conversions.addAll(stores);
    return conversions;
  }

  /** A sudden change of size keeps amounts, also where a rate rule governs the concentration. */
  private List<Statement> conserveAmounts(List<String> species, Dependencies dependencies) {
    List<Statement> block =
        new ArrayList<>(dependencies.neededBy(species.stream().map(binder::sizeAround).toList()));
    for (String id : species) {
      Expr before = Expr.slot(oldSizeSlot(id));
      Expr after = binder.sizeAround(id);
      Expr factor = Expr.of(Op.IF, Expr.of(Op.EQ, before, after), Expr.ONE, before.over(after));
      block.add(Statement.toSlot(layout.slot(id), layout.read(id).times(factor)));
    }
    return block;
  }

  private boolean isConcentration(String id) {
    Definition.Species species = definition.species(id);
    return species != null && !species.meansAmount();
  }

  private int valueSlot(int position) {
    return layout.slot("#value" + position);
  }

  private int oldSizeSlot(String species) {
    return layout.slot("#size of " + species);
  }
}
