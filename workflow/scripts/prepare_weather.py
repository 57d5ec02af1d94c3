from windmaint.replay.years import split_years, well_measured
from windmaint.steps.job import Job, run
from windmaint.wind.height import hub_factor
from windmaint.wind.site import Site, load_series
from windmaint.wind.weather import Access, weather_at_hub


def prepare_weather(job: Job) -> None:
    settings, span = job.settings, job.settings["span"]
    site, series = job.load("site", Site), load_series(job.input("series"))
    factor = hub_factor(site.height_m, settings["hub_height_m"], **settings["shear"])
    access, gaps = Access(**settings["access"]), settings["gaps"]
    if span != "all":
        series = split_years(series, **settings["years"])[span == "test"]
    # A replay needs wind on every day, so it can only leave out whole years.
    weather = weather_at_hub(
        series.filled("month-mean" if span == "test" else gaps), factor, access
    )
    if span == "test" and gaps == "leave-out":
        weather = weather.select(well_measured(series))
    job.save("weather", weather)


run(prepare_weather, globals())
