# A crack that speeds up as it grows, under a fairly precise sensor. The numbers are illustrative.
#   windmaint run --config config/examples/monitoring.yaml
scenarios:
  planning:
    monitoring:
      failure_size_cm: 40
      growth_mean_cm_per_month: 0.4
      growth_deviation_cm_per_month: 0.15
      growth_exponent: 1.5
      sensor_noise_cm: 3
      cracks_per_year: null  # once in the component's mean lifetime
      service_years: 30
      accounting: causal
      longest_interval_months: 48
      costs:  # any cost left out is priced from the scenario's `costs` and the site's wind
        planned_keur: 45
        false_alarm_keur: 60
        catastrophe_keur: 1500
