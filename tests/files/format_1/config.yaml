# Made the files beside it, on simulated wind. They stand for what users have stored: keep them.
format_version: 1
sites:
  coast: {station: 225, first_year: 2001, last_year: 2006}
components:
  short-lived: {scale_years: 0.05, shape: 3}
default:
  component: short-lived
  costs: {pm_days: 1, cm_days: 3, pm_fixed_keur: 0, cm_fixed_keur: 0}
  age: {period: month, chain: {edges_ms: [10]}}
  daily: {chain: {states: 2}}
  replay: {forecast_days: 2}
scenarios: {thesis: null}
