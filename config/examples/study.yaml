# Four KNMI stations × two turbines × two components, on one page:
#   windmaint run --config config/examples/study.yaml -- comparison
# It downloads each station once. Open results/comparison.html.
sites:
  oosterschelde: {station: 312}
  huibertgat: {station: 285}
  vlieland: {station: 242}
  terschelling: {station: 251}

turbines:
  iea-15mw: {reference: iea-15mw}

components:  # illustrative lifetimes
  gearbox: {scale_years: 8, shape: 3}
  generator: {scale_years: 11, shape: 2}

default:
  block: null

scenarios:
  thesis: null
  planning: null
  gearbox-9.5mw: {component: gearbox}
  gearbox-15mw: {component: gearbox, turbine: iea-15mw}
  generator-9.5mw: {component: generator, costs: &generator {pm_days: 3, cm_days: 12}}
  generator-15mw: {component: generator, turbine: iea-15mw, costs: *generator}
