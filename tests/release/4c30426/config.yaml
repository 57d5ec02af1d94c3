# The release made the results beside this file from it. All inputs are simulated.
format_version: 1
sites:
  coast: {station: 225, first_year: 2001, last_year: 2004}
components:
  short-lived: {records: lives.csv, simulated: true}
default:
  component: short-lived
  costs: {pm_days: 1, cm_days: 3, pm_fixed_keur: 0, cm_fixed_keur: 0}
  age: {period: month, chain: {edges_ms: [10]}, cross_check: true, export: lp}
  daily: {chain: {states: 2}}
  replay: {forecast_days: 2}
  forecast_value: {horizons_days: 1, errors_ms: [1]}
  uncertainty: {draws: 10}
  block: {period: month, chain: {edges_ms: [10]}, calendars: {june: {blocks: [{period: 6}]}}}
  condition: {period: month, detection_probabilities: [0, 1], swings_percent: [10]}
  multi_component:
    life_months: 36
    simulated_lives: 100
    parts:
      - {name: pump, scale_years: 1, shape: 3, pm_keur: 10, cm_keur: 90}
      - {name: fan, scale_years: 2, shape: 2, pm_keur: 5, cm_keur: 50}
  monitoring: {simulated_cycles: 1000, interval_step_months: 4, longest_interval_months: 21}
  inspection:
    horizon_years: 4
    simulated_lifetimes: 100
    pitch: {intervals_years: [0.5, 1], modes: [{name: leak, wear_outs_per_year: 0.4}]}
    blade: {intervals_years: [0.5, 1], cracks_per_year: 0.05}
scenarios: {thesis: null}
sweeps:
  rate: {setting: costs.day_rate_keur, values: [20]}
report: {papers: false}
