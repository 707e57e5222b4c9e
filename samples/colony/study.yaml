study: fidelity
seed: 1
model: {class: dev.forerun.samples.colony.ColonyScenario}   # for your own, add classpath: [my.jar]
region: cells < 500
hysteresis: {cells: 50}
replicates: 200
