study: fidelity
seed: 1
model: {builtin: taxi-fleet}
parameters: {congestion: 0.5}   # jams that come and go, so routes cannot be cached
region: slowdown > 1.4          # search for each route while traffic is heavy
variants:
  table: everything             # otherwise scale the free-flow time
replicates: 400
