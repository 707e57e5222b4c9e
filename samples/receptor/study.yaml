# How fast does a ligand switch on a receptor and its kinase? Resting cells get one of three doses.
# The measurements are simulated, at the nominal values of parameters.tsv.
study: infer
seed: 1
petab: problem.yaml
