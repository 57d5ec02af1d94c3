def draw(step, section):
    (row,) = step.load("summary", dict)["rows"]
    section.chapter("Keeping a spare", "families")
    section.text(f"With a spare in stock, failures cost {row['cost_keur_per_year']:.1f} k€ a year.")
