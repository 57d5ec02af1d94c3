# A farm of 80 turbines that share a jack-up. All figures are illustrative.
# Give the site hourly wind and waves of your own, or its latitude and longitude.
default:
  costs: {price_eur_mwh: 80}
  farm:
    turbines: 80
    years_left: 25
    parts:
      - {name: gearbox, scale_years: 18, shape: 2.5, pm_hours: 48, cm_hours: 72, pm_keur: 700, cm_keur: 1100}
      - {name: generator, scale_years: 22, shape: 2, pm_hours: 36, cm_hours: 52, pm_keur: 350, cm_keur: 550}
      - {name: main bearing, scale_years: 28, shape: 3, pm_hours: 72, cm_hours: 96, pm_keur: 600, cm_keur: 1200}
    vessel:
      day_rate_keur: 150  # or twelve, from January
      mobilisation_keur: 700
      lead_days: 60
      charter_days: 21
      wind_limit_ms: 10
      wave_limit_m: 2
  # The other families plan one turbine at a time.
  daily: null
  replay: null
  block: null
  condition: null
  multi_component: null
  monitoring: null
  inspection: null

scenarios:
  thesis: null
report:
  papers: false

# sweeps:
#   lead-time: {setting: farm.vessel.lead_days, values: [20, 60, 120]}
