from windmaint.lifetime.estimate import Lifetime
from windmaint.replay.outcomes import Outcomes
from windmaint.steps.doubt import load_chosen
from windmaint.steps.job import Job, run


def solve_draws(job: Job) -> None:
    chosen, lifetime = load_chosen(job), job.load("lifetime", Lifetime)
    numbers = range(*job.params["numbers"])
    drawn = tuple(chosen.drawn(lifetime, job.settings["seed"], number) for number in numbers)
    job.save("outcomes", Outcomes(drawn))


run(solve_draws, globals())
