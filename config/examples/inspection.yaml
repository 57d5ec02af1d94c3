# Periodic inspection with other numbers than the thesis's, all illustrative:
#   windmaint run --config config/examples/inspection.yaml -- results/sections/inspection.json
components:
  pitch-pump: {scale_years: 9, shape: 1.4}

scenarios:
  thesis: null
  planning:
    access: {wind_limit_ms: 12}
    costs:
      discount_rate: 0.05
      price_eur_mwh: [95, 90, 80, 70, 60, 60, 65, 70, 75, 85, 95, 100]
    inspection:
      horizon_years: 20
      commissioning_month: 6
      pitch:
        intervals_years: [0.25, 0.5, 0.75, 1, 1.5, 2, 3]
        modes:
          - {name: seal wear, wear_outs_per_year: 0.12, speed_up: 1.5}
          - {name: pump wear, component: pitch-pump}
        dependence: {kind: common, copula: gumbel, strength: 2}
        waits: site  # or chain, or stated
        shift_hours: 12
        visits:
          parts_keur: [1, 4, 25]
          repair_hours: [6, 16, 40]
          vessel_keur_per_day: 5  # a crew transfer vessel; without this, costs.day_rate_keur
          standby_share: 0.5
      blade:
        intervals_years: [0.125, 0.25, 0.5, 0.75, 1, 1.5, 2]
        cracks_per_year: 0.04
        crack_to_failure_years: 3
        visits: {detection: [0.3, 0.9, 1], inspection_keur: 1.5}  # repairs follow `costs`
