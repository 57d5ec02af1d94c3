# Fixed calendars in months for a main bearing, with two calendars of the planner's own.
#   windmaint run --config config/examples/block.yaml
components:
  main-bearing: {scale_years: 3, shape: 2.6}

scenarios:
  thesis: null
  planning:
    component: main-bearing
    costs: {pm_days: 5, cm_days: 20, pm_fixed_keur: 90, cm_fixed_keur: 350}
    age: {period: month}  # the same time step, so that summary.csv compares like with like
    block:
      period: month
      calendars:
        every-second-april:
          cycle_years: 2
          blocks: [{year: 2, period: 4}]
        june-campaign:  # a vessel each June, used only for a part of 15 months or more
          blocks: [{period: 6, critical_age_periods: 15}]
    daily: null
    condition: null
    multi_component: null
    monitoring: null
    inspection: null

report:
  papers: false
