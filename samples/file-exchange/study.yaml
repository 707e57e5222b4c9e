# A program that reads a settings file and writes a table, run as it is.
study: infer
seed: 1
model:
  run: [./colony, settings.txt]
  templates: [settings.txt]
  outputs: counts.csv
  parameters: {founders: 20}
priors:
  division: uniform(0.1, 1)
  room: integer(100, 600)
observed: observed.csv
population: 100
scheduling: dynamic       # the same result from any number of workers
stop: {generations: 5}
