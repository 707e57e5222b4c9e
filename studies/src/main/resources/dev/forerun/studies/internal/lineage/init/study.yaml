# The chance of a rare mutant, from a simulator's divisions and deaths.
study: lineage
seed: 1

events: events.csv            # a file, a glob such as runs/*.csv, or "-" for standard input
initial_population: 10
# A column called run, replicate or trajectory names each row's trajectory.
# follow: 30s                 # read a file that is still being written, until it is idle this long

mutation_probability: 2e-8    # per division
relative_fitness: 1           # a mutant's division rate over an ordinary cell's
replicates: 50000             # medium fidelity; 0 for low fidelity alone

timing: true                  # the effect of the first mutant's time, for every time
# one_mutant_at: 10           # exactly one mutant once the rows up to this time are done
# sweep:
#   mutation_probability: [2e-10, 2e-9, 2e-8]
#   relative_fitness: [0.5, 0.75, 1]
