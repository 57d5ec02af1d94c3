# The reference farm of Dinwoodie et al. (2015), from Hammond and Cooperman's (2021) account of it.
# [L] marks a figure from WOMBAT's library of the case, and [A] one that we assume.
# Money is in k£. The paper's weather is FINO 1's of 2004-2012, which does not ship. Give your own
# hourly wind and waves:
#   windmaint farm simulate --wind metocean.csv --height 90
turbines:
  v90: {file: "windmaint:turbines/vestas-v90-3mw.csv", hub_height_m: 90}  # the height is [A]

default:
  turbine: v90
  costs: {price_eur_mwh: 93}  # [A] from the published losses: 97 M£ a year for about 1,040 GWh
  farm:
    money_unit: k£
    turbines: 80
    years_left: 10
    port_km: 50
    technicians: {count: 20, keur_per_year: 80}
    parts:
      - {name: major replacement, scale_years: 12.5, shape: 1, pm_hours: 52, cm_hours: 52,
         pm_keur: 334.5, cm_keur: 334.5, technicians: 5, priority: 5}
    repairs:  # the priorities are [L]
      - {name: manual reset, per_year: 7.5, hours: 3, technicians: 2, vessel: CTV, priority: 1}
      - {name: minor repair, per_year: 3, hours: 7.5, keur: 1, technicians: 2, vessel: CTV, priority: 2}
      - {name: medium repair, per_year: 0.275, hours: 22, keur: 18.5, technicians: 3, vessel: CTV, priority: 3}
      - {name: major repair, per_year: 0.04, hours: 26, keur: 73.5, technicians: 4, vessel: FSV, priority: 4}
    services:
      - {name: annual service, every_days: 365, hours: 60, keur: 18.5, technicians: 3, vessel: CTV}
    vessel:
      name: HLV
      day_rate_keur: 150
      mobilisation_keur: 500
      lead_days: 60
      charter_days: 28
      wave_limit_m: 2
      wind_limit_ms: 10  # [L], like the next two
      speed_kmh: 12.66
      transfer_hours: 0.25
      book_at: 1  # [A]
      extend: false  # [A]
    support_vessels:  # shifts, speeds and transfers are [L]; teams and book_at are [A]
      - {name: CTV, hire: permanent, count: 3, teams: 4, day_rate_keur: 1.75, wave_limit_m: 1.5,
         shift_hours: [7, 19], speed_kmh: 37.04, transfer_hours: 0.25}
      - {name: FSV, hire: on-request, teams: 1, day_rate_keur: 9.5, lead_days: 21, charter_days: 28,
         wave_limit_m: 1.5, shift_hours: [7, 19], speed_kmh: 22.22, transfer_hours: 0.5,
         book_at: 1, extend: false}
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
