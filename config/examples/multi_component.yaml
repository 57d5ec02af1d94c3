# Three parts of a turbine that is eight years into a life of 25. The costs are illustrative.
#   windmaint run --config config/examples/multi_component.yaml
scenarios:
  thesis: null
  planning:
    multi_component:
      life_months: 300
      turbine_age_months: 96
      next_calendar_month: 10  # October
      pm_setup_keur: 120
      cm_setup_keur: [380, 380, 340, 300, 260, 260, 260, 260, 300, 340, 380, 380]
      simulated_lives: 2000
      parts:
        - name: gearbox
          component: example-gearbox  # fitted to that entry's failure records
          age_months: 30
          pm_keur: 230
          cm_keur: 520
          ageing_keur_per_month: 0.8
        - name: generator
          scale_years: 11
          shape: 2.6  # no age: it is as old as the turbine
          pm_keur: 110
          cm_keur: 260
          pm_days: 4
          cm_days: 14
        - name: converter
          scale_years: 9
          shape: 1  # it does not wear, so it is only ever replaced on failure
          age_months: 12
          pm_keur: 40
          cm_keur: 60
          pm_days: 2
          cm_days: 3
