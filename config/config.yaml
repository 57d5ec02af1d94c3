# windmaint's settings. Your own file need only hold what differs; docs/settings.md lists every key.
# Paths start from the folder that you run in. `windmaint:` marks a file that ships with windmaint.
format_version: 1

# Where the wind comes from. Your sites replace this one.
sites:
  ijmuiden:
    station: 225  # downloaded from KNMI; a labelled, simulated stand-in if that fails
    first_year: 1971
    last_year: 2022
  # my-farm:
  #   files: [mast.csv]
  #   height_m: 100
  #   forecasts: past-forecasts.csv  # issued,valid,forecast_ms
  # at-sea: {latitude: 54.0, longitude: 6.6}  # ERA5 from Open-Meteo; free for non-commercial use

turbines:
  v164-9.5:  # the thesis's: Vestas's 8 MW table, scaled to 9.5 MW and fitted
    file: windmaint:turbines/vestas-v164-8mw.csv
    hub_height_m: 138
    cut_out_ms: 25
    scaling: {speed_factor: 1.16667, speed_offset_ms: -1.16668, power_factor: 1.19216, power_offset_kw: -37.279}
    formula: {cut_in_ms: 3.5, knee_ms: 10.5, rated_ms: 12.83, rated_kw: 9500}
  # my-turbine: {file: power-table.csv, hub_height_m: 120}  # a maker's table, or SCADA
  # large: {reference: iea-15mw}

components:
  thesis-gearbox: {scale_years: 1, shape: 2}
  example-gearbox:  # put your own failure records here
    records: windmaint:lifetimes/simulated-gearbox.csv
    time_unit: years
    simulated: true  # remove this with them

# What every scenario starts from: the recommended settings. The costs are illustrative.
default:
  turbine: v164-9.5
  component: example-gearbox
  gaps: leave-out  # or month-mean, overall-mean
  access:
    wind_limit_ms: 10  # daily mean at the hub
    wave_limit_m: null  # needs waves in the site's files
  costs:
    day_rate_keur: 14.82
    standby_rate_keur: 7.41  # a blocked day inside a job
    pm_days: 7  # workable days for a preventive replacement
    cm_days: 28  # and after a failure
    pm_fixed_keur: 150  # parts and mobilisation
    cm_fixed_keur: 400
    price_eur_mwh: 60  # or twelve monthly prices, or `price_file: {file: prices.csv}`
    discount_rate: 0
  # Each of these can be tuned, or switched off with null: daily, replay, forecast_value,
  # uncertainty, block, condition, multi_component, monitoring, inspection, farm.
  # To plan a farm that shares its vessels, start from `windmaint init --example farm`.

# Overrides of the default, each run on every site. The report shows the last in detail.
# To drop a shipped one, write `thesis: null`.
scenarios:
  thesis:  # Verdegaal (2023), with nothing left to the default
    turbine: v164-9.5
    component: thesis-gearbox
    gaps: overall-mean
    access: {wind_limit_ms: 10, wave_limit_m: null}
    costs:
      {day_rate_keur: 14.82, standby_rate_keur: 0, pm_days: 7, cm_days: 28, pm_fixed_keur: 0,
       cm_fixed_keur: 0, price_eur_mwh: 60, price_file: null, discount_rate: 0}
    wind_wear: {speeds_ms: [0], factors: [1]}
    age:
      period: week
      chain: {edges_ms: [5, 10], smoothing: none}
      power_basis: range
      wait_days: 7
      max_age_periods: 53
      cycle_years: 1
      mean_cosine: &thesis-cosine {mean_kw: 3747.2222222, amplitude_kw: 899.3055556, phase: 0.034}
      calmest_cosine: {mean_kw: 431.25, amplitude_kw: 590.2777778, phase: 0.020}
      cross_check: true
    block:
      chain: {edges_ms: [5, 10]}  # by day, for which unsmoothed counts are too sparse
      power_basis: range
      wait_days: 7
      mean_cosine: *thesis-cosine
    condition: null
    multi_component: null
    monitoring: null
    inspection: null
    farm: null
  planning: {}

# sweeps:
#   day-rate: {setting: costs.day_rate_keur, values: [10, 20, 40]}
