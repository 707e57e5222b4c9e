package dev.forerun.core.lineage.internal;

import dev.forerun.core.lineage.PopulationModel;
import java.util.List;
import java.util.function.Supplier;

/** How to make a high-fidelity model for a worker, and the names of the parameters it is given. */
public record PopulationSource(Supplier<PopulationModel> factory, List<String> parameters) {}
