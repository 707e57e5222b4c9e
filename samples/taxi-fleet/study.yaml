study: fidelity
seed: 1
model: {builtin: taxi-fleet}
region: estimate < 7        # Dijkstra for legs of under 7 minutes by the straight line
replicates: 100
