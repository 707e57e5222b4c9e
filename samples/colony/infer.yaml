study: infer
seed: 1
model: {class: dev.forerun.samples.colony.ColonyModels.Costly}
cheap_model: {class: dev.forerun.samples.colony.ColonyModels.Cheap}
priors:
  growth: uniform(1, 2)
observed: [15000]           # the scenario's measures, in their order
distance: l1
population: 500
thresholds: [8000, 4000, 2000]
