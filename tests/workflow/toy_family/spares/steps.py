from windmaint.interface.case import load_case


def price_spares(step):
    case = load_case(step)
    prices = case.recorded_days.price_keur(case.costs.corrective, case.costs.vessel, True)
    cost = prices.mean() / case.lifetime.mean_years + step.settings["storage_keur_per_year"]
    step.save("summary", {"rows": [{"policy": "keep-a-spare", "cost_keur_per_year": cost}]})
