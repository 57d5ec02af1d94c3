# A main bearing with vibration monitoring. All figures are illustrative.
# Run with: windmaint run --config config/examples/condition.yaml
components:
  main-bearing: {scale_years: 9, shape: 2.5}

scenarios:
  thesis: null
  planning: null
  monitored-bearing:
    component: main-bearing
    costs:
      pm_days: 10
      cm_days: 35
      price_eur_mwh: [95, 90, 75, 60, 50, 45, 45, 50, 60, 75, 90, 95]
      discount_rate: 0.05
    condition:
      detection_probability: 0.75
      defect_levels: 4
      warning_years: 1.5
      wear_scale: 0.2  # steadier wear than the default
      cross_check: true
    daily: null
    replay: null
    block: null
    multi_component: null
    monitoring: null
    inspection: null

report:
  papers: false
