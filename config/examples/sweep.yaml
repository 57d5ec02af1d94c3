# One setting over several values, each in its own jobs:
#   windmaint run --config config/examples/sweep.yaml -- sweep
# Open results/sweeps. A full run also charts them in the report.
default:
  block: null

sweeps:
  day-rate: {setting: costs.day_rate_keur, values: [10, 30]}
  shape: {scenario: thesis, setting: components.thesis-gearbox.shape, values: [1.5, 3], replay: true}
