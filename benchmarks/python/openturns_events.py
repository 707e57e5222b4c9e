"""OpenTURNS on four rare events, with about 20,000 simulations: prints rows of a Markdown table.

The argument is the number of seeds. A run that raises an error counts as an estimate of 0.
"""
import sys

import numpy as np
import openturns as ot

BUDGET = 20_000
SEEDS = int(sys.argv[1])
ot.Log.Show(ot.Log.NONE)


def terms(form, first, last):
    return "+".join(form % i for i in range(first, last + 1))


EVENTS = [
    ("Sum of 10", 10, "(%s)/sqrt(10)" % terms("x%d", 1, 10), 5, 2.866516e-7),
    ("Product, four regions", 2, "abs(x1*x2)", 12.5, 8.035086e-7),
    ("Corner", 2, "min(8*x2-x1^2-16,16*x1-x2-32)", 0, 4.148566e-5),
    ("Paraboloid of 100", 100, "x1-0.1*(%s)" % terms("x%d^2", 2, 100), -4.5, 3.769436e-4),
]


def subset(event, size, exact):
    """Told the number of levels, so that it uses the whole budget."""
    algorithm = ot.SubsetSampling(event)
    algorithm.setConditionalProbability(0.1)
    algorithm.setMaximumOuterSampling(int(BUDGET / np.ceil(-np.log10(exact))) // 100)
    algorithm.setBlockSize(100)
    algorithm.run()
    return algorithm.getResult()


def design_points(event, size, exact):
    """FORM from several starts, then a unit normal about each design point found."""
    centres = []
    for _ in range(12 if size == 2 else 2):
        try:
            form = ot.FORM(ot.Cobyla() if size == 2 else ot.AbdoRackwitz(), event, ot.Normal(size).getRealization())
            form.run()
            centre = form.getResult().getStandardSpaceDesignPoint()
        except (RuntimeError, TypeError):
            continue
        if all((centre - other).norm() > 0.5 for other in centres):
            centres.append(centre)
    proposal = ot.Mixture([ot.Normal(centre, [1.0] * size) for centre in centres])
    algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.ImportanceSamplingExperiment(proposal))
    algorithm.setMaximumOuterSampling(BUDGET // 1000)
    algorithm.setBlockSize(1000)
    algorithm.setMaximumCoefficientOfVariation(0)
    algorithm.run()
    return algorithm.getResult()


def figures(method, size, formula, threshold, exact):
    function = ot.SymbolicFunction(["x%d" % i for i in range(1, size + 1)], [formula])
    output = ot.CompositeRandomVector(function, ot.RandomVector(ot.Normal(size)))
    event = ot.ThresholdEvent(output, ot.Greater(), threshold)
    errors, covered = [], 0
    for seed in range(SEEDS):
        ot.RandomGenerator.SetSeed(seed)
        try:
            result = method(event, size, exact)
            estimate, half = result.getProbabilityEstimate(), result.getConfidenceLength(0.95) / 2
        except (RuntimeError, TypeError):
            estimate, half = 0, 0
        errors.append(estimate / exact - 1)
        covered += abs(estimate - exact) <= half
    return "%.1f%% | %.0f%%" % (100 * np.sqrt(np.mean(np.square(errors))), 100 * covered / SEEDS)


for name, *event in EVENTS:
    cells = [figures(method, *event) for method in (subset, design_points)]
    print("| %s | %d | %s |" % (name, SEEDS, " | ".join(cells)), flush=True)
