# Step 2: the risk of a resistant bacterium after six days of treatment.
# Run infer.yaml first, with --out naming the directory "fit" beside this file.
study: lineage
seed: 1
model:
  sbml: model.xml
  divisions: division
  deaths: [death, killing]
  until: 14
posterior: {run: fit, draws: 200}
trajectories: 10              # for each draw
mutation_probability: 1e-6
relative_death_rate: 0.2      # resistant bacteria die at a fifth of the rate
replicates: 0
