# Settings for the commands that are run in this folder.

simulated: true  # labels plans and reports; remove it when you use real data

# The ranges and cut-offs are those of Hsu, Shen and Yan. The bands are examples.
instruments:
  iad: {min: 0, max: 100, cutoff: 40, bands: {normal: 0, mild: 40, moderate: 70}}
  depression: {min: 0, max: 45, cutoff: 10, bands: {normal: 0, mild: 10, moderate: 20}}
