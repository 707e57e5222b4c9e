# Drug resistance in a tuberculosis granuloma, at mutation rates that the model could never sample.
study: lineage
seed: 1
model: {builtin: granuloma}
trajectories: 8
mutation_probability: 2e-8
relative_fitness: 1
replicates: 10000
timing: true
sweep:
  mutation_probability: [2e-12, 2e-10, 2e-8]
  relative_fitness: [0.25, 0.5, 0.75, 1]
